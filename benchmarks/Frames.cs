using System.Diagnostics;
using EitPlugin.Inversion;
using EitPlugin.Preparation;

namespace EitPlugin.Benchmarks;

/// <summary>How many frames a second one-step turns into images, once its matrix is built.</summary>
internal static class Frames
{
    private const int Count = 10_000, Batch = 64;

    public static void Print()
    {
        var source = Eit.Load(Workload.Tank, "solver.plugin=\"one-step\"");
        var simulated = Eit.Simulate(source);
        using var setup = new Setup(source, new RunOptions(), CancellationToken.None);
        using var meshes = ProblemBuilder.Meshes(setup);
        var (problem, readings) = ProblemBuilder.Build(setup, new Measurements { Protocol = simulated.Protocol!, Voltages = simulated.Voltages! }, meshes);
        var imaging = new LinearImaging(problem, readings, (ILinearSolver)setup.Solver);

        var clock = Stopwatch.StartNew();
        int images = Enumerable.Range(1, Count).Select(number => new RecordedFrame(number, simulated.Voltages!)).Chunk(Batch).Sum(batch => imaging.Apply(batch).Length);
        Console.WriteLine($"\none-step: {images / clock.Elapsed.TotalSeconds:N0} frames a second, of {problem.Reference.Mesh.Nodes.Length:N0} nodes each");
    }
}
