namespace EitPlugin.Engine;

/// <summary>
/// The likelihood of data d under the covariance s C, with C = known + Σ wₖ Kₖ, as a function of the weights. The excess s is at
/// least 1. Without it, the weights would grow to explain noise that the case understates, and errors of the model.
/// </summary>
/// <param name="data">d.</param>
/// <param name="rest">The sum of squares of further data that only noise can explain, and the number of all data.</param>
/// <param name="known">The part of C that has no weight to learn.</param>
/// <param name="parts">Each component, with its K.</param>
internal sealed class Likelihood(double[] data, (double Squares, int Count) rest, Matrix known, (PriorComponent Component, Matrix Spread)[] parts)
{
    private const int MostUpdates = 8;

    /// <summary>An update that gains less log likelihood than this ends the climb.</summary>
    private const double Negligible = 0.1;

    /// <summary>The log likelihood that optional components must gain. Noise alone gives that less than once in a hundred times.</summary>
    private const double Plain = 4;

    public double[] BestWeights()
    {
        double[] now = [.. parts.Select(part => part.Component.Weight)];
        var free = Climb(now, isHeld: _ => false);
        if (!parts.Any(part => part.Component.IsOptional))
            return free.Weights;
        double[] without = [.. parts.Zip(free.Weights, (part, weight) => part.Component.IsOptional ? part.Component.Least : weight)];
        if (without.SequenceEqual(free.Weights))
            return without;
        var held = Climb(without, isHeld: component => component.IsOptional);
        // Those that are in use keep their place more easily, so that a close call does not swing to and fro.
        bool areInUse = parts.Any(part => part.Component.IsOptional && part.Component.Weight > part.Component.Least);
        return free.Value > held.Value + (areInUse ? Plain : 2 * Plain) ? free.Weights : held.Weights;
    }

    /// <summary>At a maximum αᵀ Kₖ α = trace(C⁻¹ Kₖ), for α = C⁻¹ d / √s. Each weight is multiplied by the ratio of the two.</summary>
    private (double[] Weights, double Value) Climb(double[] weights, Predicate<PriorComponent> isHeld)
    {
        double last = double.NegativeInfinity;
        for (int update = 0; ; update++)
        {
            var (cholesky, value, alpha) = At(weights);
            if (value < last + Negligible || update == MostUpdates)
                return (weights, value);
            var inverse = cholesky.Inverse();
            double Updated((PriorComponent Component, Matrix Spread) part, double weight)
            {
                double expected = Vectors.Dot(inverse.Values, part.Spread.Values);
                double seen = Vectors.Dot(alpha, part.Spread.Times(alpha));
                bool stays = isHeld(part.Component) || !(expected > 0);
                return stays ? weight : Math.Clamp(weight * seen / expected, part.Component.Least, part.Component.Most);
            }
            (weights, last) = ([.. parts.Zip(weights, Updated)], value);
        }
    }

    /// <summary>The log likelihood is −½ (log det C + n log s + dᵀ C⁻¹ d / s), up to a constant.</summary>
    private (DenseCholesky Cholesky, double Value, double[] Alpha) At(double[] weights)
    {
        var covariance = known.Copy();
        foreach (var (part, weight) in parts.Zip(weights))
            Vectors.AddTo(covariance.Values, weight, part.Spread.Values);
        var cholesky = new DenseCholesky(covariance);
        double[] alpha = cholesky.Solve(new Matrix(1, data.Length, [.. data])).Values;
        double halfLogDeterminant = Enumerable.Range(0, data.Length).Sum(k => Math.Log(covariance[k, k]));
        double squares = Vectors.Dot(data, alpha) + rest.Squares;
        double excess = Math.Max(1, squares / rest.Count);
        Vectors.Scale(alpha, 1 / Math.Sqrt(excess));
        return (cholesky, -halfLogDeterminant - (rest.Count * Math.Log(excess) + squares / excess) / 2, alpha);
    }
}
