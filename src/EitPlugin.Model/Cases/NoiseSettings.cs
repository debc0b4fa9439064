namespace EitPlugin;

/// <summary>The table [noise]: deviation² = (relative × reading)² + (of_range × (largest − smallest reading))².</summary>
public sealed record NoiseSettings
{
    /// <summary>The part that grows with each reading.</summary>
    [Option(AtLeast = 0)]
    public double Relative { get; init; }

    /// <summary>The part that all readings share, as a fraction of their range.</summary>
    [Option(AtLeast = 0)]
    public double OfRange { get; init; }

    /// <summary>The deviation of a complex reading's phase, in degrees. <see cref="Relative"/> is then of its modulus alone.</summary>
    [Option(Above = 0, AtMost = 90)]
    public double? Phase { get; init; }

    /// <summary>Whether the range is taken within each current pattern, and not over all readings.</summary>
    [Option]
    public bool PerPattern { get; init; }

    /// <summary>The seed of the noise that a simulation adds.</summary>
    [Option(AtLeast = 0)]
    public int Seed { get; init; } = 1;

    /// <summary>The deviation of each reading; NaN where there is no reading.</summary>
    internal Matrix Deviations(Matrix readings)
    {
        double whole = Range(readings.Values);
        double[] ranges = [.. Enumerable.Range(0, readings.Rows).Select(p => PerPattern ? Range(readings.Row(p).ToArray()) : whole)];
        return Matrix.Of(readings.Rows, readings.Columns, (p, k) => double.Hypot(Relative * readings[p, k], OfRange * ranges[p]));
    }

    private static double Range(double[] readings) =>
        Array.FindAll(readings, double.IsFinite) is [_, ..] known ? known.Max() - known.Min() : 0;
}
