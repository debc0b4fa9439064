using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using EitPlugin.Cli.Terminal;
using EitPlugin.Formats;

namespace EitPlugin.Cli.Commands;

/// <summary>Opens a report in the user's own browser.</summary>
internal static class OpenOption
{
    public static readonly Option<bool> Open = new("--open") { Description = "Opens the report in your browser." };

    /// <summary>The result is saved by now, so a failure is only a warning.</summary>
    public static void Show(string folder)
    {
        string report = Path.GetFullPath(Path.Combine(folder, ResultFiles.Report));
        if (!Started(report))
            Console.Error.WriteLine(Text.Plain($"warning: no browser would open {report}. Open it yourself, here or on another machine."));
    }

    private static bool Started(string report)
    {
        // A browser that xdg-open starts would inherit our output, and hold up whoever reads that until it is closed.
        ProcessStartInfo start = OperatingSystem.IsLinux()
            ? new("/bin/sh", ["-c", "exec xdg-open \"$0\" </dev/null >/dev/null 2>&1", report])
            : new(report) { UseShellExecute = true };
        try
        {
            using Process? opener = Process.Start(start);
            return opener is null || !opener.WaitForExit(TimeSpan.FromSeconds(1)) || opener.ExitCode == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
