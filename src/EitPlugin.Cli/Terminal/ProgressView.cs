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
        if (value.Notice is { } notice)
            WriteLine($"{(notice.IsWarning ? "warning" : "note")}: {Text.Plain(notice.Text)}");
        if (value.Iteration is { Number: 0 } first)
            WriteLine($"uniform fit   misfit {first.Misfit,-9:G4} conductivity {first.Conductivity.Order().ElementAt(first.Conductivity.Length / 2):G3} S/m");
        else if (value.Iteration is { } iteration)
            WriteLine($"iteration {iteration.Number,-3} misfit {iteration.Misfit,-9:G4} step {iteration.StepLength:G2}{(iteration.Remeshed ? ", new mesh" : "")}");
    }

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
