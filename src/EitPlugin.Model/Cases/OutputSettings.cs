namespace EitPlugin;

/// <summary>The table [output].</summary>
public sealed record OutputSettings
{
    /// <summary>The heading of the report; by default the name of the case file.</summary>
    [Option]
    public string? Title { get; init; }

    /// <summary>In 2D, also sort the image into background, resistive and conductive parts, with this many pixels a side.</summary>
    [Option(AtLeast = 2, AtMost = 4096)]
    public int? Segments { get; init; }

    /// <summary>The path of a case with the true outline and its electrodes. An image in a disk is then carried onto that body, conformally.</summary>
    [Option]
    public string? Onto { get; init; }

    /// <summary>Whether to find the breaths in the recording, and image their mean.</summary>
    [Option]
    public bool Breaths { get; init; }

    /// <summary>Whether each frame of a series gets a file of its own, beside frames.npy; by default unless it is of changes.</summary>
    [Option]
    public bool? FrameFiles { get; init; }

    /// <summary>Also write the image as pixels over the body's bounding square, or as voxels over its cube, with this many a side.</summary>
    [Option(AtLeast = 2, AtMost = 4096)]
    public int? Pixels { get; init; }

    /// <summary>Whether to write the derivative of each reading in each cell's conductivity.</summary>
    [Option]
    public bool Jacobian { get; init; }

    /// <summary>Whether to write the potential and the current density of each pattern.</summary>
    [Option]
    public bool Potentials { get; init; }
}
