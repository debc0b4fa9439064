namespace EitPlugin.Rendering;

/// <summary>What a picture shows. Whatever is left null is chosen as in the report.</summary>
internal sealed record PictureOptions
{
    /// <summary>In pixels.</summary>
    public int? Width { get; init; }

    /// <summary>In pixels; by default it follows from the width.</summary>
    public int? Height { get; init; }

    /// <summary>The number of panels in a row.</summary>
    public int? Columns { get; init; }

    /// <summary>One for each panel, in order; by default the results' own titles.</summary>
    public IReadOnlyList<string> Titles { get; init; } = [];

    /// <summary>Whether the true target comes first, in a panel of its own.</summary>
    public bool Truth { get; init; }

    /// <summary>The name of a point array, to show in place of the main one.</summary>
    public string? Field { get; init; }

    public int? Iteration { get; init; }

    public int? Frame { get; init; }

    /// <summary>Of a sweep, in hertz. Each gets a panel for each result.</summary>
    public IReadOnlyList<double> Frequencies { get; init; } = [];

    /// <summary>The current pattern, counted from 1, whose equipotentials and current lines are drawn; 0 for none.</summary>
    public int? Pattern { get; init; }

    /// <summary>"log" or "linear".</summary>
    public string? Scale { get; init; }

    /// <summary>The ends of the colour bar.</summary>
    public (double Low, double High)? Range { get; init; }

    /// <summary>Where a solid is seen from, in degrees: anticlockwise from the x axis, and above the horizontal.</summary>
    public (double Azimuth, double Elevation)? View { get; init; }

    /// <summary>The axis, 0 to 2, across which a solid is cut, and the coordinate of the cut in metres.</summary>
    public (int Axis, double? At)? Slice { get; init; }

    /// <summary>What is drawn of a solid: "both", "slice", "iso" or "surface".</summary>
    public string? Show { get; init; }

    /// <summary>Whether the mesh is drawn.</summary>
    public bool? Mesh { get; init; }

    /// <summary>Whether what the data do not see is faded.</summary>
    public bool Fade { get; init; } = true;

    /// <summary>Whether the picture takes in the whole body, however little of it is seen.</summary>
    public bool Whole { get; init; }

    /// <summary>The browser's path or name; by default EIT_BROWSER, or else the first one found.</summary>
    public string? Browser { get; init; }
}
