using System.Diagnostics;

namespace EitPlugin.Benchmarks;

/// <summary>How long an imager takes for a frame, once it is built.</summary>
internal static class Frames
{
    private const int Count = 2000;

    public static void Print()
    {
        var source = Eit.Load(Workload.Tank);
        var (empty, full) = (Eit.Simulate(source with { Target = source.Target! with { Inclusions = [] } }), Eit.Simulate(source));
        var imager = Eit.Imager(source with { Data = source.Data with { Voltages = empty.Voltages! } });
        Matrix[] frames = [.. Enumerable.Repeat(full.Voltages!, Count)];

        double[] alone = [.. frames.Select(frame => Milliseconds(() => imager.Change(frame))).Order()];
        double together = Milliseconds(() => imager.Change(frames)) / Count;
        Console.WriteLine($"On {imager.Mesh.Nodes.Length:N0} nodes, a frame alone takes {alone[Count / 2]:F2} ms " +
            $"({alone[Count * 99 / 100]:F2} ms at the 99th percentile of {Count:N0}), and one of a list {together:F2} ms.");
    }

    private static double Milliseconds(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }
}
