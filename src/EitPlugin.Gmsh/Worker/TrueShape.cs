namespace EitPlugin.Gmsh.Worker;

/// <summary>
/// Places the middles of a mesh's edges on the script's curves and surfaces. The mean of the ends' parameters does so at once.
/// Across a seam or at a pole it lies elsewhere, and there Gmsh seeks the nearest point, which takes far longer.
/// </summary>
/// <param name="gmsh">It holds the mesh, before any halving.</param>
/// <param name="indexOfTag">Our number for each of its nodes.</param>
internal sealed class TrueShape(GmshApi gmsh, int[] indexOfTag)
{
    /// <summary>How far the mean may lie from the middle of the straight edge, as a share of that.</summary>
    private const double Near = 0.12;

    /// <summary>For each entity, the parameters of those of its nodes where they are known; null if it is not curved.</summary>
    private readonly Dictionary<(int, int), Dictionary<int, double[]>?> charts = [];

    /// <inheritdoc cref="Halving.Placing"/>
    public Point Middle(ElementBlock on, int from, int to, List<Point> nodes)
    {
        var (dimension, entity, straight) = (on.Dimension, on.Entity, (nodes[from] + nodes[to]) / 2);
        if (!charts.TryGetValue((dimension, entity), out var chart))
            charts[(dimension, entity)] = chart = ChartOf(dimension, entity);
        if (chart is null)
            return straight;
        if (chart.TryGetValue(from, out double[]? start) && chart.TryGetValue(to, out double[]? end))
        {
            double[] mean = [.. start.Zip(end, (a, b) => (a + b) / 2)];
            var point = gmsh.PointsOn(dimension, entity, mean)[0];
            if ((point - straight).Length < Near * (nodes[to] - nodes[from]).Length)
            {
                chart[nodes.Count] = mean;
                return point;
            }
        }
        return gmsh.Nearest(dimension, entity, straight);
    }

    private Dictionary<int, double[]>? ChartOf(int dimension, int entity)
    {
        if (gmsh.TypeOf(dimension, entity) is "Line" or "Plane")
            return null;
        var (tags, _, parameters) = gmsh.Nodes(dimension, entity);
        var chart = new Dictionary<int, double[]>();
        foreach (var (tag, own) in parameters.Length == dimension * tags.Length ? tags.Zip(parameters.Chunk(dimension)) : [])
            chart[indexOfTag[tag]] = own;
        return chart;
    }
}
