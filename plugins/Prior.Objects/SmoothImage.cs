namespace EitPlugin.Plugins;

/// <summary>A Gaussian field: the first image, and the last if objects do not explain the data.</summary>
/// <param name="Smooth">The field's own model.</param>
/// <param name="Discovery">Seeks the objects once it has been fitted.</param>
internal sealed record SmoothImage(IPriorModel Smooth, Discovery Discovery) : IPriorModel
{
    public Matrix? Basis => Smooth.Basis;

    public bool IsGaussian => true;

    public string Doubt =>
        "Distinct objects do not explain the data: a smooth field does so far better. That field is the image, and no objects are listed.";

    public IReadOnlyList<PriorComponent> Components => Smooth.Components;

    public IReadOnlyDictionary<string, double> Learned => Smooth.Learned;

    public IPriorModel Weighted(double[] weights) => this with { Smooth = Smooth.Weighted(weights) };

    public Penalty Penalise(double[] coefficients) => Smooth.Penalise(coefficients);

    public IPriorModel? Revise(double[] coefficients, Func<double[], FieldEvidence> linearise) => Discovery.From(Smooth, coefficients, linearise);
}
