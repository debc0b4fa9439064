namespace EitPlugin.Geometry;

/// <summary>The member of a family that best explains where the electrodes were found.</summary>
/// <param name="Family">The family.</param>
/// <param name="Parameters">The member.</param>
/// <param name="Precision">Of those, by Laplace's approximation.</param>
/// <param name="Evidence">The logarithm of how likely the family is after the data, up to a term that all share.</param>
internal sealed record OutlineFit(IOutlineFamily Family, double[] Parameters, Matrix Precision, double Evidence)
{
    private const int MostSteps = 30, MostTries = 8;

    /// <summary>In prior deviations: the stride of the differences, and the longest step.</summary>
    private const double Stride = 1e-5, Longest = 1.5;

    /// <summary>A step that gains less than this share of the cost is the last.</summary>
    private const double Settled = 0.003;

    public Tracing Tracing => Family.Trace(Parameters);

    /// <summary>Levenberg and Marquardt's method for rᵀ N⁻¹ r + |p|², where the noise N is that of the last step's outline.</summary>
    /// <param name="family">The outlines.</param>
    /// <param name="seen">The electrodes.</param>
    /// <param name="worthwhile">The search is given up if five more steps as good as the last would not bring it this evidence.</param>
    public static OutlineFit Of(IOutlineFamily family, Sightings seen, double worthwhile = double.NegativeInfinity)
    {
        var (p, damping) = (family.Start, 3.0);
        for (int step = 1; ; step++)
        {
            var outline = family.Trace(p);
            var (residual, noise) = (seen.Residual(outline), new Gaussian(seen.Noise(outline)));
            var slopes = Slopes(family, seen, p, residual);
            var weighted = noise.Weighted(slopes);
            var precision = weighted.TimesTransposed(slopes);
            double[] gradient = Vectors.Sum(weighted.Times(residual), 1, p);
            double Cost(double[] at) => !family.Allows(at) ? double.NaN : noise.Square(seen.Residual(family.Trace(at))) + Vectors.Dot(at, at);

            double cost = Cost(p), gain = 0;
            for (int tries = 0; tries < MostTries && !(gain > 0); tries++)
            {
                double[] descent = new Gaussian(Plus(precision, 1 + damping)).Weighted(new Matrix(1, p.Length, gradient)).Values;
                double[] next = Vectors.Sum(p, -1 / Math.Max(1, descent.Max(Math.Abs) / Longest), descent);
                gain = cost - Cost(next);
                (p, cost, damping) = gain > 0 ? (next, cost - gain, damping / 5) : (p, cost, damping * 8);
            }
            precision = Plus(precision, 1);
            double evidence = Math.Log(family.Odds) - (cost + noise.LogDeterminant + new Gaussian(precision).LogDeterminant) / 2;
            if (!(gain > Settled * cost) || step == MostSteps || evidence + 5 * gain / 2 < worthwhile)
                return new OutlineFit(family, p, precision, evidence);
        }
    }

    /// <summary>The outlines that lie a share of one deviation away, along each axis of the parameters' uncertainty.</summary>
    public IEnumerable<Tracing> Neighbours(double share)
    {
        var axes = Gaussian.AxesOfPrecision(Precision);
        return Enumerable.Range(0, axes.Rows).Select(axis => Family.Trace(Vectors.Sum(Parameters, share, axes.Row(axis))));
    }

    /// <summary>Parameters × electrodes.</summary>
    private static Matrix Slopes(IOutlineFamily family, Sightings seen, double[] p, double[] residual)
    {
        var slopes = new Matrix(p.Length, residual.Length);
        for (int k = 0; k < p.Length; k++)
        {
            double[] nudged = [.. p];
            nudged[k] += Stride;
            Vectors.AddTo(slopes.Row(k), 1 / Stride, Vectors.Sum(seen.Residual(family.Trace(nudged)), -1, residual));
        }
        return slopes;
    }

    private static Matrix Plus(Matrix matrix, double diagonal)
    {
        var sum = new Matrix(matrix.Rows, matrix.Columns, [.. matrix.Values]);
        for (int k = 0; k < sum.Rows; k++)
            sum[k, k] += diagonal;
        return sum;
    }
}
