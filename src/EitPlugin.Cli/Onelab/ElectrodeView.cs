namespace EitPlugin.Cli.Onelab;

/// <summary>The electrodes and their numbers as a view, in Gmsh's script format.</summary>
internal static class ElectrodeView
{
    public const string Name = "electrodes";

    /// <summary>Scalar points, lines and triangles.</summary>
    private static readonly string[] Kinds = ["SP", "SL", "ST"];

    private static readonly string[] Look =
        ["Visible = 1", "ShowScale = 0", "IntervalsType = 2", "LineWidth = 6", "PointSize = 9", "ColorTable = {Orange, Orange}"];

    public static void Write(TextWriter text, Result result)
    {
        static string Coordinates(IEnumerable<Point> points) =>
            string.Join(',', points.SelectMany(point => new[] { point.X, point.Y, point.Z }).Select(Parameter.Text));
        var middle = result.Mesh.Nodes.Aggregate((sum, node) => sum + node) / result.Mesh.Nodes.Length;

        text.WriteLine($"View \"{Name}\" {{");
        foreach (var (index, electrode) in result.Electrodes.Index())
        {
            foreach (int[] face in electrode.Faces.Indices.Chunk(electrode.Faces.Width))
            {
                string corners = Coordinates(face.Select(corner => electrode.Points[corner]));
                text.WriteLine($"{Kinds[face.Length - 1]}({corners}){{{string.Join(',', face.Select(_ => index + 1))}}};");
            }
            var outside = electrode.Centre + 0.08 * (electrode.Centre - middle);
            text.WriteLine($"T3({Coordinates([outside])}, TextAttributes(\"Align\", \"CenterCenter\")){{\"{index + 1}\"}};");
        }
        text.WriteLine("};");
    }

    public static string Style(string view) => string.Concat(Look.Select(setting => $"{view}.{setting}; "));
}
