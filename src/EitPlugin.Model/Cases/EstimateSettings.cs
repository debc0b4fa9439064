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

    /// <summary>
    /// Whether conductivity, contacts and electrode sizes are estimated as logarithms. Otherwise they are estimated as they are:
    /// their deviations are then in S/m, ohm m² and metres, and the prior's field is added to the background.
    /// </summary>
    [Option]
    public bool Logarithms { get; init; } = true;

    /// <summary>What the uniform first fit does with the contacts that the case gives.</summary>
    [Option]
    public FirstContacts FirstContacts { get; init; }

    /// <summary>Whether a step is bounded, so that electrodes stay apart and values positive. Otherwise only the line search sees to that.</summary>
    [Option]
    public bool BoundedSteps { get; init; } = true;

    /// <summary>The prior deviation of the background's logarithm from the first fit.</summary>
    [Option(AtLeast = 0)]
    public double BackgroundDeviation { get; init; } = 1;

    /// <summary>The prior deviation of each contact's logarithm.</summary>
    [Option(Above = 0)]
    public double ContactDeviation { get; init; } = 2;

    /// <summary>The prior deviation of each electrode's position, in body radii.</summary>
    [Option(AtLeast = 0)]
    public double PositionDeviation { get; init; } = 0.2;

    /// <summary>In 3D, the prior deviation of each electrode's position along its height, in body radii; by default that of the position.</summary>
    [Option(AtLeast = 0)]
    public double? LevelDeviation { get; init; }

    /// <summary>The prior deviation of the logarithm of each electrode's width and height.</summary>
    [Option(AtLeast = 0)]
    public double SizeDeviation { get; init; } = 0.3;

    /// <summary>Regions of the body whose conductivity is known, in S/m.</summary>
    [Option(Above = 0)]
    public IReadOnlyDictionary<string, double>? Known { get; init; }
}

/// <summary>The part of the contacts in the uniform first fit, which gives the start and the prior means.</summary>
public enum FirstContacts
{
    /// <summary>A common multiple of them is fitted along with the conductivity.</summary>
    Fitted,

    /// <summary>They are fitted likewise, and then go back to their given values.</summary>
    Reset,

    /// <summary>They keep their given values, and only the conductivity is fitted.</summary>
    Held,
}
