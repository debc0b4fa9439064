namespace EitPlugin.Formats;

/// <summary>A .pvd file: for each time, the files of its parts.</summary>
internal static class ParaViewCollection
{
    public static ResultFile Of(string name, IEnumerable<(double Time, string[] Parts)> steps) => ResultFile.Text(name, text =>
    {
        text.WriteLine("<?xml version=\"1.0\"?>\n<VTKFile type=\"Collection\" version=\"1.0\" byte_order=\"LittleEndian\">\n<Collection>");
        foreach ((double time, string[] parts) in steps)
            for (int part = 0; part < parts.Length; part++)
                text.WriteLine("<DataSet timestep=\"{0}\" part=\"{1}\" file=\"{2}\"/>", time, part, parts[part]);
        text.WriteLine("</Collection>\n</VTKFile>");
    });
}
