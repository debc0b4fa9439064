using EitPlugin.Rendering;

namespace EitPlugin.Cli.Terminal;

/// <summary>
/// The last lines of a run: a picture where the terminal can show one, the verdict, the estimates, and where the results are.
/// </summary>
internal static class ResultView
{
    public static void Show(Result result, string folder, double seconds)
    {
        if (Text.IsLive)
            Picture.Draw(result);
        foreach (string line in Lines(result, folder, seconds))
            Console.Error.WriteLine(Text.Plain(line));
    }

    public static IEnumerable<string> Lines(Result result, string folder, double seconds) =>
    [
        .. Verdict(result),
        .. result.Findings,
        .. BreathsView.Lines(result.Breathing),
        .. result.Objects is [] ? ["No object stands out from the noise."] : Array.Empty<string>(),
        .. ObjectText.Of(result).Select((found, index) => $"  object {index + 1}: {found.Line}"),
        .. result.Estimates.Select(estimate => $"  {EstimateText.Of(estimate).Line}"),
        $"Results in {folder} after {seconds:F1} s; open {Path.Combine(folder, "report.html")}",
    ];

    public static string Outcome(Fit fit)
    {
        string ended = fit.Outcome.Status switch
        {
            Status.Converged => "Converged",
            Status.Stalled => "Stalled",
            _ => "Stopped",
        };
        return $"{ended} after {fit.Iterations} iteration{(fit.Iterations == 1 ? "" : "s")}: {fit.Outcome.Reason}.";
    }

    public static string[] Verdict(Result result)
    {
        string body = $"{result.Mesh.Nodes.Length} nodes, {result.Mesh.Cells.Count} cells and {result.Electrodes.Count} electrodes";
        string background = result.IsChange ? "" : $", background {result.Background:G3} S/m";
        return result switch
        {
            { Fit: { } fit } =>
                [Outcome(fit), $"Misfit {fit.Misfit:G3} (1 is the noise), residual {100 * fit.RelativeResidual:G2} %{background}."],
            { Protocol.Listed: { } listed } => [$"Simulated {listed.Length} listed readings on {body}."],
            { Voltages: { } voltages } => [$"Simulated {voltages.Rows} × {voltages.Columns} readings on {body}."],
            _ => [$"Meshed: {body}."],
        };
    }
}
