namespace EitPlugin.Inversion;

/// <summary>
/// How well the data determine the result. Near an iterate the posterior is a Gaussian with the covariance (JᵀJ + P)⁻¹ over all
/// unknowns together, so the image's uncertainty includes what is unknown of the background, the contacts and the geometry.
/// </summary>
internal static class Posterior
{
    /// <summary>The result with the standard deviations of its conductivity and its electrodes.</summary>
    /// <param name="result">The last iterate as a result.</param>
    /// <param name="problem">Its problem, with a Gaussian prior.</param>
    /// <param name="model">The linear model that the solver ended on.</param>
    public static Result Attach(Result result, Problem problem, Linearisation model)
    {
        var unknowns = problem.Unknowns;
        using var equations = new NormalEquations(model.Jacobian, model.Penalty.Hessian);
        double[] electrodes = Deviations(equations, unknowns, unknowns.Electrodes), contacts = Deviations(equations, unknowns, unknowns.Contacts);
        result = result with
        {
            Electrodes = [.. result.Electrodes.Select((electrode, m) => electrode with { Uncertainty = Of(electrode, m, unknowns, electrodes, contacts) })],
        };
        if (unknowns.Conductivity.Frozen)
            return result;
        if (FieldVariances(equations, unknowns) is not { } variances)
        {
            problem.Log.Note($"The image has {result.Conductivity.Length} nodes, too many for the uncertainty of this prior. A larger [mesh] image_size gives it.");
            return result;
        }
        // Rounding can leave a variance of nearly nothing below zero.
        double[] deviations = [.. variances.Select((variance, node) =>
            problem.Reference.IsKnown(node) ? 0 : unknowns.Scale.Slope(result.Conductivity[node]) * Math.Sqrt(Math.Max(variance, 0)))];
        return result with { PointArrays = new Dictionary<string, double[]>(result.PointArrays) { ["uncertainty"] = deviations } };
    }

    /// <summary>The field at a node is the prior's part plus the background's, and the two are correlated.</summary>
    private static double[]? FieldVariances(NormalEquations equations, Unknowns unknowns)
    {
        var (block, basis) = (unknowns.Conductivity, unknowns.Prior.Basis);
        double[]? variances = basis is null
            ? equations.InverseDiagonal() is { } diagonal ? Unknowns.Part(diagonal, block) : null
            : InBasis(basis, Covariances(equations, unknowns, block), block);
        if (variances is null || unknowns.Background.Frozen)
            return variances;
        double[] background = Covariances(equations, unknowns, unknowns.Background).Values;
        double[] shared = basis?.Times(Unknowns.Part(background, block)) ?? Unknowns.Part(background, block);
        double unit = unknowns.BackgroundDeviation;
        return [.. variances.Select((variance, node) => variance + 2 * unit * shared[node] + unit * unit * background[unknowns.Background.Start])];
    }

    /// <summary>The diagonal of B C Bᵀ.</summary>
    private static double[] InBasis(Matrix basis, Matrix covariances, ParameterBlock block)
    {
        var product = basis.Times(Matrix.Of(block.Count, block.Count, (i, j) => covariances[i, block.Start + j]));
        return [.. Enumerable.Range(0, basis.Rows).Select(node => Vectors.Dot(product.Row(node), basis.Row(node)))];
    }

    /// <summary>A block's rows of the covariance.</summary>
    private static Matrix Covariances(NormalEquations equations, Unknowns unknowns, ParameterBlock block)
    {
        var rows = new Matrix(block.Count, unknowns.Count);
        for (int k = 0; k < block.Count; k++)
            rows[k, block.Start + k] = 1;
        return equations.Solve(rows);
    }

    private static double[] Deviations(NormalEquations equations, Unknowns unknowns, ParameterBlock block)
    {
        var rows = Covariances(equations, unknowns, block);
        return [.. Enumerable.Range(0, block.Count).Select(k => Math.Sqrt(Math.Max(rows[k, block.Start + k], 0)))];
    }

    /// <summary>From prior deviations to metres and ohm m².</summary>
    private static ElectrodeUncertainty Of(Electrode electrode, int m, Unknowns unknowns, double[] electrodes, double[] contacts)
    {
        var (layout, scale) = (unknowns.Layout, unknowns.Scale);
        int axes = electrode.Height is null ? 1 : 2;
        double? Own(int own) => layout?.Deviation(m, own) is > 0 and var unit ? unit * electrodes[m * layout.PerElectrode + own] : null;
        return new ElectrodeUncertainty
        {
            Position = Own(0),
            Level = axes == 2 ? Own(1) : null,
            Width = Own(axes) * scale.Slope(electrode.Width),
            Height = electrode.Height is { } height ? Own(axes + 1) * scale.Slope(height) : null,
            Contact = unknowns.Contacts.Frozen ? null : unknowns.ContactDeviation * contacts[m] * scale.Slope(electrode.Contact!.Value),
        };
    }
}
