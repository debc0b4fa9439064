using System.Runtime.Intrinsics;

namespace EitPlugin.Geometry;

/// <summary>How the cells of two meshes of one body overlap.</summary>
internal static class Overlaps
{
    /// <summary>
    /// The share of each cell of a mesh that lies in each cell of another. The two outlines differ a little,
    /// so what sticks out goes with the rest of its cell, and each row sums to 1.
    /// </summary>
    public static SparseMatrix Shares(Mesh mesh, Mesh other)
    {
        var tree = new SimplexTree(other.Nodes, other.Cells);
        var shares = new SparseRows(other.Cells.Count);
        for (int cell = 0; cell < mesh.Cells.Count; cell++)
        {
            var parts = tree.Meeting(Box.Around(mesh.Nodes, mesh.Cells[cell]))
                .ConvertAll(candidate => (Cell: candidate, Share: Share(mesh, cell, other, candidate))).FindAll(part => part.Share > 1e-9);
            if (parts.Count == 0)
                parts.Add((tree.Nearest(Simplex.Centre(mesh.Nodes, mesh.Cells[cell])).Simplex, 1));
            double sum = parts.Sum(part => part.Share);
            foreach (var part in parts)
                shares.Add(part.Cell, part.Share / sum);
            shares.EndRow();
        }
        return shares.ToMatrix();
    }

    private static double Share(Mesh mesh, int cell, Mesh other, int candidate)
    {
        Span<double> weights = stackalloc double[4];
        Span<Vector256<double>> corners = stackalloc Vector256<double>[mesh.Cells.Width];
        for (int c = 0; c < corners.Length; c++)
        {
            SimplexTree.Barycentric(other.Nodes, other.Cells[candidate], mesh.Nodes[mesh.Cells[cell][c]], weights);
            corners[c] = Vector256.Create<double>(weights);
        }
        return Inside(corners, 0);
    }

    /// <summary>
    /// The share of a simplex in which the barycentric coordinates from one axis on are positive. An edge on which one of them changes
    /// its sign is split there, and that splits the simplex in the same ratio.
    /// </summary>
    private static double Inside(ReadOnlySpan<Vector256<double>> corners, int axis)
    {
        if (axis == corners.Length)
            return 1;
        var (above, below) = (-1, -1);
        for (int c = 0; c < corners.Length; c++)
            (above, below) = (corners[c][axis] > 0 ? c : above, corners[c][axis] < 0 ? c : below);
        if (above < 0 || below < 0)
            return above < 0 ? 0 : Inside(corners, axis + 1);

        double share = corners[above][axis] / (corners[above][axis] - corners[below][axis]);
        var crossing = (corners[above] + share * (corners[below] - corners[above])).WithElement(axis, 0.0);
        Span<Vector256<double>> half = stackalloc Vector256<double>[corners.Length];
        corners.CopyTo(half);
        half[below] = crossing;
        double first = Inside(half, axis);
        (half[above], half[below]) = (crossing, corners[below]);
        return share * first + (1 - share) * Inside(half, axis);
    }
}
