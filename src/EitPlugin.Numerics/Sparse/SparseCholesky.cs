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
            factor.SolveColumns(columns, rows: null);
        return columns;
    }

    /// <summary>The same in place, where the unknowns are only some of the rows.</summary>
    internal void SolveColumns(Matrix columns, int[] rows)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(rows.Length, pattern.Rows);
        factor.SolveColumns(columns, rows);
    }

    /// <summary>Frees the factor.</summary>
    public void Dispose() => factor.Dispose();
}

internal interface ISparseFactor : IDisposable
{
    bool TryFactor(double[] values);

    void Solve(Matrix rows);

    /// <summary>The unknowns are the given rows; all of them, if those are null.</summary>
    void SolveColumns(Matrix columns, int[]? rows)
    {
        const int AtOnce = 64;
        int size = rows?.Length ?? columns.Rows;
        for (int first = 0; first < columns.Columns; first += AtOnce)
        {
            var sides = Matrix.Of(Math.Min(AtOnce, columns.Columns - first), size, (k, i) => columns[rows?[i] ?? i, first + k]);
            Solve(sides);
            for (int i = 0; i < size; i++)
                for (int k = 0; k < sides.Rows; k++)
                    columns[rows?[i] ?? i, first + k] = sides[k, i];
        }
    }
}
