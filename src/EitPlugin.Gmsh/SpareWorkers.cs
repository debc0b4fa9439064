namespace EitPlugin.Gmsh;

/// <summary>An idle worker, and what it has answered if its script would answer the same again.</summary>
internal sealed record Spare(GmshProcess? Worker, Replies? Replies);

/// <summary>
/// Keeps workers from one run to the next, which saves loading Gmsh. A script may leave options set in its worker,
/// so each serves again only a script of the very same text.
/// </summary>
internal sealed class SpareWorkers : IDisposable
{
    /// <summary>One for a true body, and one for its model.</summary>
    private const int Most = 2;

    private readonly List<(string Script, Spare Spare)> idle = [];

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
            if (idle.Count > Most)
                Take(idle[0].Script)!.Worker?.Dispose();
        }
    }

    public void Dispose() => idle.ForEach(entry => entry.Spare.Worker?.Dispose());
}
