using System.Diagnostics;
using EitPlugin.Formats;

namespace EitPlugin.Cli.Terminal;

/// <summary>Runs one case, alone or in a batch: it shows the progress, and saves and shows the result.</summary>
internal static class SingleRun
{
    public static Result Run(string command, EitCase source, RunOptions options, string folder, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        ResultFolder.Check(folder);
        Result result;
        using (var progress = new ProgressView())
            result = WorkOf(command)(source, options with { Progress = progress }, cancellation);
        Eit.Save(result, folder);
        ResultView.Show(result, folder, clock.Elapsed.TotalSeconds);
        return result;
    }

    public static Func<EitCase, RunOptions, CancellationToken, Result> WorkOf(string command) => command switch
    {
        "mesh" => Eit.Mesh,
        "simulate" => Eit.Simulate,
        _ => Eit.Reconstruct,
    };
}
