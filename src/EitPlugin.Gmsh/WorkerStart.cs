using System.Diagnostics;
using System.Runtime.InteropServices;
using EitPlugin.Numerics;

namespace EitPlugin.Gmsh;

/// <summary>How a worker is started. Its arguments are the files of Gmsh that it is to try.</summary>
internal static class WorkerStart
{
    private const string Settings = """
        {"runtimeOptions": {"tfm": "net10.0", "framework": {"name": "Microsoft.NETCore.App", "version": "10.0.0"}, "rollForward": "Major",
         "configProperties": {"System.Globalization.Invariant": true, "System.GC.Concurrent": false, "System.Runtime.TieredPGO": false}}}
        """;

    /// <summary>Writes what the worker needs into its folder.</summary>
    public static ProcessStartInfo In(string folder)
    {
        File.WriteAllText(Path.Combine(folder, Wire.SettingsFile), Settings);
        string[] files = Libraries.Gmsh.Files();
        var start = SharedHost() is { } host
            ? new ProcessStartInfo(host, ["exec", "--runtimeconfig", Wire.SettingsFile, typeof(WorkerStart).Assembly.Location, .. files])
            : OwnProgram(files);
        start.WorkingDirectory = folder;
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        // The user's saved Gmsh options must not change the mesh, and threads would only compete with ours.
        start.Environment["GMSH_HOME"] = folder;
        start.Environment["OMP_NUM_THREADS"] = start.Environment["OPENBLAS_NUM_THREADS"] = "1";
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        // Most workers end within a second (in hexadecimal milliseconds), before better code could pay for its compiling.
        start.Environment["DOTNET_TC_CallCountingDelayMs"] = "3E8";
        if (OperatingSystem.IsLinux() && files is [var newest, ..])
            LendCppRuntime(newest, start);
        return start;
    }

    /// <summary>The dotnet that this runtime belongs to, or null in a self-contained program.</summary>
    private static string? SharedHost()
    {
        var runtimes = new DirectoryInfo(RuntimeEnvironment.GetRuntimeDirectory()).Parent;
        string name = OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet";
        return runtimes?.Name == "Microsoft.NETCore.App" ? Path.GetFullPath($"../../{name}", runtimes.FullName) : null;
    }

    /// <summary>A self-contained program starts itself again, and <see cref="StartupHook"/> takes over before its Main.</summary>
    private static ProcessStartInfo OwnProgram(string[] files)
    {
        if (AppContext.TryGetSwitch("System.StartupHookProvider.IsSupported", out bool supported) && !supported)
            throw new MissingDependencyException("A self-contained program can run Gmsh only if it is built with StartupHookSupport.");
        return new ProcessStartInfo(Environment.ProcessPath!, [Wire.WorkerArgument, .. files])
        {
            Environment = { ["DOTNET_STARTUP_HOOKS"] = typeof(WorkerStart).Assembly.GetName().Name },
        };
    }

    /// <summary>
    /// .NET loads the system's libstdc++ as it starts, and a process has only one. A Gmsh from conda needs the newer one beside it,
    /// so the worker finds that first, by links in its folder. The rest of that environment stays out of its way.
    /// </summary>
    private static void LendCppRuntime(string gmsh, ProcessStartInfo start)
    {
        string? home = Path.GetDirectoryName(gmsh);
        if (!File.Exists(Path.Join(home, "libstdc++.so.6")) || !IsNewerThanOurs(LibraryFile.At(Path.Join(home, "libstdc++.so.6"))))
            return;
        foreach (string name in new[] { "libstdc++.so.6", "libgcc_s.so.1" })
            if (File.Exists(Path.Join(home, name)))
                File.CreateSymbolicLink(Path.Join(start.WorkingDirectory, name), Path.Join(home, name));
        start.Environment["LD_LIBRARY_PATH"] = $"{start.WorkingDirectory}:{Environment.GetEnvironmentVariable("LD_LIBRARY_PATH")}".TrimEnd(':');
    }

    private static bool IsNewerThanOurs(LibraryFile runtime)
    {
        string? mapping = File.ReadLines("/proc/self/maps").FirstOrDefault(line => line.Contains("/libstdc++.so", StringComparison.Ordinal));
        return mapping is null || runtime.Version > LibraryFile.VersionIn(Path.GetFileName(mapping));
    }
}
