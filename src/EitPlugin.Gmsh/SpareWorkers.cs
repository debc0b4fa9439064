namespace EitPlugin.Gmsh;

/// <summary>An idle worker, and what it has answered if its script would answer the same again.</summary>
internal sealed record Spare(GmshProcess? Worker, Replies? Replies);

/// <summary>
/// Keeps workers from one run to the next, which saves loading Gmsh. A script may leave options set in its worker,
/// so each serves again only a script of the very same text.
/// </summary>
/// <param name="most">By default one for a true body, and one for its model.</param>
internal sealed class SpareWorkers(int most = 2) : IDisposable
{
    private readonly List<(string Script, Spare Spare)> idle = [];

    /// <summary>For the runs that bring none. Without it, no worker outlives its run.</summary>
    public static SpareWorkers? Shared { get; set; }

    public Spare? Take(string script)
    {
        lock (idle)
        {
            var found = idle.Find(entry => entry.Script == script);
            idle.Remove(found);
            return found.Spare;
        }
    }

    public void Keep(string script, Spare spare)
    {
        lock (idle)
        {
            idle.Add((script, spare));
            if (idle.Count > most)
                Take(idle[0].Script)!.Worker?.Dispose();
        }
    }

    public void Dispose() => idle.ForEach(entry => entry.Spare.Worker?.Dispose());
}
