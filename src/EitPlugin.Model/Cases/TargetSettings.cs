namespace EitPlugin;

/// <summary>The table [target]: a known conductivity, in S/m.</summary>
public sealed record TargetSettings
{
    /// <summary>The background.</summary>
    [Option(Above = 0)]
    public double Conductivity { get; init; } = 1;

    /// <summary>The conductivities of named regions of the script or mesh.</summary>
    [Option(Above = 0)]
    public IReadOnlyDictionary<string, double>? Regions { get; init; }

    /// <summary>Shapes laid over the background and the regions; a later one covers an earlier one.</summary>
    [Option]
    public IReadOnlyList<Inclusion> Inclusions { get; init; } = [];

    /// <summary>In a reconstruction, the path of the case that simulated the data. The report then shows that case's body and target.</summary>
    [Option]
    public string? Case { get; init; }
}

/// <summary>A disk, an upright cylinder or a ball.</summary>
public sealed record Inclusion
{
    /// <summary>Two coordinates for a disk or an upright cylinder, three for a ball.</summary>
    [Option]
    public required IReadOnlyList<double> Centre { get; init; }

    /// <summary>The radius.</summary>
    [Option(Above = 0)]
    public required double Radius { get; init; }

    /// <summary>The conductivity inside.</summary>
    [Option(Above = 0)]
    public required double Conductivity { get; init; }

    /// <summary>The heights of a cylinder's bottom and top; without them it runs through the body.</summary>
    [Option]
    public IReadOnlyList<double>? Levels { get; init; }
}
