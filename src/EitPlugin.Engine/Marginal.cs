namespace EitPlugin.Engine;

/// <summary>
/// The linear model of a problem, as a function of one block's effect alone. The other blocks' parameters d minimise
/// |r + J d|² + |U d + U⁻ᵀ g|², for their penalties' gradient g and Hessian UᵀU, which projects their columns out.
/// </summary>
internal static class Marginal
{
    /// <param name="solved">The other blocks are taken at its best iterate.</param>
    /// <param name="own">The block to leave out.</param>
    /// <param name="origin">The problem's origin, with what stands in that block's place.</param>
    /// <param name="effect">How that may change.</param>
    public static FieldEvidence Of(Problem solved, Slot own, BodyState origin, Change effect)
    {
        solved.Statement.Cancellation.ThrowIfCancellationRequested();
        var others = solved.Blocks.Replace(slot => slot == own ? null : slot.Block);
        double[] start = others.Continuing(solved.Blocks, solved.Best.Parameters, restarts: _ => false);
        var at = new Problem(solved.Statement with { Origin = origin, Blocks = others, Lessons = 0 }, start).Best;
        var ofData = solved.Statement.Data.Jacobian(at.Body, [effect]);
        var jacobian = Stack.Rows([ofData, new Matrix(at.Residual.Length - ofData.Rows + others.Count, effect.Count)]);
        if (others.Count == 0)
            return new FieldEvidence { Residual = at.Residual, Jacobian = jacobian, Readings = ofData.Rows };

        var model = at.Linearise();
        var (root, pull) = AsResiduals(model.Penalty);
        var columns = Stack.Rows([model.Jacobian, root]);
        var inverse = new DenseCholesky(columns.TransposedTimes(columns)).Solve(new Matrix(columns.Rows, others.Count, [.. columns.Values]));
        Matrix Projected(Matrix rows)
        {
            Vectors.AddTo(rows.Values, -1, inverse.Times(columns.TransposedTimes(rows)).Values);
            return rows;
        }
        var residual = new Matrix(columns.Rows, 1, [.. model.Residual, .. pull]);
        return new FieldEvidence { Residual = Projected(residual).Values, Jacobian = Projected(jacobian), Readings = ofData.Rows };
    }

    /// <summary>U and U⁻ᵀ g.</summary>
    private static (Matrix Root, double[] Pull) AsResiduals(Penalty penalty)
    {
        var (sparse, count) = (penalty.Hessian, penalty.Gradient.Length);
        var dense = new Matrix(count, count);
        for (int row = 0; row < count; row++)
            for (int k = sparse.RowStarts[row]; k < sparse.RowStarts[row + 1]; k++)
                dense[row, sparse.Indices[k]] = sparse.Values[k];
        var factor = new DenseCholesky(dense);
        double[] fromMeans = factor.Solve(new Matrix(1, count, [.. penalty.Gradient])).Values;
        var root = factor.Root();
        return (root, root.Times(fromMeans));
    }
}
