namespace EitPlugin.Plugins;

/// <summary>
/// A model near some parameters, as a Gaussian: at the noise s its precision is A = H + J Jᵀ / s², for the prior's Hessian H.
/// That gives the step to its best parameters, the number of them that the readings fix, and its evidence.
/// </summary>
/// <param name="surrogate">Says how many readings there are.</param>
/// <param name="residual">r.</param>
/// <param name="slopes">J, parameters × residuals.</param>
/// <param name="belief">The prior there.</param>
/// <param name="deviations">Those of the prior's Gaussian part.</param>
internal sealed class Laplace(Surrogate surrogate, double[] residual, Matrix slopes, Belief belief, double[] deviations)
{
    private readonly Matrix products = slopes.Rows == 0 ? new Matrix(0, 0) : slopes.TimesTransposed(slopes);
    private readonly double squares = Vectors.Dot(residual, residual);

    public double[] Residual => residual;

    public Matrix Slopes => slopes;

    /// <summary>The cost that the parameters minimise.</summary>
    public double Cost(double noise) => squares / (2 * noise * noise) + belief.Value;

    /// <summary>What a full step would take off that cost.</summary>
    public double Gain(double noise) => deviations is [] ? 0 : -Vectors.Dot(Gradient(noise), Step(noise, damping: 0)) / 2;

    /// <summary>The Levenberg–Marquardt step.</summary>
    public double[] Step(double noise, double damping)
    {
        double[] step = new DenseCholesky(Precision(noise, damping)).Solve(new Matrix(1, deviations.Length, Gradient(noise))).Values;
        Vectors.Scale(step, -1);
        return step;
    }

    /// <summary>The posterior at the noise that the residual shows. The parameters that the readings fix have taken some of that away.</summary>
    public Posterior Posterior()
    {
        double readings = surrogate.Readings;
        double NoiseIn(double left) => Math.Max(surrogate.LeastNoise, Math.Sqrt(squares / Math.Max(left, readings / 3)));
        return At(NoiseIn(readings - At(NoiseIn(readings)).Fixed.Sum()));
    }

    private Posterior At(double noise)
    {
        var (factor, covariance) = (Precision(noise, damping: 0), new Matrix(deviations.Length, deviations.Length));
        for (int k = 0; k < deviations.Length; k++)
            covariance[k, k] = 1;
        if (deviations is not [])
            new DenseCholesky(factor).Solve(covariance);
        double narrowing = deviations.Select((deviation, k) => Math.Log(deviation * factor[k, k])).Sum();
        double[] shares = [.. deviations.Select((deviation, k) => 1 - covariance[k, k] / (deviation * deviation))];
        return new Posterior(noise, covariance, shares, Cost(noise) + surrogate.Readings * Math.Log(noise) + narrowing + surrogate.Widening);
    }

    private double[] Gradient(double noise) => Vectors.Sum(belief.Gradient, 1 / (noise * noise), slopes.Times(residual));

    private Matrix Precision(double noise, double damping)
    {
        var precision = new Matrix(deviations.Length, deviations.Length, Vectors.Sum(belief.Hessian.Values, 1 / (noise * noise), products.Values));
        for (int k = 0; k < deviations.Length; k++)
            precision[k, k] += damping / (deviations[k] * deviations[k]);
        return precision;
    }
}

/// <param name="Noise">In deviations of the stated one.</param>
/// <param name="Covariance">Of the parameters.</param>
/// <param name="Fixed">The share of each parameter's prior variance that the readings have taken away.</param>
/// <param name="Surprise">Minus the logarithm of the evidence.</param>
internal sealed record Posterior(double Noise, Matrix Covariance, double[] Fixed, double Surprise);
