namespace EitPlugin.Numerics;

/// <summary>
/// The variance and the length of a smooth prior, as the weights of fields with a long and a short length. The host learns
/// the weights. Their sum is the variance, and the length is the geometric mean of the two, by their shares of it.
/// </summary>
public sealed class LengthMixture
{
    /// <summary>The variance that is neither given nor learned.</summary>
    public const double UsualVariance = 0.5;

    /// <summary>Likewise the length.</summary>
    public const double UsualLength = 0.3;

    /// <summary>The bounds on a learned weight. A strong field of a short length could pass for a wrong electrode.</summary>
    private const double Least = 1e-5, Most = 2, MostIfShort = 0.25;

    /// <summary>
    /// The data say most of the places beside the electrodes, where targets seldom are, and so understate the variance within.
    /// It is taken as up to this multiple of what they say, as long as that is below the usual one.
    /// </summary>
    private const double Allowance = 10;

    /// <summary>Whether the host learns the variance, and which of the two the data have set in any way.</summary>
    private readonly bool learnsVariance;
    private readonly (bool Variance, bool Length) found;

    /// <summary>The array's radius over the body's.</summary>
    private readonly double arrayShare;

    /// <summary>The least learned weight. It is lower for a field that is expected to be faint, as a phase may be.</summary>
    private readonly double least;

    /// <summary>The mixture before any data are seen.</summary>
    /// <param name="context">Says whether anything may be learned.</param>
    /// <param name="variance">What the case gives, if anything.</param>
    /// <param name="length">Likewise, in radii.</param>
    public LengthMixture(PriorContext context, double? variance, double? length)
    {
        learnsVariance = variance is null && context.MayLearn;
        arrayShare = context.LocalRadii?.Min() / context.Radius ?? 1;
        least = Least * Math.Min(1, context.Contrast * context.Contrast / UsualVariance ?? 1);
        bool followsData = context.MayLearn || context.Contrast is not null;
        found = (variance is null && followsData, length is null && followsData);
        double[] both = LearnedLengths(context.Mesh.Dimension);
        // A change is free of most errors of the model, and so shows finer detail.
        Lengths = !found.Length ? [length ?? UsualLength] : context.MayLearn ? both : [both[^1]];
        Weights = Array.ConvertAll(Lengths, _ => (variance ?? context.Contrast * context.Contrast ?? UsualVariance) / Lengths.Length);
    }

    private LengthMixture(LengthMixture before, double[] weights)
    {
        (learnsVariance, found, arrayShare, least) = (before.learnsVariance, before.found, before.arrayShare, before.least);
        (Lengths, Weights) = (before.Lengths, weights);
    }

    /// <summary>Of each field, longest first.</summary>
    public double[] Lengths { get; }

    /// <summary>The variance of each field.</summary>
    public double[] Weights { get; }

    /// <summary>Of all fields together.</summary>
    public double Variance => Weights.Sum();

    /// <summary>The one length that stands for them.</summary>
    public double Length => Math.Exp(Vectors.Dot(Weights, Array.ConvertAll(Lengths, Math.Log)) / Variance);

    /// <summary>The options that it has learned, by their keys. The length is that at the electrodes, in body radii.</summary>
    public IReadOnlyDictionary<string, double> Learned
    {
        get
        {
            var learned = new Dictionary<string, double>();
            if (found.Variance)
                learned["variance"] = Variance;
            if (found.Length)
                learned["length"] = arrayShare * Length;
            return learned;
        }
    }

    /// <summary>Field k as a component, given its precision at a variance of 1.</summary>
    public PriorComponent Component(int k, int[] coefficients, SparseMatrix precision) =>
        learnsVariance ? new(coefficients, precision, Weights[k], least, MostOf(k))
        : new(coefficients, precision, Weights[k], Lengths.Length > 1 ? Least * Variance : Variance, Variance);

    /// <summary>The mixture with learned weights. A variance that is given stays their sum.</summary>
    public LengthMixture With(double[] weights)
    {
        double sum = weights.Sum();
        if (!learnsVariance)
            return new(this, Array.ConvertAll(weights, weight => weight * Variance / sum));
        double wanted = Math.Max(sum, Math.Min(Allowance * sum, UsualVariance));
        double[] allowed = [.. weights.Select((weight, k) => Math.Min(weight * wanted / sum, MostOf(k)))];
        // What a short field may not take goes to the longest.
        allowed[0] += wanted - allowed.Sum();
        return new(this, allowed);
    }

    private double MostOf(int k) => k > 0 && Lengths[k] < UsualLength ? MostIfShort : Most;

    /// <summary>A solid's data resolve less, and a short field in it would have a huge basis.</summary>
    private static double[] LearnedLengths(int dimension) => dimension == 2 ? [UsualLength, 0.15] : [0.6, UsualLength];
}
