namespace EitPlugin.Geometry;

/// <summary>Smooth outlines and polygons that vie to explain the electrodes. The likeliest is drawn, and all count toward its uncertainty.</summary>
internal sealed class Rivals
{
    /// <summary>Multiples of the smooth outlines' deviation, so that no polygon wins only because a body is rounder or wavier than usual.</summary>
    private static readonly double[] Waviness = [1 / 9.0, 1 / 3.0, 1, 3];

    /// <summary>The chance below which a rival is dropped, and the share of a deviation over which an outline changes linearly.</summary>
    private const double Negligible = 0.005, Share = 0.1;

    private readonly (OutlineFit Fit, double Chance)[] likely;
    private readonly Sightings seen;

    /// <param name="ring">The model's outline.</param>
    /// <param name="smooth">Its smooth images.</param>
    /// <param name="seen">The electrodes.</param>
    /// <param name="covariance">Of their found places.</param>
    public Rivals(Ring ring, SmoothOutlines smooth, Sightings seen, Matrix covariance)
    {
        var uncertain = seen.With(covariance);
        var rim = Rim.Of(ring);
        var polygons = rim is null ? [] : PolygonGuesses.For(rim, seen);
        // Polygons owe nothing to the model, and would win wherever it is wrong if all smooth outlines kept near it.
        SmoothOutlines[] smooths = rim is { IsRound: false } ? [smooth, smooth.NearCircle(rim)] : [smooth];
        smooths = [.. smooths.SelectMany(own => Waviness.Select(factor => own with { Deviation = factor * own.Deviation }))];
        List<OutlineFit> fits = [.. SideBySide.Map(smooths, own => OutlineFit.Of(own, uncertain))];
        foreach (var guesses in polygons)
        {
            double worthwhile = fits.Max(fit => fit.Evidence) + Math.Log(Negligible);
            fits.Add(SideBySide.Map([.. guesses], guess => OutlineFit.Of(guess, uncertain, worthwhile)).MaxBy(fit => fit.Evidence)!);
        }
        var best = fits.MaxBy(fit => fit.Evidence)!;
        double total = fits.Sum(fit => Math.Exp(fit.Evidence - best.Evidence));
        likely = [.. fits.Select(fit => (fit, Chance: Math.Exp(fit.Evidence - best.Evidence) / total)).Where(rival => rival.Chance > Negligible)];
        this.seen = seen;
        // The electrodes' own prior has already drawn them toward the model, and weighing their errors would do so again.
        Chosen = best.Family is SmoothOutlines near ? OutlineFit.Of(near with { Deviation = smooth.Deviation }, seen) : best;
    }

    public OutlineFit Chosen { get; }

    /// <summary>The mean squared distance of the true outline from the chosen one: each rival's own variance, and its distance from that.</summary>
    /// <param name="taped">The tape's distances to some points round it.</param>
    /// <param name="faces">The segments between those.</param>
    public double[] Variances(double[] taped, Elements faces)
    {
        Pose PoseOf(Tracing outline) => new(outline.At(taped), outline.At(seen.Taped));
        var chosen = PoseOf(Chosen.Tracing);
        // The perimeter was taped too.
        double[] variances = chosen.Squares(faces, [chosen.Scaled(1 + seen.TapeDeviation / seen.Perimeter)]);
        foreach (var (fit, chance) in likely)
        {
            var own = PoseOf(fit.Tracing);
            Vectors.AddTo(variances, chance / (Share * Share), own.Squares(faces, fit.Neighbours(Share).Select(PoseOf)));
            Vectors.AddTo(variances, chance, chosen.Squares(faces, [own]));
        }
        return variances;
    }
}
