namespace EitPlugin.Gmsh;

/// <summary>A worker that loads Gmsh while the program is still starting. The first script takes it.</summary>
internal sealed class EarlyWorker : IDisposable
{
    private static EarlyWorker? waiting;

    private readonly Thread starter;
    private GmshProcess? worker;

    /// <param name="isWanted">Asked on another thread.</param>
    public EarlyWorker(Func<bool> isWanted)
    {
        starter = new Thread(() =>
        {
            try
            {
                worker = isWanted() ? new GmshProcess() : null;
            }
            catch (Exception)
            {
                // A run that needs a worker starts another, and then reports the same failure.
            }
        });
        starter.Start();
        waiting = this;
    }

    /// <summary>The waiting worker, or else a new one.</summary>
    public static GmshProcess OrNew() => Take() ?? new GmshProcess();

    public void Dispose() => Take()?.Dispose();

    private static GmshProcess? Take()
    {
        var early = Interlocked.Exchange(ref waiting, null);
        early?.starter.Join();
        return early?.worker;
    }
}
