namespace EitPlugin.Formats;

/// <summary>Writes images on one mesh as .vtu files. The mesh is most of each file, so it is compressed only once.</summary>
internal sealed class VtuWriter(Mesh mesh)
{
    private const byte Triangle = 5, Tetrahedron = 10;

    private readonly Lazy<byte[]> points = Once(stream => VtkXml.Points(stream, mesh.Nodes));

    private readonly Lazy<byte[]> cells = Once(stream =>
    {
        var types = new byte[mesh.Cells.Count];
        Array.Fill(types, mesh.Dimension == 2 ? Triangle : Tetrahedron);
        stream.Write("<Cells>\n");
        VtkXml.Cells(stream, mesh.Cells);
        VtkXml.Array(stream, "UInt8", "types", types);
        stream.Write("</Cells>\n");
    });

    public void Write(
        Stream stream, double[] conductivity, IReadOnlyDictionary<string, double[]>? others = null, double[]? inCells = null,
        Point[]? nodes = null, IReadOnlyList<Flow>? flows = null)
    {
        (string Suffix, Flow Part)[] parts = [.. Parts(flows ?? [])];
        VtkXml.Begin(stream, "UnstructuredGrid", $"NumberOfPoints=\"{mesh.Nodes.Length}\" NumberOfCells=\"{mesh.Cells.Count}\"");
        stream.Write("<PointData Scalars=\"conductivity\">\n");
        VtkXml.Array(stream, "conductivity", conductivity);
        if (others is not null)
            foreach ((string name, double[] values) in others)
                VtkXml.Array(stream, name, values);
        foreach (var (suffix, part) in parts)
            VtkXml.Array(stream, $"potential_{suffix}", part.Potential());
        stream.Write("</PointData>\n");
        if (inCells is not null || parts.Length > 0)
        {
            stream.Write("<CellData>\n");
            if (inCells is not null)
                VtkXml.Array(stream, "cell_conductivity", inCells);
            foreach (var (suffix, part) in parts)
                VtkXml.Array(stream, $"current_density_{suffix}", part.CurrentDensity());
            stream.Write("</CellData>\n");
        }
        if (nodes is null)
            stream.Write(points.Value);
        else
            VtkXml.Points(stream, nodes);
        stream.Write(cells.Value);
        VtkXml.End(stream, "UnstructuredGrid");
    }

    private static IEnumerable<(string, Flow)> Parts(IReadOnlyList<Flow> flows)
    {
        foreach (var (index, flow) in flows.Index())
        {
            yield return ($"{index + 1}", flow);
            if (flow.Imaginary is { } imaginary)
                yield return ($"imaginary_{index + 1}", imaginary);
        }
    }

    private static Lazy<byte[]> Once(Action<Stream> write) => new(() =>
    {
        var buffer = new MemoryStream();
        write(buffer);
        return buffer.ToArray();
    });
}
