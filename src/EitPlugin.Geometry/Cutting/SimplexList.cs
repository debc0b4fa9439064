using System.Runtime.InteropServices;

namespace EitPlugin.Geometry;

/// <summary>Simplices that can be split, each with labels that both halves inherit.</summary>
internal sealed class SimplexList
{
    private readonly List<int> indices;
    private readonly Incidence original;

    /// <summary>The simplices around those nodes that a split has touched.</summary>
    private readonly Dictionary<int, List<int>> changed = [];
    private readonly int originalNodes;

    public SimplexList(Elements simplices, int nodes)
    {
        (Width, indices, originalNodes) = (simplices.Width, [.. simplices.Indices], nodes);
        original = new Incidence(nodes, simplices.Indices);
        Origins = [.. Enumerable.Range(0, simplices.Count)];
    }

    public int Width { get; }

    public int Count => Origins.Count;

    /// <summary>The original simplex that each is a part of.</summary>
    public List<int> Origins { get; }

    /// <summary>The shape that has claimed each simplex, where one has.</summary>
    public Dictionary<int, int> Owners { get; } = [];

    public Span<int> this[int simplex] => CollectionsMarshal.AsSpan(indices).Slice(simplex * Width, Width);

    public Elements ToElements() => new(Width, [.. indices]);

    public List<int> Around(int node)
    {
        if (changed.TryGetValue(node, out var simplices))
            return simplices;
        changed[node] = simplices = [];
        foreach (int place in node < originalNodes ? original[node] : [])
            simplices.Add(place / Width);
        return simplices;
    }

    /// <summary>Halves every simplex on the edge from a to b, at the new node between them.</summary>
    public void Split(int a, int b, int between)
    {
        foreach (int simplex in Around(a).FindAll(simplex => this[simplex].Contains(b)))
        {
            int added = Count;
            indices.AddRange(this[simplex].ToArray());
            Origins.Add(Origins[simplex]);
            if (Owners.TryGetValue(simplex, out int owner))
                Owners[added] = owner;
            this[simplex].Replace(b, between);
            this[added].Replace(a, between);
            Around(b).Remove(simplex);
            Around(between).Add(simplex);
            foreach (int node in this[added])
                Around(node).Add(added);
        }
    }
}
