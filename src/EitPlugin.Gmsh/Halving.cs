using System.Runtime.InteropServices;
using EitPlugin.Numerics;

namespace EitPlugin.Gmsh;

/// <summary>
/// Halves every edge of a mesh, which makes four triangles of one, or eight tetrahedra. That costs little beside Gmsh's own work
/// for as many nodes. Gmsh's faster mesher is no option: version 4.8 hands it the nodes in the order of their addresses.
/// </summary>
internal sealed class Halving
{
    /// <summary>The share of its measure that a part must keep as its new corners go onto the body's true shape.</summary>
    private const double LeastKept = 0.2;

    /// <summary>The share of the cells that may fail to, and so keep their flat sides. A scan has a few such dents.</summary>
    private const double MostFolded = 1e-3;

    /// <summary>By dimension, the edges of a simplex. Their middles are numbered in this order, after its corners.</summary>
    private static readonly (int, int)[][] Edges =
        [[], [(0, 1)], [(0, 1), (0, 2), (1, 2)], [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)]];

    /// <summary>By dimension, the corners of its parts, which are turned as it is. The last four lie around the diagonal 4–9.</summary>
    private static readonly int[][] Parts =
    [
        [0],
        [0, 2, /**/ 2, 1],
        [0, 3, 4, /**/ 3, 1, 5, /**/ 4, 5, 2, /**/ 3, 5, 4],
        [0, 4, 5, 6, /**/ 4, 1, 7, 8, /**/ 5, 7, 2, 9, /**/ 6, 8, 9, 3, /**/ 4, 9, 5, 6, /**/ 4, 9, 6, 8, /**/ 4, 9, 8, 7, /**/ 4, 9, 7, 5],
    ];

    private readonly List<Point> nodes;
    private readonly Dictionary<long, int> middles = [];
    private readonly int dimension, oldNodes;
    private readonly Placing place;

    private Halving(TaggedMesh mesh, Placing place)
    {
        (nodes, oldNodes, this.place) = ([.. mesh.Nodes], mesh.Nodes.Length, place);
        dimension = mesh.Blocks.Max(block => block.Dimension);
    }

    /// <summary>Where the new node of an edge lies on a curve or face of the body. It is given the nodes so far.</summary>
    public delegate Point Placing(ElementBlock on, int from, int to, List<Point> nodes);

    /// <summary>The old nodes keep their numbers. A curve places the nodes that it shares with a face.</summary>
    /// <exception cref="InputException">The body bends too sharply for the cells in too many places.</exception>
    public static TaggedMesh Of(TaggedMesh mesh, Placing place)
    {
        var halving = new Halving(mesh, place);
        var halved = mesh.Blocks.OrderBy(block => block.Dimension).ToDictionary(block => block, halving.PartsOf);
        var body = mesh.Blocks.Where(block => block.Dimension == halving.dimension).ToArray();
        double spare = MostFolded * body.Sum(block => block.Elements.Count);
        while (body.Sum(block => halving.Unfold(block.Elements, halved[block])) is > 0 and int folded)
            if ((spare -= folded) < 0)
                throw new InputException("its cells fold when they are halved");
        var blocks = mesh.Blocks.Select(block => block with { Elements = halved[block] });
        return mesh with { Nodes = [.. halving.nodes], Blocks = [.. blocks] };
    }

    private Elements PartsOf(ElementBlock block)
    {
        var (simplices, edges, parts) = (block.Elements, Edges[block.Dimension], Parts[block.Dimension]);
        var indices = new int[simplices.Count * parts.Length];
        Span<int> points = stackalloc int[simplices.Width + edges.Length];
        for (int simplex = 0; simplex < simplices.Count; simplex++)
        {
            simplices[simplex].CopyTo(points);
            if (block.Dimension == 3)
                TurnToShortestDiagonal(points);
            for (int edge = 0; edge < edges.Length; edge++)
                points[simplices.Width + edge] = MiddleOf(block, points[edges[edge].Item1], points[edges[edge].Item2]);
            for (int k = 0; k < parts.Length; k++)
                indices[simplex * parts.Length + k] = points[parts[k]];
        }
        return simplices with { Indices = indices };
    }

    private int MiddleOf(ElementBlock block, int a, int b)
    {
        ref int middle = ref CollectionsMarshal.GetValueRefOrAddDefault(middles, KeyOf(a, b), out bool known);
        if (known)
            return middle;
        nodes.Add(block.Dimension == dimension ? (nodes[a] + nodes[b]) / 2 : place(block, a, b, nodes));
        return middle = nodes.Count - 1;
    }

    /// <summary>The inner parts are best in shape around the shortest line between the middles of opposite edges.</summary>
    private void TurnToShortestDiagonal(Span<int> corners)
    {
        var (a, b, c, d) = (corners[0], corners[1], corners[2], corners[3]);
        double Diagonal(int with, int third, int fourth) => (nodes[a] + nodes[with] - nodes[third] - nodes[fourth]).Length;
        var (first, second, last) = (Diagonal(b, c, d), Diagonal(c, d, b), Diagonal(d, b, c));
        if (Math.Min(second, last) < first)
            (corners[1], corners[2], corners[3]) = second <= last ? (c, d, b) : (d, b, c);
    }

    /// <summary>Takes the new nodes of the cells that have folded back onto their straight edges, and counts those cells.</summary>
    private int Unfold(Elements cells, Elements parts)
    {
        var all = CollectionsMarshal.AsSpan(nodes);
        int each = 1 << dimension, folded = 0;
        for (int cell = 0; cell < cells.Count; cell++)
        {
            double share = Simplex.SignedMeasure(all, cells[cell]) / each, least = 1;
            for (int part = cell * each; part < (cell + 1) * each; part++)
                least = Math.Min(least, Simplex.SignedMeasure(all, parts[part]) / share);
            if (least > LeastKept)
                continue;
            folded++;
            foreach (var (a, b) in Edges[dimension])
                all[middles[KeyOf(cells[cell][a], cells[cell][b])]] = (all[cells[cell][a]] + all[cells[cell][b]]) / 2;
        }
        return folded;
    }

    private long KeyOf(int a, int b) => (long)Math.Min(a, b) * oldNodes + Math.Max(a, b);
}
