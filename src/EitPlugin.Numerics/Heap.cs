namespace EitPlugin.Numerics;

internal static class Heap
{
    private const int ManyNodes = 50_000;

    /// <summary>
    /// Gives the dead arrays of a large mesh back to the system. The collector would let the next ones pile on top of them, and
    /// those are the peak of a run's memory.
    /// </summary>
    public static void Trim(Mesh mesh)
    {
        if (mesh.Nodes.Length > ManyNodes)
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }
}
