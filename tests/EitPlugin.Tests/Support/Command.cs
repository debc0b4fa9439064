using System.Diagnostics;

namespace EitPlugin.Tests;

/// <summary>Runs programs as a user does.</summary>
internal sealed record Command(int ExitCode, string Output, string Errors)
{
    public static string EitPath { get; } = Path.Combine(AppContext.BaseDirectory, "eit");

    public static Command Eit(string folder, params string[] arguments) => Run(new ProcessStartInfo(EitPath, arguments) { WorkingDirectory = folder });

    public static Command Run(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        string errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        return new Command(process.ExitCode, output.Result, errors);
    }
}
