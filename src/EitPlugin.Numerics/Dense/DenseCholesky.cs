namespace EitPlugin.Numerics;

/// <summary>Solves with a dense, symmetric, positive definite matrix.</summary>
public sealed class DenseCholesky
{
    private readonly Matrix factored;
    private readonly Action<Matrix> solve;

    /// <summary>Factors <paramref name="matrix"/>, which is overwritten: its upper triangle then holds the U of A = Uᵀ U.</summary>
    /// <exception cref="ArithmeticException">It is not positive definite.</exception>
    public DenseCholesky(Matrix matrix)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(matrix.Columns, matrix.Rows);
        factored = matrix;
        solve = IDenseKernels.Best.Cholesky(matrix) ?? throw new ArithmeticException("The matrix is not positive definite.");
    }

    /// <summary>A copy of U, with zeros below its diagonal.</summary>
    public Matrix Root()
    {
        var root = factored.Copy();
        for (int i = 0; i < root.Rows; i++)
            root.Row(i)[..i].Clear();
        return root;
    }

    /// <summary>A⁻¹.</summary>
    public Matrix Inverse() => IDenseKernels.Best.InverseOf(Root());

    /// <summary>Replaces each row b of <paramref name="rows"/> by the solution of A x = b, and returns the same matrix.</summary>
    public Matrix Solve(Matrix rows)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(rows.Columns, factored.Rows);
        solve(rows);
        return rows;
    }
}
