namespace EitPlugin.Geometry;

/// <summary>
/// Makes a mesh follow the outline of a convex shape: the points where each of a few level functions is negative. Where an edge crosses
/// a level, its nearer end slides onto the crossing, or else the edge is split there. Neither can fail, on any body from any kernel.
/// </summary>
/// <param name="mesh">The mesh to change.</param>
/// <param name="simplices">Its faces, for an electrode, or its cells, for an inclusion.</param>
/// <param name="coordinates">The argument of the levels at each node near the shape. It is kept up to date.</param>
/// <param name="levels">The shape.</param>
internal sealed class Cut(EditableMesh mesh, SimplexList simplices, Dictionary<int, Point> coordinates, Func<Point, double>[] levels)
{
    /// <summary>Shares of an edge: an end this close to the crossing slides onto it, and one this close counts as on it already.</summary>
    private const double Slide = 0.45, Negligible = 0.005;

    /// <summary>The quality that a slide may leave a cell with. A split near an end does harm too, so there it may do more.</summary>
    private const double FairQuality = 0.3;

    /// <summary>For each node, a bit for each level that it lies on.</summary>
    private readonly Dictionary<int, int> marks = [];

    /// <summary>The nodes that lie on some level.</summary>
    public IEnumerable<int> Marked => marks.Keys;

    /// <summary>Cuts the simplices that pass a test, pins the cut, and returns those inside the shape.</summary>
    public int[] Make(Func<int, bool> eligible)
    {
        // Sliding onto one level can bring new simplices within reach of an earlier one, hence the second round.
        for (int round = 0; round < Math.Min(levels.Length, 2); round++)
            for (int level = 0; level < levels.Length; level++)
            {
                foreach (var (near, far, share) in Crossings(level, eligible))
                    if (share < Slide && Side(level, near) * Side(level, far) < 0)
                        TrySlide(level, near, far, share);
                foreach (var (near, far, share) in Crossings(level, eligible))
                    Split(level, near, far, share);
            }
        int[] inside = [.. Reached(eligible).Where(simplex =>
            simplices[simplex].ToArray().All(node => Enumerable.Range(0, levels.Length).All(level => Side(level, node) <= 0)))];
        mesh.Pinned.UnionWith(marks.Keys);
        return inside;
    }

    private void TrySlide(int level, int near, int far, double share)
    {
        bool staysOnLevels = (marks.GetValueOrDefault(near) & ~marks.GetValueOrDefault(far)) == 0;
        var crossing = mesh.Nodes[near] + share * (mesh.Nodes[far] - mesh.Nodes[near]);
        if (staysOnLevels && mesh.CanSlide(near, far) && mesh.TryMove(near, crossing, Math.Min(FairQuality, share + 0.05)) || share < Negligible)
            Mark(near, level, marks.GetValueOrDefault(near), Between(near, far, share));
    }

    private void Split(int level, int near, int far, double share) =>
        Mark(mesh.Split(near, far, share), level, marks.GetValueOrDefault(near) & marks.GetValueOrDefault(far), Between(near, far, share));

    private void Mark(int node, int level, int earlier, Point at) => (marks[node], coordinates[node]) = (earlier | 1 << level, at);

    private Point Between(int a, int b, double share) => coordinates[a] + share * (coordinates[b] - coordinates[a]);

    /// <summary>−1 inside a level, 1 outside it, and 0 on it.</summary>
    private int Side(int level, int node) => (marks.GetValueOrDefault(node) >> level & 1) == 1 ? 0 : levels[level](coordinates[node]) < 0 ? -1 : 1;

    /// <summary>The simplices that reach inside each level, and so may meet the shape.</summary>
    private List<int> Reached(Func<int, bool> eligible)
    {
        var candidates = new SortedSet<int>();
        foreach (int node in coordinates.Keys)
            if (Side(0, node) <= 0)
                candidates.UnionWith(simplices.Around(node));
        return [.. candidates.Where(simplex => simplices[simplex].ToArray() is var nodes && nodes.All(coordinates.ContainsKey) && eligible(simplex)
            && Enumerable.Range(0, levels.Length).All(level => nodes.Any(node => Side(level, node) < 0) || nodes.All(node => Side(level, node) == 0)))];
    }

    /// <summary>The edges that cross a level, each from its nearer end, with the share of its length to the crossing; closest first.</summary>
    private List<(int Near, int Far, double Share)> Crossings(int level, Func<int, bool> eligible)
    {
        var edges = new HashSet<(int Inside, int Outside)>();
        foreach (int simplex in Reached(eligible))
            foreach (int a in simplices[simplex])
                if (Side(level, a) < 0)
                    foreach (int b in simplices[simplex])
                        if (Side(level, b) > 0)
                            edges.Add((a, b));
        return [.. edges.Select(edge => Root(level, edge.Inside, edge.Outside) is var share && share <= 0.5
            ? (edge.Inside, edge.Outside, Share: share)
            : (edge.Outside, edge.Inside, Share: 1 - share)).OrderBy(crossing => crossing.Share)];
    }

    private double Root(int level, int inside, int outside)
    {
        var (from, along) = (coordinates[inside], coordinates[outside] - coordinates[inside]);
        double share = 0.5;
        for (double step = 0.25; step > 1e-10; step /= 2)
            share += levels[level](from + share * along) < 0 ? step : -step;
        return share;
    }
}
