using EitPlugin.Analyses;
using EitPlugin.Physics;
using EitPlugin.Preparation;

namespace EitPlugin.Simulation;

/// <summary>
/// The voltages of many targets in one body. The mesh is made and ordered once, so a sample costs one factorisation.
/// Samples are read and their voltages put aside a batch at a time.
/// </summary>
internal sealed class TargetStack(Workspace workspace, Target target, FittedMesh fitted)
{
    /// <summary>Each thread holds a factor of its own.</summary>
    private const int MostThreads = 16;

    private const int SamplesPerThread = 16, HeldBytes = 1 << 20;

    /// <summary>The mesh follows no sample's edges, which leaves more error than very fine cells at the electrodes would save.</summary>
    public static MeshSizes Sizes(Workspace workspace)
    {
        var (usual, given) = (workspace.Sizes(simulation: true), workspace.Case.Mesh);
        var lighter = usual with { EdgeSize = 6 * usual.EdgeSize, Growth = 2.4 * usual.Growth };
        return workspace.Rig.IsUpright ? usual : workspace.Choose(lighter.With(given));
    }

    /// <param name="first">The first sample's result, without noise.</param>
    public Result Add(Result first)
    {
        int count = target.Stacked!.Value;
        workspace.Log.Note($"{PixelTarget.Key} is a stack of {count} samples, whose readings are in voltages.npy. All else shows the first.");
        var readings = new Spool(HeldBytes);
        workspace.Log.Time("solving", () => Solve(first, count, readings));
        var shape = ResultFiles.AsListed(first.Voltages!, first.Protocol);
        return first.WithArray("voltages", new ResultArray([count, shape.Rows, shape.Columns], new LazyList<double[]>(count, n => readings[n])));
    }

    private int Solve(Result first, int count, Spool readings)
    {
        var samples = target.SamplesIn(fitted);
        double[] contacts = [.. first.Electrodes.Select(electrode => electrode.Contact!.Value)];
        var models = new IDiscreteModel?[Math.Min(Math.Min(Environment.ProcessorCount, MostThreads), count)];
        try
        {
            for (int thread = 0; thread < models.Length; thread++)
                models[thread] = UprightModel.OrPlain(workspace.Plugins.Forward, fitted);
            foreach (int[] batch in Enumerable.Range(0, count).Chunk(SamplesPerThread * models.Length))
            {
                var solved = new double[batch.Length][];
                Cores.Split(models.Length, 1, (thread, end) =>
                {
                    for (int n = batch.Length * thread / models.Length; n < batch.Length * end / models.Length; n++)
                    {
                        workspace.Cancellation.ThrowIfCancellationRequested();
                        var solution = models[thread]!.Solve(fitted.Mesh, Named(samples, batch[n]), contacts);
                        solved[n] = Readings(solution, first, batch[n]);
                    }
                });
                Array.ForEach(solved, readings.Add);
            }
            return count;
        }
        finally
        {
            Array.ForEach(models, model => model?.Dispose());
        }
    }

    private static double[] Named(Func<int, double[]> samples, int sample)
    {
        try
        {
            return samples(sample);
        }
        catch (InputException refusal)
        {
            throw new InputException($"{refusal.Message} This is sample {sample + 1} of the stack.", refusal);
        }
    }

    /// <summary>With the gaps of the first, and as voltages.csv has them.</summary>
    private double[] Readings(IForwardSolution solution, Result first, int sample)
    {
        var readings = LayoutJudge.Without(first.Protocol!.Readings(solution.Fields.Resistance), (p, k) => double.IsNaN(first.Voltages![p, k]));
        if (workspace.Case.Noise is { } noise)
            (noise with { Seed = SeedOf(noise.Seed, sample) }).AddTo(readings);
        return ResultFiles.AsListed(readings, first.Protocol).Values;
    }

    /// <summary>A large stride, so that a stack with the next seed, as a test set may have, does not repeat this one's noise.</summary>
    private static int SeedOf(int seed, int sample) => (int)((seed + 1_327_217_885L * sample) % int.MaxValue);
}
