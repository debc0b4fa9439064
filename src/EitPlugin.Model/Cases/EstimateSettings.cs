namespace EitPlugin;

/// <summary>The table [estimate]: what is free to change, and by about how much.</summary>
public sealed record EstimateSettings
{
    /// <summary>Whether the conductivity may differ from the uniform first fit.</summary>
    [Option]
    public bool Conductivity { get; init; } = true;

    /// <summary>Whether the contact resistances are estimated.</summary>
    [Option]
    public bool Contacts { get; init; } = true;

    /// <summary>Whether the electrodes' positions and sizes are estimated; by default they are, unless a mesh or script fixes them.</summary>
    [Option]
    public bool? Electrodes { get; init; }

    /// <summary>Whether the body's shape is estimated.</summary>
    [Option]
    public bool Shape { get; init; }

    /// <summary>The prior deviation of the background's logarithm from the first fit.</summary>
    [Option(AtLeast = 0)]
    public double BackgroundDeviation { get; init; } = 1;

    /// <summary>The prior deviation of each contact's logarithm.</summary>
    [Option(Above = 0)]
    public double ContactDeviation { get; init; } = 2;

    /// <summary>The prior deviation of each electrode's position, in body radii.</summary>
    [Option(AtLeast = 0)]
    public double PositionDeviation { get; init; } = 0.2;

    /// <summary>The prior deviation of the logarithm of each electrode's width and height.</summary>
    [Option(AtLeast = 0)]
    public double SizeDeviation { get; init; } = 0.3;

    /// <summary>Regions of the body whose conductivity is known, in S/m.</summary>
    [Option(Above = 0)]
    public IReadOnlyDictionary<string, double>? Known { get; init; }
}
