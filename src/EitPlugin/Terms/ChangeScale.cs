namespace EitPlugin.Terms;

/// <summary>
/// How large a change is, and how far the model can follow it. The noise and every prior deviation are multiples of this size,
/// so an infant's faint breath and a pig's deep one are imaged alike.
/// </summary>
internal sealed class ChangeScale
{
    /// <summary>The bounds on the model's error in a change. A chest under a flat, round model reaches the upper one.</summary>
    private const double LeastDistrust = 0.05, MostDistrust = 0.4;

    /// <summary>A common factor that leaves less than this share of a change is the background's, and no part of the image.</summary>
    private const double Remnant = 0.3;

    /// <summary>The image is allowed at least this share of such a factor.</summary>
    private const double Slight = 0.01;

    /// <summary>So many frames, evenly spread, tell the size of a series.</summary>
    private const int Sampled = 200;

    /// <summary>
    /// A size that rounding can give, and that of a usual breath, which stands in where the readings are the reference's.
    /// </summary>
    private const double Least = 1e-9, Usual = 0.05;

    /// <param name="ratios">Of the reference.</param>
    /// <param name="data">The measurements.</param>
    /// <param name="noise">The device's deviation in each calibrated reading, if it is known.</param>
    /// <param name="mismatch">The model's relative error for the reference.</param>
    public ChangeScale(Ratios ratios, Measurements data, Matrix? noise, double mismatch)
    {
        (double Common, double Size)[] changes = [.. data.Samples(Sampled).Select(ratios.ChangeOf).Select(Split)];
        Common = Math.Sqrt(changes.Average(change => change.Common * change.Common));
        double found = Math.Sqrt(changes.Average(change => change.Size * change.Size));
        IsNone = double.Hypot(found, Common) < Least;
        Size = IsNone ? Usual : Math.Max(found, Slight * Common);
        Factor = data.Frames.Count == 0 ? Math.Exp(changes[0].Common) : 1;
        Distrust = Math.Clamp(mismatch, LeastDistrust, MostDistrust);

        var unmatched = ratios.Calibration.Offsets;
        Noise = noise is null ? 0 : ratios.RelativeSize(noise);
        // Readings that repeat each other share the model's error, so it does not average out over them.
        double repeats = Math.Max(1, (double)data.Voltages.Values.Count(double.IsFinite) / Independent(data.Protocol.Currents.Columns));
        double error = Math.Sqrt(repeats) * Distrust * Factor * Size;
        // The small readings, far from their current, are the most wrong for their size.
        double OfShape(int p, int k) => error * double.Hypot(ratios.Sizes[p, k], ratios.TypicalSize);
        // A reading whose reference is not turned into the model's by its gain alone follows even a common factor only roughly.
        double OfModel(int p, int k) => double.Hypot(OfShape(p, k), Whole * unmatched[p, k]);
        Deviations = Matrix.Of(unmatched.Rows, unmatched.Columns, (p, k) => double.Hypot(noise?[p, k] ?? 0, OfModel(p, k)));
    }

    /// <summary>The root mean square of the readings' relative changes, without any that is <see cref="Common"/>.</summary>
    public double Size { get; }

    /// <summary>The same without the device's noise, as far as that can be told from it.</summary>
    public double SizeBeyondNoise => Math.Sqrt(Math.Max(Size * Size - Noise * Noise, Size * Size / 25));

    /// <summary>The size of the logarithm of a factor that all readings share, where that is nearly all of the change.</summary>
    public double Common { get; }

    /// <summary>Whether the readings are the reference's own.</summary>
    public bool IsNone { get; }

    public double Whole => double.Hypot(Size, Common);

    /// <summary>That factor itself, for a single frame.</summary>
    public double Factor { get; }

    /// <summary>The model's error as a share of the change. It is taken to be as wrong there as it is for the reference.</summary>
    public double Distrust { get; }

    /// <summary>The device's noise, in the measure of <see cref="Size"/>; 0 if nothing shows it.</summary>
    public double Noise { get; }

    /// <summary>Of each calibrated reading: the device's noise and the model's error together.</summary>
    public Matrix Deviations { get; }

    /// <summary>The independent readings that electrodes can give without reading those that they drive.</summary>
    private static int Independent(int electrodes) => Math.Max(1, electrodes * (electrodes - 3) / 2);

    private static (double Common, double Size) Split((double Common, double Other) change) =>
        change.Other < Remnant * Math.Abs(change.Common) && change.Common > -1
            ? (Math.Log(1 + change.Common), change.Other / (1 + change.Common))
            : (0, double.Hypot(change.Common, change.Other));
}
