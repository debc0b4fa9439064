namespace EitPlugin.Numerics;

/// <summary>Where users have libraries. Among equal versions, the earlier folder wins.</summary>
internal static class LibraryFolders
{
    public const string Setting = "EIT_LIBRARY_PATH";

    /// <summary>Below a prefix. Homebrew keeps OpenBLAS out of its lib, and conda on Windows has a Library.</summary>
    private static readonly string[] Below = OperatingSystem.IsWindows()
        ? ["", "lib", "bin", @"Library\bin", @"Library\lib"]
        : ["", "lib", "lib64", "opt/openblas/lib"];

    public static string[] All { get; } = Existing(
    [
        .. Listed(Setting).SelectMany(Under),
        AppContext.BaseDirectory,
        .. Listed(OperatingSystem.IsMacOS() ? "DYLD_LIBRARY_PATH" : "LD_LIBRARY_PATH"),
        .. Prefixes().SelectMany(prefix => Under(prefix).Skip(1)),
        .. OperatingSystem.IsWindows() ? OnPath() : OfTheLoader(),
    ]);

    /// <summary>A folder that the user names may be a prefix, or hold the libraries itself.</summary>
    public static string[] Under(string folder) => Array.ConvertAll(Below, below => Path.Join(folder, below));

    public static string[] Existing(string[] folders) =>
    [
        .. folders.Where(Directory.Exists)
            .Select(folder => LibraryFile.RealPath(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))))
            .Distinct(),
    ];

    private static string[] Prefixes() =>
    [
        .. OfOurWheel(),
        .. Listed("VIRTUAL_ENV"),
        .. Listed("CONDA_PREFIX"),
        .. OnPath().Select(folder => Path.Join(folder, "..")),
        .. Listed("HOME").Select(home => Path.Join(home, ".local")),
        .. Listed("HOMEBREW_PREFIX"),
        .. OperatingSystem.IsWindows() ? [] : new[] { "/opt/homebrew", "/opt/local", "/usr/local", "/usr" },
    ];

    /// <summary>The Python environment that the program lies in, where the wheel gmsh puts its library.</summary>
    private static string[] OfOurWheel()
    {
        for (string? folder = AppContext.BaseDirectory; folder is not null; folder = Path.GetDirectoryName(folder))
            if (Path.GetFileName(folder) is "site-packages" or "dist-packages")
                return [Path.Join(folder, OperatingSystem.IsWindows() ? "../.." : "../../..")];
        return [];
    }

    /// <summary>The folders that Linux has in its loader's cache.</summary>
    private static IEnumerable<string> OfTheLoader()
    {
        string[] lists = Directory.Exists("/etc/ld.so.conf.d") ? Directory.GetFiles("/etc/ld.so.conf.d", "*.conf") : [];
        return lists.Append("/etc/ld.so.conf").SelectMany(LinesOf).Where(line => line.StartsWith('/')).Select(line => line.Trim());
    }

    private static string[] LinesOf(string file)
    {
        try
        {
            return File.Exists(file) ? File.ReadAllLines(file) : [];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    /// <summary>Without relative entries, which would load code from whatever folder the user works in.</summary>
    private static string[] OnPath() => Array.FindAll(Listed("PATH"), Path.IsPathFullyQualified);

    private static string[] Listed(string variable) =>
        (Environment.GetEnvironmentVariable(variable) ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
}
