using System.Runtime;
using System.Runtime.Loader;
using EitPlugin.Hosting;

namespace EitPlugin.Cli.Starting;

/// <summary>
/// The list of the methods that a command called in its last run, from which .NET prepares them on another core before they are needed.
/// It holds no code and no data, and .NET ignores the list of another build. So it changes only the time that a run takes.
/// </summary>
internal sealed class CodeProfile
{
    private const string Setting = "EIT_CACHE", Copy = "profile";

    private readonly string kept, own;

    /// <summary>.NET rewrites its file in place, so each run has a copy. It writes nothing while the copy's folder is gone.</summary>
    private CodeProfile(string folder, string command)
    {
        (kept, own) = (Path.Combine(folder, $"{command}.profile"), Path.Combine(folder, Path.GetRandomFileName()));
        Directory.CreateDirectory(own);
        try
        {
            if (File.Exists(kept))
                File.Copy(kept, Path.Combine(own, Copy));
            // .NET gives up at the first assembly that it cannot find by name.
            AssemblyLoadContext.Default.Resolving += (_, name) => PluginEntry.BuiltInAssembly(name);
            AssemblyLoadContext.Default.SetProfileOptimizationRoot(own);
            AssemblyLoadContext.Default.StartProfileOptimization(Copy);
        }
        finally
        {
            Directory.Delete(own, recursive: true);
        }
    }

    /// <summary>Null if there is no place to keep it.</summary>
    public static CodeProfile? Start(string command)
    {
        try
        {
            return Folder() is { } folder ? new CodeProfile(folder, command) : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>Keeps this run's list, but only if the last one left much to compile, since writing it takes time.</summary>
    public void Renew()
    {
        if (JitInfo.GetCompiledMethodCount(currentThread: true) < JitInfo.GetCompiledMethodCount() / 4)
            return;
        try
        {
            Directory.CreateDirectory(own);
            AssemblyLoadContext.Default.StartProfileOptimization(null);
            foreach (string written in Directory.GetFiles(own))
                File.Move(written, kept, overwrite: true);
            Directory.Delete(own);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // The next run is only a little slower.
        }
    }

    private static string? Folder()
    {
        if (Environment.GetEnvironmentVariable(Setting) is { Length: > 0 } chosen)
            return chosen == "none" ? null : Path.GetFullPath(chosen);
        string? caches = OperatingSystem.IsWindows() ? Absolute("LOCALAPPDATA")
            : OperatingSystem.IsMacOS() ? Absolute("HOME", "Library/Caches")
            : Absolute("XDG_CACHE_HOME") ?? Absolute("HOME", ".cache");
        return caches is null ? null : Path.Combine(caches, "eit");
    }

    private static string? Absolute(string variable, string below = "") =>
        Environment.GetEnvironmentVariable(variable) is { } folder && Path.IsPathFullyQualified(folder)
            ? Path.Join(folder, below)
            : null;
}
