namespace EitPlugin;

/// <summary>The table [estimate]: what is free to change, and by about how much.</summary>
public sealed record EstimateSettings
{
    /// <summary>Whether the conductivity may differ from the uniform first fit.</summary>
    [Option]
    public bool Conductivity { get; init; } = true;

    /// <summary>Whether the readings' imaginary parts are used, and the phase of the admittivity is estimated too.</summary>
    [Option]
    public bool Permittivity { get; init; }

    /// <summary>Whether the image is the change from the reference; by default it is, unless a uniform body explains the reference.</summary>
    [Option]
    public bool? Change { get; init; }

    /// <summary>Whether the contact resistances are estimated.</summary>
    [Option]
    public bool Contacts { get; init; } = true;

    /// <summary>Whether the electrodes' positions and sizes are estimated; by default they are, unless a mesh or script fixes them.</summary>
    [Option]
    public bool? Electrodes { get; init; }

    /// <summary>The electrodes, counted from 1, that keep their positions and sizes while the others move.</summary>
    [Option(AtLeast = 1)]
    public IReadOnlyList<int> Fixed { get; init; } = [];

    /// <summary>Whether the body's shape is estimated.</summary>
    [Option]
    public bool Shape { get; init; }

    /// <summary>How the shape is estimated; by default conformally where that can be done.</summary>
    [Option]
    public ShapeMethod? ShapeMethod { get; init; }

    /// <summary>The highest degree of the shape's modes; by default as many as the electrodes can tell apart.</summary>
    [Option(AtLeast = 1, AtMost = 32)]
    public int? ShapeModes { get; init; }

    /// <summary>The prior deviation of the boundary from the model's, in body radii, for the smoothest modes.</summary>
    [Option(Above = 0, AtMost = 1)]
    public double ShapeDeviation { get; init; } = 0.15;

    /// <summary>The deviation of each of the tape's distances, in body radii.</summary>
    [Option(AtLeast = 1e-4, AtMost = 1)]
    public double TapeDeviation { get; init; } = 0.01;

    /// <summary>In 3D, the way round the true body along each belt.</summary>
    [Option(Above = 0)]
    public IReadOnlyList<double>? Girths { get; init; }

    /// <summary>In 3D, rows of two electrodes and the distance between them over the true body. They replace the model's distances.</summary>
    [Option]
    public Table? Tape { get; init; }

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

    /// <summary>No step shrinks an electrode's width or height below this, in metres.</summary>
    [Option(AtLeast = 0)]
    public double LeastSize { get; init; }

    /// <summary>The prior deviation of the background's logarithm from the first fit. Unless it is set, it is 1, or follows a change.</summary>
    [Option(AtLeast = 0)]
    public double BackgroundDeviation
    {
        get => GivenBackgroundDeviation ?? 1;
        init => GivenBackgroundDeviation = value;
    }

    /// <summary>The prior deviation of each contact's logarithm.</summary>
    [Option(Above = 0)]
    public double ContactDeviation { get; init; } = 2;

    /// <summary>The prior deviation of each electrode's position, in body radii; by default learned, or the tape's while the boundary moves.</summary>
    [Option(AtLeast = 0)]
    public double? PositionDeviation { get; init; }

    /// <summary>In 3D, the prior deviation of each electrode's position along its height, in body radii; by default that of the position.</summary>
    [Option(AtLeast = 0)]
    public double? LevelDeviation { get; init; }

    /// <summary>The prior deviation of the logarithm of each electrode's width and height. Unless it is set, it is learned, from 0.3.</summary>
    [Option(AtLeast = 0)]
    public double SizeDeviation
    {
        get => GivenSizeDeviation ?? 0.3;
        init => GivenSizeDeviation = value;
    }

    /// <summary>Regions of the body whose conductivity is known, in S/m; 0 and infinity are allowed.</summary>
    [Option(AtLeast = 0), MayBeInfinite]
    public IReadOnlyDictionary<string, double>? Known { get; init; }

    /// <summary>Regions of the body that each have one unknown conductivity, with a guess of it in S/m.</summary>
    [Option(Above = 0)]
    public IReadOnlyDictionary<string, double>? Regions { get; init; }

    /// <summary>Constants of the script that are unknown, with their prior deviations in the script's own units.</summary>
    [Option(Above = 0)]
    public IReadOnlyDictionary<string, double>? Constants { get; init; }

    internal double? GivenBackgroundDeviation { get; private init; }

    internal double? GivenSizeDeviation { get; private init; }
}

/// <summary>The ways to estimate the body's shape.</summary>
public enum ShapeMethod
{
    /// <summary>In 2D, the electrodes move on the model, and a conformal map then gives them the tape's distances.</summary>
    Conformal,

    /// <summary>Smooth modes of the boundary are estimated along with all else.</summary>
    Boundary,

    /// <summary>In 2D, the first and then the second, which starts from its outline.</summary>
    Refined,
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
