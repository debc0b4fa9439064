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

    /// <summary>An image that has only values at its nodes, which may lie elsewhere than the mesh's.</summary>
    public void Write(Stream stream, double[] conductivity, IReadOnlyDictionary<string, double[]>? others = null, Point[]? nodes = null) =>
        Write(stream, conductivity, others, inCells: [], parts: [], nodes);

    public void Write(Stream stream, Result result)
    {
        var inCells = result.CellConductivity is { } sigma ? result.CellArrays.Add("conductivity", sigma) : result.CellArrays;
        var ordered = inCells.OrderBy(array => array.Key, StringComparer.Ordinal);
        Write(stream, result.Conductivity, result.PointArrays, [.. ordered], [.. Parts(result.Flows)], nodes: null);
    }

    private void Write(
        Stream stream, double[] conductivity, IReadOnlyDictionary<string, double[]>? others,
        KeyValuePair<string, double[]>[] inCells, (string Suffix, Flow Part)[] parts, Point[]? nodes)
    {
        VtkXml.Begin(stream, "UnstructuredGrid", $"NumberOfPoints=\"{mesh.Nodes.Length}\" NumberOfCells=\"{mesh.Cells.Count}\"");
        stream.Write("<PointData Scalars=\"conductivity\">\n");
        VtkXml.Array(stream, "conductivity", conductivity);
        if (others is not null)
            foreach ((string name, double[] values) in others)
                VtkXml.Array(stream, name, values);
        foreach (var (suffix, part) in parts)
            VtkXml.Array(stream, $"potential_{suffix}", part.Potential());
        stream.Write("</PointData>\n");
        if (inCells.Length + parts.Length > 0)
        {
            stream.Write("<CellData>\n");
            foreach ((string name, double[] values) in inCells)
                VtkXml.Array(stream, $"cell_{name}", values);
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
