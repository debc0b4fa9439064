namespace EitPlugin.Analyses;

/// <summary>Puts a mesh on a polygon. The map stretches it without bound at a corner, which would be cut off if no node lay on it.</summary>
internal sealed class Corners
{
    private readonly Mesh model;
    private readonly PolygonMap map;
    private readonly double[] turns;
    private readonly List<int> nodes = [];

    public Corners(Mesh model, Polygons family, double[] parameters)
    {
        (this.model, map, turns) = (model, (PolygonMap)family.Map(parameters), family.Turns(parameters));
        int[] outer = Sides.Outer(model.Cells, model.Nodes.Length).Indices;
        foreach (var (place, _) in map.Corners.Take(turns.Length))
            nodes.Add(outer.Except(nodes).MinBy(node => (model.Nodes[node] - place).Length));
        (Outline, Start) = (new Ring(map.Corners.Select(corner => corner.Tip)), family.FirstCorner(parameters));
    }

    /// <summary>From the first corner round.</summary>
    public Ring Outline { get; }

    /// <summary>The tape's distance to that corner.</summary>
    public double Start { get; }

    public Point[] MappedNodes()
    {
        var mapped = map.Of(model.Nodes);
        foreach (var (j, node) in nodes.Index())
            mapped[node] = map.Corners[j].Tip;
        return mapped;
    }

    /// <summary>A result on those nodes, with its corners listed.</summary>
    public Result Listed(Result recovered)
    {
        OutlineCorner[] corners = [.. nodes.Zip(turns, (node, turn) => new OutlineCorner(recovered.Mesh.Nodes[node], 180 * (1 - turn)))];
        string finding = $"The outline has {corners.Length} corners, of {string.Join(", ", corners.Select(corner => $"{corner.Angle:F0}°"))}.";
        return recovered with { OutlineCorners = corners, Findings = [.. recovered.Findings, finding] };
    }
}
