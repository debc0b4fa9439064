namespace EitPlugin.Engine;

/// <summary>
/// Learns the weights of the blocks' components from the data. Near an iterate the residual is J (x − μ) − d, for the priors' means μ.
/// If the priors are right, d is Gaussian with the covariance I + Σ wₖ Kₖ, where Kₖ = Jₖ Pₖ⁻¹ Jₖᵀ is what component k adds to the data.
/// </summary>
internal static class Learning
{
    /// <summary>Weights that would change by less than this factor have settled.</summary>
    private const double Settled = 1.3;

    /// <summary>The blocks with the weights that make d most likely; the same list once those have settled.</summary>
    public static BlockList Of(BlockList blocks, Iterate at, IData readings)
    {
        Slot[] learners = [.. blocks.Free.Where(slot => slot.Block.Components.Any(component => component.Least < component.Most))];
        if (learners is [])
            return blocks;
        var model = at.Linearise();
        var (jacobian, data, dropped) = Compressed(model, Data(blocks, learners, at.Parameters, model));

        var known = Matrix.Of(data.Length, data.Length, (i, j) => i == j ? 1 : 0);
        foreach (var slot in blocks.Free.Except(learners))
        {
            var precision = slot.Block.Penalise(at.Parameters[slot.Range]).Hessian;
            Vectors.AddTo(known.Values, 1, Spread(jacobian, [.. Enumerable.Range(slot.Start, slot.Block.Count)], precision).Values);
        }
        Matrix SpreadOf(Slot slot, PriorComponent component) =>
            Spread(jacobian, Array.ConvertAll(component.Coefficients, own => slot.Start + own), component.Precision);
        var spreads = learners.SelectMany(slot => slot.Block.Components.Select(component => (component, SpreadOf(slot, component))));

        var rest = (readings.Remainder + dropped, readings.Observations);
        var weights = new Queue<double>(new Likelihood(data, rest, known, [.. spreads]).BestWeights());
        return blocks.Replace(slot => learners.Contains(slot) ? Weighted(slot.Block, weights) : slot.Block);
    }

    /// <summary>A penalty that is not Gaussian counts as its quadratic model, whose mean is x − P⁻¹ g.</summary>
    private static double[] Data(BlockList blocks, Slot[] learners, double[] x, Linearisation model)
    {
        double[] fromMeans = [.. x];
        foreach (var slot in blocks.Free.Except(learners))
        {
            var (_, gradient, precision) = slot.Block.Penalise(x[slot.Range]);
            Over(precision, new Matrix(1, gradient.Length, [.. gradient])).Values.CopyTo(fromMeans, slot.Start);
        }
        return Vectors.Sum(model.Jacobian.Times(fromMeans), -1, model.Residual);
    }

    /// <summary>With more residuals than parameters, the root U of JᵀJ and U⁻ᵀ Jᵀ d hold the same evidence in fewer rows.</summary>
    private static (Matrix Jacobian, double[] Data, double DroppedSquares) Compressed(Linearisation model, double[] data)
    {
        if (model.Jacobian.Rows <= model.Jacobian.Columns + 1)
            return (model.Jacobian, data, 0);
        // Parameters that the data do not see leave it singular.
        static double Lifted(double diagonal) => diagonal + 1e-6 + 1e-12 * diagonal;
        var gram = model.Gram!.Value.Copy();
        for (int k = 0; k < gram.Rows; k++)
            gram[k, k] = Lifted(gram[k, k]);
        var cholesky = new DenseCholesky(gram);
        var root = cholesky.Root();
        double[] kept = root.Times(cholesky.Solve(new Matrix(1, gram.Rows, model.Jacobian.TransposedTimes(data))).Values);
        return (root, kept, Math.Max(0, Lifted(Vectors.Dot(data, data)) - Vectors.Dot(kept, kept)));
    }

    /// <summary>J P⁻¹ Jᵀ, for some columns of J.</summary>
    private static Matrix Spread(Matrix jacobian, int[] columns, SparseMatrix precision)
    {
        // A diagonal P can be shared between the two sides, and their product is then half the work.
        bool isDiagonal = precision.Indices.Length == precision.Rows;
        double[] scales = [.. columns.Select((_, k) => isDiagonal ? 1 / Math.Sqrt(precision.Values[k]) : 1)];
        var own = new Matrix(jacobian.Rows, columns.Length);
        for (int row = 0; row < own.Rows; row++)
        {
            Span<double> from = jacobian.Row(row), to = own.Row(row);
            for (int k = 0; k < to.Length; k++)
                to[k] = scales[k] * from[columns[k]];
        }
        return (isDiagonal ? own : Over(precision, own.Copy())).TimesTransposed(own);
    }

    /// <summary>Replaces each row b by P⁻¹ b.</summary>
    private static Matrix Over(SparseMatrix precision, Matrix rows)
    {
        if (precision.Indices.Length > precision.Rows)
        {
            using var cholesky = new SparseCholesky(precision);
            cholesky.Factor(precision.Values);
            return cholesky.Solve(rows);
        }
        for (int row = 0; row < rows.Rows; row++)
            for (int k = 0; k < rows.Columns; k++)
                rows[row, k] /= precision.Values[k];
        return rows;
    }

    private static Block Weighted(Block block, Queue<double> all)
    {
        double[] weights = [.. block.Components.Select(_ => all.Dequeue())];
        var next = block.Weighted(weights);
        bool HasMoved(PriorComponent before, PriorComponent after) => Math.Abs(Math.Log(after.Weight / before.Weight)) > Math.Log(Settled);
        return block.Components.Zip(next.Components, HasMoved).Any(moved => moved) ? next : block;
    }
}
