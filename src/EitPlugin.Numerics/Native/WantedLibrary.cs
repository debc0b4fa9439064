using System.Runtime.InteropServices;

namespace EitPlugin.Numerics;

/// <summary>A native library that we use if the user has it. The newest file that loads wins.</summary>
/// <param name="name">Its usual name.</param>
/// <param name="stems">Its files' names, without "lib", version and extension.</param>
internal sealed class WantedLibrary(string name, params string[] stems)
{
    private static readonly Lazy<LibraryShelf> Everywhere = new(() => new LibraryShelf(LibraryFolders.All));

    public string Name => name;

    /// <summary>The environment variable that names a file, a folder, or "none".</summary>
    public string Setting => $"EIT_{name.ToUpperInvariant()}";

    public required Packages Packages { get; init; }

    public Version? Oldest { get; init; }

    /// <summary>The last major version whose structures we know.</summary>
    public int LastMajor { get; init; } = int.MaxValue;

    /// <summary>
    /// A name that the system's own copy must take first. The loader gives a name to the first file that claims it,
    /// and Debian's libblas, which its CHOLMOD calls, shares inner structures with the OpenBLAS that it was built with.
    /// </summary>
    public string? SystemName { get; init; }

    /// <summary>What came of loading it in this process.</summary>
    public Loading Outcome { get; private set; } = new(null, []);

    private string? Chosen => Environment.GetEnvironmentVariable(Setting) is { Length: > 0 } chosen ? chosen : null;

    /// <summary>The files to try, in order.</summary>
    public string[] Files() => Chosen switch
    {
        null => PathsOn(Everywhere.Value),
        "none" => [],
        var folder when Directory.Exists(folder) => PathsOn(new LibraryShelf(LibraryFolders.Existing(LibraryFolders.Under(folder)))),
        var bare when bare == Path.GetFileName(bare) && !File.Exists(bare) => [bare], // The system's loader looks for it.
        var file => [LibraryFile.At(file).Path],
    };

    /// <param name="bind">Looks up the functions that we need.</param>
    /// <param name="files">What <see cref="Files"/> gave in another process.</param>
    public T? Load<T>(Func<SystemLibrary, T> bind, string[]? files = null) where T : class
    {
        var faults = new List<string>();
        foreach (string file in files ?? Files())
            try
            {
                var bound = bind(Open(file));
                Outcome = new Loading(file, [.. faults]);
                return bound;
            }
            catch (Exception failure) when (failure is DllNotFoundException or BadImageFormatException or EntryPointNotFoundException)
            {
                // .NET's own advice comes first, and the loader's words last.
                string cause = failure.Message.Trim().Split('\n')[^1].TrimEnd('.');
                faults.Add(cause.StartsWith($"{file}:", StringComparison.Ordinal) ? cause : $"{file}: {cause}");
            }
        Outcome = new Loading(null, [.. faults]);
        return null;
    }

    /// <summary>Why there is none, after the name.</summary>
    public string Lack(Loading outcome) => (outcome.Faults, Chosen) switch
    {
        ([], null) => "is not installed",
        ([], "none") => $"is not installed, or {Setting}=none hides it",
        ([], var folder) => $"is not in {Path.GetFullPath(folder)}, which {Setting} names",
        (var faults, null) => $"does not load ({string.Join("; ", faults)})",
        (var faults, _) => $"does not load from {Setting} ({string.Join("; ", faults)})",
    };

    private string[] PathsOn(LibraryShelf shelf) => Array.ConvertAll(shelf.Find(stems), file => file.Path);

    private SystemLibrary Open(string file)
    {
        string fileName = Path.GetFileName(file);
        bool isOurs = Array.Exists(stems, stem => LibraryFile.IsNamed(fileName, stem, LibraryFile.Extension));
        var version = isOurs ? LibraryFile.VersionIn(fileName) : null;
        if (version is not null && version < Oldest)
            throw new DllNotFoundException($"it is older than version {Oldest}");
        if (version?.Major > LastMajor)
            throw new DllNotFoundException($"this program knows it only up to version {LastMajor}");
        if (SystemName is not null && NativeLibrary.TryLoad(SystemName, out nint own))
            SystemLibrary.Of(own);
        return SystemLibrary.Of(NativeLibrary.Load(file));
    }
}

/// <summary>What came of loading a library.</summary>
/// <param name="File">The one in use, or null.</param>
/// <param name="Faults">Each file that was tried before it, with the cause of its failure.</param>
internal sealed record Loading(string? File, string[] Faults);
