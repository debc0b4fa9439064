using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EitPlugin.Numerics;

/// <summary>The cells around one node, and their unknowns other than the node's own.</summary>
/// <param name="fields">Has the mesh and the unknowns.</param>
/// <param name="corners">Where the cells name each node.</param>
internal sealed class Patch(Fields fields, Incidence corners)
{
    private readonly int dimension = fields.Mesh.Dimension, others = fields.CellUnknowns.Width - 1;
    private readonly List<int> unknowns = [];
    private (int Cell, Point Slope)[] cells = [];
    private (int Corner, double Volume)[] shapes = [];
    private int[] places = [];
    private Point[] slopes = [];
    private int count;

    /// <summary>Each cell, with ∇λ of the node in it.</summary>
    public ReadOnlySpan<(int Cell, Point Slope)> Cells => cells.AsSpan(0, count);

    public ReadOnlySpan<int> Unknowns => CollectionsMarshal.AsSpan(unknowns);

    /// <summary>Which corner of the kth cell the node is, and that cell's volume.</summary>
    public (int Corner, double Volume) Shape(int k) => shapes[k];

    /// <summary>Where its other unknowns stand among <see cref="Unknowns"/>.</summary>
    public ReadOnlySpan<int> Places(int k) => places.AsSpan(k * others, others);

    /// <summary>∇λ of its other corners.</summary>
    public ReadOnlySpan<Point> Slopes(int k) => slopes.AsSpan(k * dimension, dimension);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(int node)
    {
        var mesh = fields.Mesh;
        var around = corners[node];
        count = around.Length;
        if (cells.Length < count)
        {
            (cells, shapes) = (new (int, Point)[count], new (int, double)[count]);
            (places, slopes) = (new int[count * others], new Point[count * dimension]);
        }
        unknowns.Clear();
        Span<Point> barycentric = stackalloc Point[dimension + 1];
        for (int k = 0, place = 0, slope = 0; k < count; k++)
        {
            var (cell, own) = Math.DivRem(around[k], dimension + 1);
            shapes[k] = (own, Simplex.Gradients(mesh.Nodes, mesh.Cells[cell], barycentric) * mesh.Thickness);
            cells[k] = (cell, barycentric[own]);
            for (int corner = 0; corner <= dimension; corner++)
                if (corner != own)
                    slopes[slope++] = barycentric[corner];
            foreach (int unknown in fields.CellUnknowns[cell])
                if (unknown != node)
                    places[place++] = PlaceOf(unknown);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PlaceOf(int unknown)
    {
        if (Unknowns.IndexOf(unknown) is >= 0 and var known)
            return known;
        unknowns.Add(unknown);
        return unknowns.Count - 1;
    }
}
