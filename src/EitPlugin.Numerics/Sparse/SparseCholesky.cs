namespace EitPlugin.Numerics;

/// <summary>Solves with a sparse, symmetric, positive definite matrix, through CHOLMOD where it is installed. It serves one thread at a time.</summary>
public sealed class SparseCholesky : IDisposable
{
    private readonly SparseMatrix pattern;
    private readonly ISparseFactor factor;

    /// <summary>Orders the unknowns for matrices with the entries of <paramref name="pattern"/>, whose values do not matter.</summary>
    public SparseCholesky(SparseMatrix pattern)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(pattern.Columns, pattern.Rows);
        this.pattern = pattern;
        factor = Cholmod.Installed is { } cholmod ? new CholmodFactor(cholmod, pattern) : ManagedFactor.Of(pattern);
    }

    /// <summary>Factors the matrix with these values, in place of any earlier one.</summary>
    /// <exception cref="ArithmeticException">It is not positive definite.</exception>
    public void Factor(double[] values)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, pattern.Indices.Length);
        if (!factor.TryFactor(values))
            throw new ArithmeticException("The matrix is not positive definite.");
    }

    /// <summary>Replaces each row b of <paramref name="rows"/> by the solution of A x = b, and returns the same matrix.</summary>
    public Matrix Solve(Matrix rows)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(rows.Columns, pattern.Rows);
        if (rows.Values.Length > 0)
            factor.Solve(rows);
        return rows;
    }

    /// <summary>The same for each column of <paramref name="columns"/>, which is often faster.</summary>
    public Matrix SolveColumns(Matrix columns)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(columns.Rows, pattern.Rows);
        if (columns.Values.Length > 0)
            factor.SolveColumns(columns);
        return columns;
    }

    /// <summary>Frees the factor.</summary>
    public void Dispose() => factor.Dispose();
}

internal interface ISparseFactor : IDisposable
{
    bool TryFactor(double[] values);

    void Solve(Matrix rows);

    void SolveColumns(Matrix columns)
    {
        var rows = columns.Transposed();
        Solve(rows);
        rows.Transposed().Values.CopyTo(columns.Values, 0);
    }
}
