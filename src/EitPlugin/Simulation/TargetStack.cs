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
        ResultArray Part(Range part) => new([count, shape.Rows, shape.Columns], new LazyList<double[]>(count, n => readings[n][part]));
        var result = first.WithArray("voltages", Part(..shape.Values.Length));
        return first.ImaginaryVoltages is null ? result : result.WithArray("voltages-imaginary", Part(shape.Values.Length..));
    }

    private int Solve(Result first, int count, Spool readings)
    {
        var samples = target.SamplesIn(fitted, target.Frequency);
        var rerun = new Rerun(workspace, first);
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
                        solved[n] = Listed(rerun.Readings(models[thread]!, Named(samples, batch[n]), batch[n]), first.Protocol);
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

    private static Filling Named(Func<int, Filling> samples, int sample)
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

    /// <summary>As voltages.csv has them, and then any imaginary parts.</summary>
    private static double[] Listed((Matrix Real, Matrix? Imaginary) readings, Protocol? protocol) =>
        [.. new[] { readings.Real, readings.Imaginary }.OfType<Matrix>().SelectMany(part => ResultFiles.AsListed(part, protocol).Values)];
}
