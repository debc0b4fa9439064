namespace EitPlugin.Numerics;

/// <summary>
/// Solves with a sparse, complex symmetric matrix, through UMFPACK where it is installed. It serves one thread at a time.
/// </summary>
public sealed class SparseComplexSolver : IDisposable
{
    private readonly SparseMatrix pattern;
    private readonly IComplexFactor factor;

    /// <summary>Prepares for matrices with the entries of <paramref name="pattern"/>, whose values do not matter.</summary>
    public SparseComplexSolver(SparseMatrix pattern) : this(pattern, Umfpack.Installed)
    {
    }

    internal SparseComplexSolver(SparseMatrix pattern, Umfpack? umfpack)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(pattern.Columns, pattern.Rows);
        this.pattern = pattern;
        factor = umfpack is null ? ManagedComplexFactor.Of(pattern) : new UmfpackFactor(umfpack, pattern);
    }

    /// <summary>Factors the matrix whose values have these parts, in place of any earlier one.</summary>
    /// <exception cref="ArithmeticException">It is singular.</exception>
    public void Factor(double[] real, double[] imaginary)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(real.Length, pattern.Indices.Length);
        ArgumentOutOfRangeException.ThrowIfNotEqual(imaginary.Length, pattern.Indices.Length);
        if (!factor.TryFactor(real, imaginary))
            throw new ArithmeticException("The matrix is singular.");
    }

    /// <summary>
    /// Replaces each column b by the solution of A x = b, and returns the same matrix. Each row holds its real parts, and
    /// then its imaginary parts.
    /// </summary>
    public Matrix SolveColumns(Matrix columns)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(columns.Rows, pattern.Rows);
        ArgumentOutOfRangeException.ThrowIfNotEqual(columns.Columns % 2, 0);
        factor.SolveColumns(columns);
        return columns;
    }

    /// <summary>Frees the factor.</summary>
    public void Dispose() => factor.Dispose();
}

internal interface IComplexFactor : IDisposable
{
    bool TryFactor(double[] real, double[] imaginary);

    void SolveColumns(Matrix columns);
}
