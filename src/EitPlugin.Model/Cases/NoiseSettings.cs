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

    /// <summary>Whether the range is taken within each current pattern, and not over all readings.</summary>
    [Option]
    public bool PerPattern { get; init; }

    /// <summary>The seed of the noise that a simulation adds.</summary>
    [Option(AtLeast = 0)]
    public int Seed { get; init; } = 1;
}
