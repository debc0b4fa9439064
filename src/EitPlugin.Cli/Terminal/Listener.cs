namespace EitPlugin.Cli.Terminal;

/// <summary>Hears of a run at once and in order, which <see cref="Progress{T}"/> does not.</summary>
internal sealed class Listener(Action<RunEvent> hear) : IProgress<RunEvent>
{
    public void Report(RunEvent value) => hear(value);
}
