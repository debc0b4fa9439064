namespace EitPlugin.Rendering;

/// <summary>
/// A result on few enough nodes for a browser. Each cluster of nodes shrinks to one of them, and the cells that do not collapse remain.
/// So the body stays closed, and every value is the result's own at that node or cell.
/// </summary>
internal sealed class Reduction
{
    /// <summary>A mesh with more nodes is reduced, to about half as many.</summary>
    private const int MostNodes = 100_000;

    /// <summary>The frames that are fetched at once, each on the whole mesh.</summary>
    private const int Batch = 8;

    private readonly int[] keptNodes;
    private readonly List<int> keptCells = [];
    private readonly Mesh reduced;

    private Reduction(Mesh mesh, double[]? inCells, int[] pinned, int mostNodes)
    {
        int[] leaders = Clusters.Leaders(mesh.Nodes, new Borders(mesh, inCells), pinned, boxes: mostNodes / 4);
        // An image that jumps between nearly all its cells has no borders worth keeping.
        if (inCells is not null && Leading(leaders).Length > 2 * mostNodes)
            leaders = Clusters.Leaders(mesh.Nodes, new Borders(mesh, null), pinned, boxes: mostNodes / 4);
        keptNodes = Leading(leaders);
        int[] numbers = Array.ConvertAll(leaders, leader => Array.BinarySearch(keptNodes, leader));

        List<int> indices = [];
        Span<int> corners = stackalloc int[mesh.Cells.Width];
        for (int cell = 0, count = mesh.Cells.Count; cell < count; cell++)
            if (Survives(mesh.Cells[cell], numbers, corners))
            {
                keptCells.Add(cell);
                indices.AddRange(corners);
            }
        reduced = new Mesh { Nodes = AtNodes(mesh.Nodes), Cells = mesh.Cells with { Indices = [.. indices] } };
    }

    public static Mesh Of(Mesh mesh) => mesh.Nodes.Length <= MostNodes ? mesh : new Reduction(mesh, null, [], MostNodes).reduced;

    /// <summary>Only what a report draws is carried over; a small result is returned as it is.</summary>
    public static Result Of(Result result, int mostNodes = MostNodes) => result.Mesh.Nodes.Length <= mostNodes
        ? result
        : new Reduction(result.Mesh, result.CellConductivity, Extremes(result), mostNodes).Apply(result);

    /// <summary>The nodes that hold each array's least and greatest value, which are kept so that the colour bar is the result's.</summary>
    private static int[] Extremes(Result result)
    {
        double[][] atNodes = [result.Conductivity, .. result.PointArrays.Values];
        double[][] inCells = [result.CellConductivity ?? [], .. result.CellArrays.Values];
        return [.. atNodes.SelectMany(Extremes), .. inCells.SelectMany(Extremes).SelectMany(cell => result.Mesh.Cells[cell].ToArray())];
    }

    private static int[] Extremes(double[] values)
    {
        int least = Math.Max(0, Array.FindIndex(values, value => !double.IsNaN(value))), most = least;
        for (int i = least; i < values.Length; i++)
            (least, most) = (values[i] < values[least] ? i : least, values[i] > values[most] ? i : most);
        return least == most ? [] : [least, most];
    }

    private static int[] Leading(int[] leaders) => [.. Enumerable.Range(0, leaders.Length).Where(node => leaders[node] == node)];

    /// <summary>Renumbers a cell's corners, and tells whether they are still distinct.</summary>
    private static bool Survives(ReadOnlySpan<int> cell, int[] numbers, Span<int> corners)
    {
        for (int c = 0; c < corners.Length; c++)
        {
            corners[c] = numbers[cell[c]];
            for (int earlier = 0; earlier < c; earlier++)
                if (corners[earlier] == corners[c])
                    return false;
        }
        return true;
    }

    private Result Apply(Result result) => result with
    {
        Mesh = reduced,
        Conductivity = AtNodes(result.Conductivity),
        PointArrays = AtNodes(result.PointArrays),
        Baseline = result.Baseline is { } baseline ? AtNodes(baseline) : null,
        CellConductivity = result.CellConductivity is { } inCells ? InCells(inCells) : null,
        CellArrays = result.CellArrays.SetItems(result.CellArrays.Select(array => KeyValuePair.Create(array.Key, InCells(array.Value)))),
        Spectrum = [.. result.Spectrum.Select(Apply)],
        Flows = [.. result.Flows.Select(flow => new Flow(() => AtNodes(flow.Potential()), () => InCells(flow.CurrentDensity())))],
        Fit = result.Fit is { } fit ? fit with { History = [.. fit.History.Select(Apply)] } : null,
        Series = result.Series is { } series
            ? series with { Images = indices => [.. indices.Chunk(Batch).SelectMany(series.Images).Select(AtNodes)] }
            : null,
    };

    private SpectralImage Apply(SpectralImage image) => new(image.Frequency, AtNodes(image.Conductivity), AtNodes(image.PointArrays));

    private Iteration Apply(Iteration step) =>
        step with { Conductivity = AtNodes(step.Conductivity), Nodes = step.Nodes is { } nodes ? AtNodes(nodes) : null };

    private Dictionary<string, double[]> AtNodes(IReadOnlyDictionary<string, double[]> arrays) =>
        arrays.ToDictionary(array => array.Key, array => AtNodes(array.Value));

    private T[] AtNodes<T>(T[] values) => Array.ConvertAll(keptNodes, node => values[node]);

    private T[] InCells<T>(T[] values) => [.. keptCells.Select(cell => values[cell])];
}
