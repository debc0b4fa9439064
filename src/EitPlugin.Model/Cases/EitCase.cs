namespace EitPlugin;

/// <summary>Everything that a run needs. Each property is a table of the case file. Units are SI, and electrodes count from 1.</summary>
public sealed record EitCase
{
    /// <summary>The body.</summary>
    [Option]
    public GeometrySettings Geometry { get; init; } = new();

    /// <summary>Where the electrodes are, and how large.</summary>
    [Option]
    public ElectrodeSettings Electrodes { get; init; } = new();

    /// <summary>The protocol and the measurements.</summary>
    [Option]
    public DataSettings Data { get; init; } = new();

    /// <summary>The noise of the readings. Without it a reconstruction chooses, and a simulation adds none.</summary>
    [Option]
    public NoiseSettings? Noise { get; init; }

    /// <summary>What is estimated along with the conductivity.</summary>
    [Option]
    public EstimateSettings Estimate { get; init; } = new();

    /// <summary>How the body is meshed.</summary>
    [Option]
    public MeshSettings Mesh { get; init; } = new();

    /// <summary>The forward model.</summary>
    [Option]
    public PluginChoice Forward { get; init; } = new();

    /// <summary>The derivative in the geometry's parameters.</summary>
    [Option]
    public PluginChoice Derivative { get; init; } = new();

    /// <summary>The prior of the conductivity.</summary>
    [Option]
    public PluginChoice Prior { get; init; } = new();

    /// <summary>The solver.</summary>
    [Option]
    public PluginChoice Solver { get; init; } = new();

    /// <summary>Further results to write.</summary>
    [Option]
    public OutputSettings Output { get; init; } = new();

    /// <summary>The true conductivity: what a simulation solves, and what a report shows beside the image.</summary>
    [Option]
    public TargetSettings? Target { get; init; }

    /// <summary>The file that the case came from. Its paths are relative to that file, or else to the working folder.</summary>
    public string? File { get; init; }

    /// <summary>How messages name the case.</summary>
    internal string Name => File ?? "the case";

    /// <summary>The path of a file that the case names. Backslashes count as separators, so that Windows users' cases open everywhere.</summary>
    internal string PathOf(string path)
    {
        string folder = Path.GetDirectoryName(File) ?? "", literal = Path.Combine(folder, path);
        return Path.Exists(literal) ? literal : Path.Combine(folder, path.Replace('\\', Path.DirectorySeparatorChar));
    }

    /// <summary>Where each key was set, such as "case.toml, line 7", by its name in messages.</summary>
    internal IReadOnlyDictionary<string, string>? Places { get; init; }

    /// <summary>The refusal of a setting, such as "[mesh] size".</summary>
    internal InputException Refuse(string key, string cause)
    {
        string? place = Places?.Where(entry => key.StartsWith(entry.Key, StringComparison.Ordinal))
            .OrderByDescending(entry => entry.Key.Length).Select(entry => entry.Value).FirstOrDefault();
        return new($"{place ?? Name}: {key}: {cause}");
    }

    /// <summary>A list of [electrodes] with one value for all electrodes or one for each, as one for each.</summary>
    internal double[]? ForEachElectrode(string key, IReadOnlyList<double>? values, int electrodes) =>
        values is null ? null
        : values.Count == 1 ? [.. Enumerable.Repeat(values[0], electrodes)]
        : values.Count == electrodes ? [.. values]
        : throw Refuse($"[electrodes] {key}", $"has {values.Count} values for {electrodes} electrodes. Give one for all, or one for each.");
}
