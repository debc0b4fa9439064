namespace EitPlugin.Preparation;

/// <summary>Work that mostly waits for Gmsh, started early so that the run can do something else meanwhile. None outlives the run.</summary>
internal sealed class Errands(CancellationToken cancellation) : IDisposable
{
    private readonly CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
    private readonly List<Task> started = [];

    /// <summary>Cancelled with the run, and when it ends.</summary>
    public CancellationToken Token => stop.Token;

    /// <summary>Begins to compute a value. Whoever asks for it waits, and gets its failure if it has one.</summary>
    public Lazy<T> Start<T>(Lazy<T> work)
    {
        started.Add(Task.Factory.StartNew(() => work.Value, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default));
        return work;
    }

    public void Dispose()
    {
        stop.Cancel();
        Task.WhenAll(started).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        stop.Dispose();
    }
}
