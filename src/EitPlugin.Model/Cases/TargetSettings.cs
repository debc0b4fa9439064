namespace EitPlugin;

/// <summary>The table [target]: a known conductivity, in S/m.</summary>
public sealed record TargetSettings
{
    /// <summary>The background.</summary>
    [Option, OrTable(nameof(Pixels))]
    public double Conductivity { get; init; } = 1;

    /// <summary>The background's relative permittivity.</summary>
    [Option(AtLeast = 0)]
    public double Permittivity { get; init; }

    /// <summary>
    /// A background that varies, in place of <see cref="Conductivity"/>, whose key it has in a case file: N × N pixels over the square
    /// that bounds the body, top row first. In 3D it may be N such slices below each other, over the cube and bottom slice first.
    /// </summary>
    public Table? Pixels { get; init; }

    /// <summary>The conductivities of named regions of the script or mesh; 0 and infinity are allowed.</summary>
    [Option(AtLeast = 0), MayBeInfinite, OrPair("conductivity", "permittivity", "region_permittivities")]
    public IReadOnlyDictionary<string, double>? Regions { get; init; }

    /// <summary>The relative permittivities of some of those regions.</summary>
    [Option(AtLeast = 0)]
    public IReadOnlyDictionary<string, double>? RegionPermittivities { get; init; }

    /// <summary>Shapes laid over the background and the regions; a later one covers an earlier one.</summary>
    [Option]
    public IReadOnlyList<Inclusion> Inclusions { get; init; } = [];

    /// <summary>In a reconstruction, the path of the case that simulated the data. The report then shows that case's body and target.</summary>
    [Option]
    public string? Case { get; init; }

    internal bool HasPermittivity =>
        Permittivity > 0 || Inclusions.Any(inclusion => inclusion.Permittivity > 0) || RegionPermittivities?.Values.Any(value => value > 0) == true;
}

/// <summary>A disk, an upright cylinder or a ball, by its centre and radius; or a polygon or an upright prism, by its points.</summary>
public sealed record Inclusion
{
    /// <summary>Two coordinates for a disk or an upright cylinder, three for a ball.</summary>
    [Option]
    public IReadOnlyList<double> Centre { get; init; } = [];

    /// <summary>The radius.</summary>
    [Option(AtLeast = 0)]
    public double Radius { get; init; }

    /// <summary>A row of x and y for each corner of a polygon, in their order around it.</summary>
    [Option]
    public Table? Points { get; init; }

    /// <summary>The conductivity inside: 0 for a perfect insulator, and infinity for a perfect conductor.</summary>
    [Option(AtLeast = 0), MayBeInfinite]
    public required double Conductivity { get; init; }

    /// <summary>The relative permittivity inside.</summary>
    [Option(AtLeast = 0)]
    public double Permittivity { get; init; }

    /// <summary>The heights of the bottom and top of a cylinder or a prism; without them it runs through the body.</summary>
    [Option]
    public IReadOnlyList<double>? Levels { get; init; }
}
