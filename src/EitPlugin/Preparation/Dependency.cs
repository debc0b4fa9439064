using EitPlugin.Gmsh;

namespace EitPlugin.Preparation;

/// <summary>A native library, and what came of looking for it.</summary>
/// <param name="Library">What was looked for.</param>
/// <param name="Version">What is in use, or null.</param>
/// <param name="Loading">Its file, and those that were passed over.</param>
/// <param name="Use">What is lost without it.</param>
internal sealed record Dependency(WantedLibrary Library, string? Version, Loading Loading, string Use)
{
    public string Name => Library.Name;

    /// <summary>Why it is missing, after its name.</summary>
    public string Lack => Library.Lack(Loading);

    /// <summary>The commands that install it on this system.</summary>
    public string Install => Library.Packages.Advice;

    /// <param name="complex">Whether to load the one that only complex runs need.</param>
    public static Dependency[] Solvers(bool complex = false) =>
    [
        Loaded(Libraries.Cholmod, Cholmod.Installed?.Version, "large meshes are solved many times slower"),
        Loaded(Libraries.OpenBlas, OpenBlas.Installed?.Version, "dense algebra is many times slower"),
        .. complex ? [Loaded(Libraries.Umfpack, Umfpack.Installed?.Version, "complex bodies are solved many times slower")] : (Dependency[])[],
    ];

    /// <summary>Asks a worker, after having it read a built-in script.</summary>
    /// <exception cref="MissingDependencyException">There is no Gmsh that loads.</exception>
    public static Dependency Gmsh()
    {
        var (path, name) = ScriptFile.Find(new EitCase { Geometry = new() { Script = "disk" } });
        var script = new Script(path, name, new Dictionary<string, double[]> { ["radius"] = [1] }, Scale: 1);
        using var runner = new ScriptRunner(TimeSpan.FromSeconds(new MeshSettings().TimeLimit), CancellationToken.None);
        var loading = runner.Run(script, Wire.Library, _ => { }, Wire.ReadLoading);
        return new Dependency(Libraries.Gmsh, runner.FactsOf(script).GmshVersion, loading, "no script can be meshed");
    }

    /// <summary>What is in use, or else why nothing is and what to do.</summary>
    public IEnumerable<string> Lines() => Version is null
        ? [$"missing, so {Use}.", $"{Name} {Lack}. Install it with: {Install}"]
        : [$"{Version}, from {Loading.File}", .. Loading.Faults.Select(fault => $"passed over {fault}")];

    /// <summary>Asking for the version has loaded the library.</summary>
    private static Dependency Loaded(WantedLibrary library, string? version, string use) => new(library, version, library.Outcome, use);
}
