namespace EitPlugin;

/// <summary>How a case is run, apart from what the case itself says.</summary>
public sealed record RunOptions
{
    /// <summary>Told of each stage, notice and iteration.</summary>
    public IProgress<RunEvent>? Progress { get; init; }

    /// <summary>Folders that are searched for plugins, with their subfolders.</summary>
    public IReadOnlyList<string> PluginFolders { get; init; } = [];

    /// <summary>Where Gmsh's workers wait between the runs of one caller.</summary>
    internal Gmsh.SpareWorkers? Spares { get; init; } = Gmsh.SpareWorkers.Shared;
}
