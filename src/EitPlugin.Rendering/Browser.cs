using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace EitPlugin.Rendering;

/// <summary>Finds Chromium, Chrome or Edge, and runs a page in it without a window or a network.</summary>
internal static class Browser
{
    public const string Setting = "EIT_BROWSER";

    public static string Advice { get; } = "Install Chromium, Chrome or Edge"
        + (OperatingSystem.IsLinux() ? " (Debian: sudo apt install chromium; Ubuntu: sudo snap install chromium)" : "")
        + $", or give its path with --browser or {Setting}.";

    /// <summary>WebGL in software, which gives the same picture with or without a graphics card.</summary>
    public static IReadOnlyList<string> Flags { get; } =
    [
        "--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-accelerated-2d-canvas", "--disable-gpu-compositing",
        "--no-first-run", "--disable-extensions", "--disable-dev-shm-usage",
        "--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic",
        "--host-resolver-rules=MAP * ~NOTFOUND",
    ];

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private static readonly string[] Candidates =
    [
        "chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "microsoft-edge", "msedge",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        "/Applications/Chromium.app/Contents/MacOS/Chromium",
        "/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
        @"C:\Program Files\Google\Chrome\Application\chrome.exe",
        @"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
    ];

    /// <summary>The path of the browser that <paramref name="choice"/> or the setting names, or else of the first one installed.</summary>
    public static string? Installed(string? choice = null) =>
        Chosen(choice) is { } name ? Locate(name) : Candidates.Select(Locate).FirstOrDefault(path => path is not null);

    public static string Find(string? choice = null) => Installed(choice) ?? throw new MissingDependencyException(
        $"A picture needs a browser, and {(Chosen(choice) is { } name ? $"{name} was not" : "none was")} found. {Advice}");

    /// <summary>The document of a page, once its scripts have run.</summary>
    public static string Load(string browser, string page, CancellationToken cancellation)
    {
        DirectoryInfo profile = TemporaryFolder.Create("eit-browser-");
        // Chromium refuses to start as root with its sandbox.
        string[] sandbox = Environment.IsPrivilegedProcess && OperatingSystem.IsLinux() ? ["--no-sandbox"] : [];
        string[] arguments = ["--headless", .. Flags, .. sandbox, $"--user-data-dir={profile.FullName}", "--dump-dom", AddressOf(page)];
        try
        {
            using Process process = Process.Start(new ProcessStartInfo(browser, arguments)
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardOutputEncoding = Encoding.UTF8,
            })!;
            Task<string> document = process.StandardOutput.ReadToEndAsync(cancellation), errors = process.StandardError.ReadToEndAsync(cancellation);
            bool ended;
            using (cancellation.Register(() => process.Kill(entireProcessTree: true)))
                ended = process.WaitForExit(Patience);
            cancellation.ThrowIfCancellationRequested();
            if (!ended)
            {
                process.Kill(entireProcessTree: true);
                throw new MissingDependencyException($"{browser} gave no picture within {Patience.TotalMinutes} minutes. {Advice}");
            }
            return process.ExitCode == 0
                ? document.Result
                : throw new MissingDependencyException($"{browser} failed with code {process.ExitCode}: {errors.Result.Trim().Split('\n')[^1]}\n{Advice}");
        }
        catch (Win32Exception failure)
        {
            throw new MissingDependencyException($"{browser} does not start: {failure.Message}\n{Advice}");
        }
        finally
        {
            Remove(profile);
        }
    }

    /// <summary>The file: address of a path, in which '#', '?' and '%' are ordinary characters.</summary>
    public static string AddressOf(string path) =>
        "file:///" + string.Join('/', Path.GetFullPath(path).TrimStart('/').Split(Path.DirectorySeparatorChar).Select(Uri.EscapeDataString))
            .Replace("%3A", ":", StringComparison.Ordinal);

    private static string? Chosen(string? choice) => (choice ?? Environment.GetEnvironmentVariable(Setting)) is { Length: > 0 } name ? name : null;

    private static string? Locate(string name)
    {
        if (name.Contains('/') || name.Contains('\\'))
            return File.Exists(name) ? Path.GetFullPath(name) : null;
        return (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? Path.ChangeExtension(name, ".exe") : name))
            .FirstOrDefault(File.Exists);
    }

    private static void Remove(DirectoryInfo profile)
    {
        try
        {
            profile.Delete(recursive: true);
        }
        catch (IOException)
        {
            // One of the browser's processes is still closing its files. The picture does not depend on them.
        }
    }
}
