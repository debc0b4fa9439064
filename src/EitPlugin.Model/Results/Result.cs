using System.Collections.Immutable;
using System.Collections.ObjectModel;

namespace EitPlugin;

/// <summary>What a reconstruction, a simulation or a meshing gives.</summary>
public sealed record Result
{
    /// <summary>The mesh that carries the image.</summary>
    public required Mesh Mesh { get; init; }

    /// <summary>σ at its nodes, in S/m.</summary>
    public required double[] Conductivity { get; init; }

    /// <summary>The conductivity of the background, in S/m.</summary>
    public required double Background { get; init; }

    /// <summary>Further values at the nodes, by name, such as "uncertainty".</summary>
    public IReadOnlyDictionary<string, double[]> PointArrays { get; init; } = ReadOnlyDictionary<string, double[]>.Empty;

    /// <summary>
    /// The pixels that [output] segments asks for, over the body's bounding square with the first row at the top:
    /// 0 for the background or the outside, 1 for resistive, 2 for conductive.
    /// </summary>
    public Matrix? Segments
    {
        get => Tables.GetValueOrDefault("segments");
        init => Tables = value is null ? Tables.Remove("segments") : Tables.SetItem("segments", value);
    }

    /// <summary>The named numbers that a reconstruction found.</summary>
    public IReadOnlyList<Estimate> Estimates { get; init; } = [];

    /// <summary>The images of a series, on <see cref="Mesh"/>; empty for a single image. They are not all in memory at once.</summary>
    public IReadOnlyList<SeriesFrame> Frames => Series is { Output: > FrameOutput.Report } series
        ? new LazyList<SeriesFrame>(series.Count, index => new(series, Baseline, index))
        : [];

    /// <summary>The image at each frequency of a sweep, rising; empty for a single frequency.</summary>
    public IReadOnlyList<SpectralImage> Spectrum { get; init; } = [];

    /// <summary>The arrays that the case asks for, such as "pixels" and "jacobian". Each is written as NAME.npy.</summary>
    public IReadOnlyDictionary<string, ResultArray> Arrays { get; init; } = ReadOnlyDictionary<string, ResultArray>.Empty;

    /// <summary>The field of each current pattern; empty unless [output] potentials asks for them.</summary>
    public IReadOnlyList<Flow> Flows { get; init; } = [];

    /// <summary>All electrodes as they ended, in order.</summary>
    public required IReadOnlyList<Electrode> Electrodes { get; init; }

    /// <summary>The model's readings in volts, with a row for each current pattern; null when only the mesh was made.</summary>
    public Matrix? Voltages { get; init; }

    /// <summary>The imaginary parts of <see cref="Voltages"/>; null unless the admittivity is complex.</summary>
    public Matrix? ImaginaryVoltages { get; init; }

    /// <summary>The estimated relative error of the model's readings, when [mesh] tolerance asked for one.</summary>
    public double? MeshError { get; init; }

    /// <summary>How the reconstruction went; null for a simulation or a mesh.</summary>
    public Fit? Fit { get; init; }

    /// <summary>What was assumed, and what may be wrong.</summary>
    public IReadOnlyList<Notice> Notices { get; init; } = [];

