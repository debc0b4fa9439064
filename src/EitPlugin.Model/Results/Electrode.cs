namespace EitPlugin;

/// <summary>An electrode of a result.</summary>
public sealed record Electrode
{
    /// <summary>Its middle, on the same body as the image.</summary>
    public required Point Centre { get; init; }

    /// <summary>Its size along the boundary, in metres; 0 for a point electrode.</summary>
    public required double Width { get; init; }

    /// <summary>Its size across the width; null in 2D.</summary>
    public double? Height { get; init; }

    /// <summary>Its contact resistance in ohm m²; null when only the mesh was made.</summary>
    public double? Contact { get; init; }

    /// <summary>The phase of a complex contact, in degrees, whose modulus <see cref="Contact"/> then is; otherwise null.</summary>
    public double? ContactPhase { get; init; }

    /// <summary>Whether its readings were left out.</summary>
    public bool Excluded { get; init; }

    /// <summary>How well the data determine it; null unless it was reconstructed with a Gaussian prior.</summary>
    public ElectrodeUncertainty? Uncertainty { get; init; }

    /// <summary>The points that <see cref="Faces"/> refers to.</summary>
    internal Point[] Points { get; init; } = [];

    /// <summary>The part of the boundary that it covers: one point, segments in 2D, or triangles in 3D.</summary>
    internal Elements Faces { get; init; } = new(1, []);
}

/// <summary>The posterior standard deviations of an electrode's parameters. One that was not estimated is null.</summary>
public sealed record ElectrodeUncertainty
{
    /// <summary>Of its position along its width, in metres.</summary>
    public double? Position { get; init; }

    /// <summary>Of its position along its height, in metres.</summary>
    public double? Level { get; init; }

    /// <summary>Of its width, in metres.</summary>
    public double? Width { get; init; }

    /// <summary>Of its height, in metres.</summary>
    public double? Height { get; init; }

    /// <summary>Of its contact resistance, in ohm m².</summary>
    public double? Contact { get; init; }
}
