using EitPlugin.Cli.Terminal;
using EitPlugin.Gmsh;

namespace EitPlugin.Cli.Starting;

/// <summary>Puts other cores to work on what a run will need, before its arguments have even been parsed.</summary>
internal static class HeadStart
{
    public static int Run(string[] args, Func<int> work)
    {
        if (args is not [var command and ("reconstruct" or "simulate" or "mesh"), var path, .. var rest] || IsBatch(rest))
            return work();
        var profile = CodeProfile.Start(command);
        using var worker = new EarlyWorker(isWanted: () => SeemsScripted(path));
        int code = work();
        if (code is ExitCode.Done or ExitCode.NotConverged)
            profile?.Renew();
        return code;
    }

    /// <summary>Its cases run in processes of their own.</summary>
    private static bool IsBatch(string[] rest) =>
        rest is [[not '-', ..], ..] || Array.Exists(rest, argument => argument.Split('=')[0] is "--each" or "--slurm");

    /// <summary>A wrong guess costs only time. A pipe has no length, and must be left for the reader of the case.</summary>
    private static bool SeemsScripted(string path) =>
        new FileInfo(path) is { Exists: true, LinkTarget: null, Length: > 0 and < 1_000_000 }
        && File.ReadAllBytes(path).AsSpan().IndexOf("script"u8) >= 0;
}
