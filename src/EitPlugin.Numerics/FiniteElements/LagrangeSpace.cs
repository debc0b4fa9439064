namespace EitPlugin.Numerics;

/// <summary>Numbers the unknowns of linear or quadratic elements on a mesh: first the nodes, then the edges.</summary>
public sealed class LagrangeSpace
{
    private readonly int nodes, order;

    // The edges that leave a node for higher ones form a chain from lastEdge[node], which ends at −1.
    private readonly int[] lastEdge;
    private readonly List<(int End, int Previous)> edges = [];

    /// <summary>Numbers the unknowns of the mesh's cells and electrodes.</summary>
    public LagrangeSpace(Mesh mesh, int order)
    {
        (nodes, this.order) = (mesh.Nodes.Length, order);
        lastEdge = new int[nodes];
        Array.Fill(lastEdge, -1);
        Cells = UnknownsOf(mesh.Cells);
        Electrodes = [.. mesh.Electrodes.Select(UnknownsOf)];
    }

    /// <summary>The number of unknowns.</summary>
    public int Size => nodes + edges.Count;

    /// <summary>The unknowns of each cell.</summary>
    public Elements Cells { get; }

    /// <summary>The unknowns of each face of each electrode.</summary>
    public IReadOnlyList<Elements> Electrodes { get; }

    /// <summary>Unknowns × nodes: the values that a function takes if it is linear in each cell.</summary>
    public SparseMatrix FromNodes()
    {
        var lowEnds = new int[edges.Count];
        var rows = new SparseRows(nodes);
        for (int node = 0; node < nodes; node++)
        {
            for (int edge = lastEdge[node]; edge >= 0; edge = edges[edge].Previous)
                lowEnds[edge] = node;
            rows.Add(node, 1);
            rows.EndRow();
        }
        for (int edge = 0; edge < edges.Count; edge++)
        {
            rows.Add(lowEnds[edge], 0.5);
            rows.Add(edges[edge].End, 0.5);
            rows.EndRow();
        }
        return rows.ToMatrix();
    }

    private Elements UnknownsOf(Elements simplices)
    {
        int corners = simplices.Width, width = new LagrangeElement(corners - 1, order).Size;
        if (width == corners)
            return simplices;
        var unknowns = new int[simplices.Count * width];
        for (int s = 0; s < simplices.Count; s++)
        {
            var simplex = simplices[s];
            simplex.CopyTo(unknowns.AsSpan(s * width));
            for (int i = corners; i < width; i++)
            {
                var (a, b) = LagrangeElement.Edges[i - corners];
                unknowns[s * width + i] = nodes + EdgeBetween(Math.Min(simplex[a], simplex[b]), Math.Max(simplex[a], simplex[b]));
            }
        }
        return new Elements(width, unknowns);
    }

    private int EdgeBetween(int low, int high)
    {
        for (int edge = lastEdge[low]; edge >= 0; edge = edges[edge].Previous)
            if (edges[edge].End == high)
                return edge;
        edges.Add((high, lastEdge[low]));
        return lastEdge[low] = edges.Count - 1;
    }
}
