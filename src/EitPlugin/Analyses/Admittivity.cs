using EitPlugin.Fitting;
using EitPlugin.Physics;

namespace EitPlugin.Analyses;

/// <summary>
/// A complex body is fitted and analysed as a modulus, which stands wherever σ does, and a phase. This gives an image what users
/// expect instead: the real part as its conductivity, the phase in their convention, and the permittivity.
/// </summary>
/// <param name="convention">What the fitted phases mean.</param>
/// <param name="hertz">The frequency, if it is known.</param>
/// <param name="log">The run's.</param>
internal sealed class Admittivity(Convention convention, double? hertz, RunLog log)
{
    /// <summary>The least share of its modulus that a conductivity is given. Files and scales need it positive.</summary>
    private const double LeastShare = 1e-3;

    public Convention Convention => convention;

    /// <summary>Begins the array "phase", in degrees, as the readings gave it.</summary>
    public static Analysis AsFitted(Solved solved) => result =>
        result.WithArray("phase", Array.ConvertAll(solved.Image.DrawPhase(solved.Body), double.RadiansToDegrees));

    /// <summary>The real part over the modulus, at a phase in degrees.</summary>
    public static double Share(double degrees) => Math.Max(double.CosPi(degrees / 180), LeastShare);

    public static double[] RealParts(double[] moduli, IEnumerable<double> degrees) =>
        [.. moduli.Zip(degrees, (modulus, phase) => modulus * Share(phase))];

    /// <summary>Settles all that a result has at its nodes.</summary>
    public Result AtNodes(Result result)
    {
        var (moduli, arrays) = (result.Conductivity, new Dictionary<string, double[]>(result.PointArrays));
        double[] phases = arrays["phase"] = Array.ConvertAll(arrays["phase"], convention.Of);
        double[] sigma = RealParts(moduli, phases), sines = Array.ConvertAll(phases, phase => double.SinPi(phase / 180));
        if (phases.Count(phase => Share(phase) == LeastShare) is > 0 and int steep)
            log.Warn($"The phase reaches 90° at {steep} of the {phases.Length} nodes, so the readings cannot tell the " +
                $"conductivity there from 0. It is saved as {LeastShare} of the modulus. " +
                "The arrays modulus and phase are as they were found.");
        arrays["modulus"] = moduli;
        if (hertz is { } known)
            arrays["permittivity"] = [.. moduli.Zip(sines, (modulus, sine) => modulus * sine / Permittivity.Unit(known))];
        // R is holomorphic, which leaves the errors of the two fields at one place all but independent.
        if (arrays.TryGetValue("phase_uncertainty", out double[]? ofPhase))
            arrays["uncertainty"] = [.. arrays["uncertainty"].Select((ofModulus, node) =>
                double.Hypot(Share(phases[node]) * ofModulus, moduli[node] * sines[node] * double.DegreesToRadians(ofPhase[node])))];

        double[]? before = null;
        if (result.Baseline is { } baseline)
        {
            double[] turns = arrays["phase_change"] = Array.ConvertAll(arrays["phase_change"], turn => convention.Sign * turn);
            before = RealParts(baseline, Vectors.Sum(phases, -1, turns));
            arrays["change"] = SeriesFrame.ChangeOf(sigma, before);
        }
        return result with { Conductivity = sigma, Baseline = before, PointArrays = arrays };
    }
}
