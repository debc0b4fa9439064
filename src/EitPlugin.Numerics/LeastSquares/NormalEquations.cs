namespace EitPlugin.Numerics;

/// <summary>
/// Solves with H = JᵀJ + P. With few parameters it factors H itself. With more parameters than residuals it works among the residuals:
/// H⁻¹ = P⁻¹ − P⁻¹Jᵀ (I + J P⁻¹Jᵀ)⁻¹ J P⁻¹.
/// </summary>
public sealed class NormalEquations : IDisposable
{
    private readonly SparseMatrix precision;
    private readonly DenseCholesky dense;
    private readonly SparseCholesky? sparse;

    /// <summary>J P⁻¹, when working among the residuals.</summary>
    private readonly Matrix? spread;

    /// <summary>Factors H.</summary>
    /// <param name="jacobian">J, residuals × parameters.</param>
    /// <param name="precision">P, symmetric and positive definite.</param>
    public NormalEquations(Matrix jacobian, SparseMatrix precision) : this(jacobian, precision, gram: null)
    {
    }

    /// <summary>Factors the H of a model.</summary>
    public NormalEquations(Linearisation model) : this(model.Jacobian, model.Penalty.Hessian, model.Gram)
    {
    }

    private NormalEquations(Matrix jacobian, SparseMatrix precision, Lazy<Matrix>? gram)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(precision.Rows, jacobian.Columns);
        this.precision = precision;
        if (jacobian.Columns <= jacobian.Rows)
        {
            var hessian = gram is null ? jacobian.TransposedTimes(jacobian) : gram.Value.Copy();
            for (int i = 0; i < precision.Rows; i++)
                for (int k = precision.RowStarts[i]; k < precision.RowStarts[i + 1]; k++)
                    hessian[i, precision.Indices[k]] += precision.Values[k];
            dense = new DenseCholesky(hessian);
            return;
        }
        if (precision.Indices.Length > precision.Rows)
        {
            sparse = new SparseCholesky(precision);
            sparse.Factor(precision.Values);
        }
        spread = OverPrecision(jacobian.Copy());
        var covariance = spread.TimesTransposed(jacobian);
        for (int i = 0; i < covariance.Rows; i++)
            covariance[i, i]++;
        dense = new DenseCholesky(covariance);
    }

    /// <summary>Replaces each row b of <paramref name="rows"/> by H⁻¹ b, and returns the same matrix.</summary>
    public Matrix Solve(Matrix rows)
    {
        if (spread is null)
            return dense.Solve(rows);
        var explained = dense.Solve(rows.TimesTransposed(spread)).Times(spread);
        Vectors.AddTo(OverPrecision(rows).Values, -1, explained.Values);
        return rows;
    }

    /// <summary>The diagonal of H⁻¹; null when P is too large for it.</summary>
    internal double[]? InverseDiagonal()
    {
        if (spread is null)
        {
            var inverse = dense.Inverse();
            return [.. Enumerable.Range(0, inverse.Rows).Select(i => inverse[i, i])];
        }
        if (SelectedInverse.Diagonal(precision) is not { } diagonal)
            return null;
        var weighted = dense.Solve(spread.Transposed());
        for (int i = 0; i < weighted.Rows; i++)
            for (int k = 0; k < weighted.Columns; k++)
                diagonal[i] -= weighted[i, k] * spread[k, i];
        return diagonal;
    }

    /// <summary>Frees the factors.</summary>
    public void Dispose() => sparse?.Dispose();

    private Matrix OverPrecision(Matrix rows)
    {
        if (sparse is not null)
            return sparse.Solve(rows);
        for (int i = 0; i < rows.Rows; i++)
        {
            var row = rows.Row(i);
            for (int j = 0; j < row.Length; j++)
                row[j] /= precision.Values[j];
        }
        return rows;
    }
}
