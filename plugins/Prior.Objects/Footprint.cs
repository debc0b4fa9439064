namespace EitPlugin.Plugins;

/// <summary>The nodes that some objects cover, as a start for others in their place.</summary>
internal sealed class Footprint(Canvas canvas, int[] nodes)
{
    public double Volume => nodes.Sum(node => canvas.Shares[node]);

    public Point Centre => nodes.Aggregate(default(Point), (sum, node) => sum + canvas.Shares[node] * canvas.Nodes[node]) / Volume;

    public bool IsEmpty => nodes is [];

    public static Footprint Of(params Blob[] blobs) => new(
        blobs[0].Canvas, [.. blobs.SelectMany(blob => blob.Depths().Index()).Where(node => node.Item > 0).Select(node => node.Index).Distinct()]);

    /// <summary>An object of the same place and size, which is long in the same way.</summary>
    public Blob Ellipsoid(double value)
    {
        var centre = Centre;
        double radius = canvas.Dimension == 2 ? Math.Sqrt(Volume / Math.PI) : Math.Cbrt(0.75 * Volume / Math.PI);
        var ball = Blob.Ball(canvas, nodes.MinBy(node => (canvas.Nodes[node] - centre).Length), radius, value);
        return ball.Formed(canvas.Form.StretchedLike([.. nodes.Select(node => (canvas.Nodes[node] - centre, canvas.Shares[node]))]));
    }

    /// <summary>Its two ends. The longest axis is that of its moments, which repeated products with them find.</summary>
    public Footprint[] Halves()
    {
        var centre = Centre;
        Point Offset(int node) => canvas.Nodes[node] - centre;
        var axis = Offset(nodes.MaxBy(node => Offset(node).Length));
        for (int round = 0; round < 5; round++)
            axis = nodes.Aggregate(default(Point), (sum, node) => sum + canvas.Shares[node] * Offset(node).Dot(axis) * Offset(node)).Unit();
        return [.. nodes.GroupBy(node => Offset(node).Dot(axis) > 0).Select(half => new Footprint(canvas, [.. half]))];
    }
}
