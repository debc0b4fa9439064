namespace EitPlugin.Formats;

/// <summary>Writes images on one mesh as .vtu files. The mesh is most of each file, so it is compressed only once.</summary>
internal sealed class VtuWriter(Mesh mesh)
{
    private const byte Triangle = 5, Tetrahedron = 10;

    private readonly Lazy<VtkArray> points = new(() => VtkArray.Of("Points", mesh.Nodes));

    private readonly Lazy<VtkArray[]> cells = new(() =>
    {
        var types = new byte[mesh.Cells.Count];
        Array.Fill(types, mesh.Dimension == 2 ? Triangle : Tetrahedron);
        return [.. VtkXml.Cells(mesh.Cells), VtkArray.Of("types", types)];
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
        VtkArray.Of("conductivity", conductivity).Write(stream);
        if (others is not null)
            foreach ((string name, double[] values) in others)
                VtkArray.Of(name, values).Write(stream);
        foreach (var (suffix, part) in parts)
            VtkArray.Of($"potential_{suffix}", part.Potential()).Write(stream);
        stream.Write("</PointData>\n");
        if (inCells.Length + parts.Length > 0)
        {
            stream.Write("<CellData>\n");
            foreach ((string name, double[] values) in inCells)
                VtkArray.Of($"cell_{name}", values).Write(stream);
            foreach (var (suffix, part) in parts)
                VtkArray.Of($"current_density_{suffix}", part.CurrentDensity()).Write(stream);
            stream.Write("</CellData>\n");
        }
        if (nodes is null)
            VtkXml.Section(stream, "Points", points.Value);
        else
            VtkXml.Points(stream, nodes);
        VtkXml.Section(stream, "Cells", cells.Value);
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
}
