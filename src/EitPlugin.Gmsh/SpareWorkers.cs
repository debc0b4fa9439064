namespace EitPlugin.Gmsh;

/// <summary>
/// Keeps idle workers from one run to the next, which saves loading Gmsh. A script may leave options set in its worker,
/// so each serves again only the very same script.
/// </summary>
internal sealed class SpareWorkers : IDisposable
{
    /// <summary>One for a true body, and one for its model.</summary>
    private const int Most = 2;

    private readonly List<(string Script, GmshProcess Worker)> idle = [];

    public GmshProcess? Take(string script)
    {
        lock (idle)
        {
            var found = idle.Find(entry => entry.Script == script);
            idle.Remove(found);
            return found.Worker;
        }
    }

    public void Keep(string script, GmshProcess worker)
    {
        lock (idle)
        {
            idle.Add((script, worker));
            if (idle.Count > Most)
                Take(idle[0].Script)!.Dispose();
        }
    }

    public void Dispose() => idle.ForEach(entry => entry.Worker.Dispose());
}
