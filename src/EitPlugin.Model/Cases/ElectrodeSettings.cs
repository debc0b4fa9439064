namespace EitPlugin;

/// <summary>The table [electrodes]. A list of sizes or contacts has one value for all electrodes, or one for each.</summary>
public sealed record ElectrodeSettings
{
    /// <summary>The number of evenly spaced electrodes, in each belt.</summary>
    [Option(AtLeast = 1, AtMost = Limits.Electrodes)]
    public int? Count { get; init; }

    /// <summary>The distance of each electrode from the first, along the boundary.</summary>
    [Option(AtLeast = 0)]
    public IReadOnlyList<double>? Distances { get; init; }

    /// <summary>A row of coordinates for each electrode, which goes to the nearest point of the boundary.</summary>
    [Option]
    public Table? Positions { get; init; }

    /// <summary>In 2D, whether the positions may lie within the body. The electrodes there are round, and the width is their diameter.</summary>
    [Option]
    public bool Inside { get; init; }

    /// <summary>The names or numbers of the mesh's groups that are electrodes; * stands for the electrode's number.</summary>
    [Option]
    public IReadOnlyList<string>? Groups { get; init; }

    /// <summary>The direction of electrode 1 from the body's centre, in degrees from the x axis; by default 0.</summary>
    [Option]
    public double? First { get; init; }

    /// <summary>Whether the numbers run clockwise, seen from above.</summary>
    [Option]
    public bool Clockwise { get; init; }

    /// <summary>The size along the boundary, which in 3D is the horizontal one; 0 for a point.</summary>
    [Option(AtLeast = 0)]
    public IReadOnlyList<double>? Width { get; init; }

    /// <summary>The size across the width. By default it is the width in 3D, and the whole height of a flat body.</summary>
    [Option(AtLeast = 0)]
    public IReadOnlyList<double>? Height { get; init; }

    /// <summary>In 3D, the outline of each electrode.</summary>
    [Option]
    public ElectrodeShape Shape { get; init; }

    /// <summary>In 3D, the height of each belt; by default one belt halfway up.</summary>
    [Option]
    public IReadOnlyList<double>? Belts { get; init; }

    /// <summary>Whether every second belt is turned by half a spacing.</summary>
    [Option]
    public bool Stagger { get; init; }

    /// <summary>The contact resistance in ohm m²: the truth in a simulation, and a first guess in a reconstruction.</summary>
    [Option(Above = 0)]
    public IReadOnlyList<double>? Contact { get; init; }

    /// <summary>
    /// The phase of a complex contact, in degrees, whose modulus <see cref="Contact"/> then is. A capacitive one's is
    /// negative.
    /// </summary>
    [Option(AtLeast = -90, AtMost = 90)]
    public IReadOnlyList<double>? ContactPhase { get; init; }

    /// <summary>The number of electrodes in all belts, when a count or distances give them.</summary>
    internal long? Spaced => (long?)(Count ?? Distances?.Count) * (Belts?.Count ?? 1);
}

/// <summary>The outlines that an electrode can have in 3D.</summary>
public enum ElectrodeShape
{
    /// <summary>An ellipse, which is a circle when the height equals the width.</summary>
    Ellipse,

    /// <summary>A rectangle. It may reach the edges of its face, as a full-height strip does.</summary>
    Rectangle,
}
