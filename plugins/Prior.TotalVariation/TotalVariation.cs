namespace EitPlugin.Plugins;

/// <summary>Chooses the weight of the <see cref="Variation"/> from the data.</summary>
[Plugin("total-variation", "Sharp edges on a flat background, with a weight that is chosen from the data.")]
public sealed class TotalVariation : IPrior
{
    /// <summary>The weight over the noise level and the sensitivity.</summary>
    private const double Proportion = 0.006;

    /// <summary>The weight falls by at most this factor in an iteration, so that large features settle first. It stays put within a smaller one.</summary>
    private const double FastestFall = 4, Settled = 1.05;

    [Option("Multiplies the weight that the data suggest: more gives a plainer image.", AtLeast = 1e-6, AtMost = 1e6)]
    public double Strength { get; init; } = 1;

    [Option("The pull toward the background, for each body radius.", AtLeast = 0, AtMost = 1e6)]
    public double Sparsity { get; init; } = 1;

    [Option("The difference of logarithms past which more contrast costs little.", AtLeast = 0.1, AtMost = 1e6)]
    public double Saturation { get; init; } = 2;

    [Option("The slope, for each body radius, below which the penalty is quadratic.", AtLeast = 1e-6, AtMost = 1e6)]
    public double Smoothing { get; init; } = 0.05;

    public double? CellSize(int dimension) => dimension == 2 ? 0.05 : 0.14;

    public IPriorModel Build(PriorContext context) => new Model(new Variation(context, this), Strength);

    private sealed record Model(Variation Variation, double Strength) : IPriorModel
    {
        private double Weight { get; init; } = 1;

        private double? Sensitivity { get; init; }

        public Matrix? Basis => null;

        public Penalty Penalise(double[] coefficients) => Variation.Of(coefficients, Weight);

        public IPriorModel Adapt(Evidence evidence)
        {
            double noise = Math.Max(Vectors.Norm(evidence.Residual) / Math.Sqrt(evidence.Residual.Length), 0.01);
            double sensitivity = Sensitivity ?? TypicalSensitivity(evidence.Jacobian()), weight = Strength * Proportion * noise * sensitivity;
            if (Sensitivity is null)
                return this with { Weight = weight, Sensitivity = sensitivity };
            return weight > Weight / Settled ? this : this with { Weight = Math.Max(weight, Weight / FastestFall) };
        }

        /// <summary>The geometric mean over the body of how far a unit of contrast in a unit of its size moves the residual.</summary>
        private double TypicalSensitivity(Matrix jacobian)
        {
            var columns = jacobian.Transposed();
            var seen = Variation.Shares.Select((share, node) => (Share: share, Density: Vectors.Norm(columns.Row(node)) / share))
                .Where(node => node.Density > 0).ToArray();
            return seen.Length == 0 ? 1 : Math.Exp(seen.Sum(node => node.Share * Math.Log(node.Density)) / seen.Sum(node => node.Share));
        }
    }
}
