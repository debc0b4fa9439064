using System.Text;

namespace EitPlugin.Formats;

/// <summary>The parts that VTK's XML files share. Arrays are inline, in base64 with zlib.</summary>
internal static class VtkXml
{
    public static void Begin(Stream stream, string type, string counts) => stream.Write(
        $"""
        <?xml version="1.0"?>
        <VTKFile type="{type}" version="1.0" byte_order="LittleEndian" header_type="UInt32" compressor="vtkZLibDataCompressor">
        <{type}>
        <Piece {counts}>

        """);

    public static void End(Stream stream, string type) => stream.Write($"</Piece>\n</{type}>\n</VTKFile>\n");

    public static void Write(this Stream stream, string text) => stream.Write(Encoding.UTF8.GetBytes(text));

    public static void Section(Stream stream, string name, params VtkArray[] arrays)
    {
        stream.Write($"<{name}>\n");
        foreach (VtkArray array in arrays)
            array.Write(stream);
        stream.Write($"</{name}>\n");
    }

    public static void Points(Stream stream, Point[] points) => Section(stream, "Points", VtkArray.Of("Points", points));

    /// <summary>The corners of cells that are all of one size.</summary>
    public static VtkArray[] Cells(Elements cells) => [VtkArray.Of("connectivity", cells.Indices), VtkArray.Offsets(cells)];
}