    /// <summary>The time spent in each stage, and in "total".</summary>
    public IReadOnlyDictionary<string, double> Seconds { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>The command whose result this is: "reconstruct", "simulate" or "mesh".</summary>
    internal string Command => Fit is not null ? "reconstruct" : Voltages is not null ? "simulate" : "mesh";

    internal string Title { get; init; } = "";

    /// <summary>The nodes of the last mesh that was solved on, where that is not <see cref="Mesh"/>.</summary>
    internal int? SolvedNodes { get; init; }

    internal Protocol? Protocol { get; init; }

    /// <summary>σ of the reference's body at the nodes; null without a reference.</summary>
    internal double[]? Baseline { get; init; }

    /// <summary>Whether only the change from <see cref="Baseline"/> was measured, so that σ itself says little.</summary>
    internal bool IsChange { get; init; }

    /// <summary>The breaths, if the case asks for them.</summary>
    internal Breathing? Breathing { get; init; }

    /// <summary>σ in each cell, where it jumps between cells: nodal values blur such edges.</summary>
    internal double[]? CellConductivity { get; init; }

    /// <summary>Likewise some of <see cref="PointArrays"/>, by the same names.</summary>
    internal ImmutableDictionary<string, double[]> CellArrays { get; init; } = ImmutableDictionary<string, double[]>.Empty;

    /// <summary>For each cell its region, if that has a known or estimated value of its own, and otherwise −1; null if none has.</summary>
    internal int[]? Layers { get; init; }

    /// <summary>For each cell, the names of the script's or mesh's groups that it is in.</summary>
    internal string[][]? CellGroups { get; init; }

    /// <summary>The distinct objects, largest first; null unless the prior looked for any.</summary>
    internal IReadOnlyList<FoundObject>? Objects { get; init; }

    /// <summary>Tables of numbers, each of which is written as NAME.csv.</summary>
    internal ImmutableDictionary<string, Matrix> Tables { get; init; } = ImmutableDictionary<string, Matrix>.Empty;

    /// <summary>The script's curves before and after its constants were estimated, each as the points along it.</summary>
    internal (Point[][] First, Point[][] Final)? Curves { get; init; }

    /// <summary>The true body and target, when the case names them.</summary>
    internal Result? Truth { get; init; }

    /// <summary>The model's body, when <see cref="Mesh"/> is the recovered one.</summary>
    internal Mesh? ModelBody { get; init; }

    /// <summary>The outside of a recovered body: a polygon's corners in 2D, and in 3D three for each triangle, anticlockwise from outside.</summary>
    internal Point[]? Outline { get; init; }

    /// <summary>In 2D, the corners of each of its holes. In 3D the outline has their triangles too.</summary>
    internal IReadOnlyList<Point[]> OutlineHoles { get; init; } = [];

    /// <summary>How well that outline is known.</summary>
    internal OutlineBand? OutlineBand { get; init; }

    /// <summary>Its corners, if it was found to be a polygon.</summary>
    internal IReadOnlyList<OutlineCorner> OutlineCorners { get; init; } = [];

    /// <summary>The images of a recording's frames, on <see cref="Mesh"/>.</summary>
    internal FrameSeries? Series { get; init; }

    /// <summary>The point array that says most, if that is not the conductivity.</summary>
    internal string? MainArray => PointArrays.ContainsKey("tidal") ? "tidal" : IsChange ? "change" : null;

    /// <summary>Every setting used, by table and key. Values are bool, int, double, string, or lists and dictionaries of these.</summary>
    internal IReadOnlyDictionary<string, object> Settings { get; init; } = ReadOnlyDictionary<string, object>.Empty;

    /// <summary>The settings that were learned from the data, by table and key.</summary>
    internal IReadOnlyDictionary<(string Table, string Key), double> Learned { get; init; } = ReadOnlyDictionary<(string, string), double>.Empty;

    /// <summary>What that means, in plain sentences.</summary>
    internal IReadOnlyList<string> Findings { get; init; } = [];

    /// <summary>The versions of the program, its plugins and its libraries.</summary>
    internal IReadOnlyDictionary<string, string> Versions { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The files that the run read, which saving the result must never replace.</summary>
    internal IReadOnlyList<string> Inputs { get; init; } = [];

    /// <summary>The result with one more array of values at its nodes.</summary>
    internal Result WithArray(string name, double[] values) =>
        this with { PointArrays = new Dictionary<string, double[]>(PointArrays) { [name] = values } };

    internal Result WithArray(string name, ResultArray array) =>
        this with { Arrays = new Dictionary<string, ResultArray>(Arrays) { [name] = array } };
}
