using System.Diagnostics;

namespace EitPlugin.Cli.Terminal;

/// <summary>A line for each notice and iteration. On a terminal, a last line also shows what is being done now.</summary>
internal sealed class ProgressView : IProgress<RunEvent>, IDisposable
{
    private const string Spinner = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏", EraseLine = "\r\e[K";

    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Timer? ticker;
    private string? stage = "starting";

    public ProgressView() => ticker = Text.IsLive ? new Timer(_ => Redraw(), null, 0, 100) : null;

    public void Report(RunEvent value)
    {
        stage = value.Stage ?? stage;
        if (LineOf(value) is { } line)
            WriteLine(line);
    }

    /// <summary>What is said of a notice or an iteration; null for a stage.</summary>
    public static string? LineOf(RunEvent news) => news switch
    {
        { Notice: { } notice } => $"{(notice.IsWarning ? "warning" : "note")}: {Text.Plain(notice.Text)}",
        { Iteration: { Number: 0, Conductivity: var sigma } first } =>
            $"uniform fit   misfit {first.Misfit,-9:G4} conductivity {sigma.Order().ElementAt(sigma.Length / 2):G3} S/m",
        { Iteration: { } step } =>
            $"iteration {step.Number,-3} misfit {step.Misfit,-9:G4} step {step.StepLength:G2}{(step.Remeshed ? ", new mesh" : "")}",
        _ => null,
    };

    public void Dispose()
    {
        ticker?.Dispose();
        lock (gate)
        {
            stage = null;
            Console.Error.Write(ticker is null ? "" : EraseLine);
        }
    }

    private void WriteLine(string line)
    {
        lock (gate)
            Console.Error.WriteLine(ticker is null ? line : EraseLine + line);
    }

    private void Redraw()
    {
        lock (gate)
            if (stage is not null)
                Console.Error.Write($"{EraseLine}{Spinner[(int)(clock.ElapsedMilliseconds / 100 % Spinner.Length)]} {stage}, {clock.Elapsed.TotalSeconds:F1} s");
    }
}
