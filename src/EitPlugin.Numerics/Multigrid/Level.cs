namespace EitPlugin.Numerics;

/// <summary>One matrix of a multigrid hierarchy. It approximates x = A⁻¹ D b, with D the diagonal, so b and x are both potentials.</summary>
internal abstract class Level(double[] diagonal) : IDisposable
{
    /// <summary>The unknowns that are quicker to solve for directly.</summary>
    private const int Coarsest = 1500;

    /// <summary>The share of the diagonal that makes an entry strong on a mesh. Coarser matrices have more entries, and halve it.</summary>
    private const double Strength = 0.08;

    public double[] Diagonal => diagonal;

    /// <summary>The hierarchy of a symmetric, positive definite matrix.</summary>
    /// <param name="matrix">The finest.</param>
    /// <param name="interpolation">From the next level, if that is known.</param>
    /// <exception cref="ArithmeticException">It is not positive definite.</exception>
    public static Level Of(SparseMatrix matrix, SparseMatrix? interpolation) => Of(matrix, interpolation, Strength);

    /// <summary>Overwrites x.</summary>
    public abstract void Cycle(LaneArray x, LaneArray b, LaneArray scratch);

    public abstract void Dispose();

    private static Level Of(SparseMatrix matrix, SparseMatrix? interpolation, double strength)
    {
        double[] diagonal = DiagonalOf(matrix);
        var up = matrix.Rows <= Coarsest ? null : interpolation ?? new Aggregation(matrix, diagonal, strength).Interpolation();
        if (up is not { Columns: > 0 })
            return new DirectLevel(matrix, diagonal);
        var down = up.Transposed();
        var coarser = Of(SparseProducts.Of(down, matrix, up), null, interpolation is null ? strength / 2 : strength);
        return new SmoothedLevel(matrix, diagonal, up, down, coarser);
    }

    public static double[] DiagonalOf(SparseMatrix matrix)
    {
        var diagonal = new double[matrix.Rows];
        for (int i = 0; i < diagonal.Length; i++)
        {
            int place = Array.BinarySearch(matrix.Indices, matrix.RowStarts[i], matrix.RowStarts[i + 1] - matrix.RowStarts[i], i);
            diagonal[i] = place >= 0 && matrix.Values[place] > 0
                ? matrix.Values[place]
                : throw new ArithmeticException("The matrix is not positive definite.");
        }
        return diagonal;
    }
}
