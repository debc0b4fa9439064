using EitPlugin.Preparation;

namespace EitPlugin.Inversion;

/// <summary>An image for each frame of a recording, after the frames' mean has been reconstructed.</summary>
/// <param name="setup">The run.</param>
/// <param name="mean">The solved problem of the mean.</param>
/// <param name="readings">Its readings.</param>
internal sealed class Series(Setup setup, Problem mean, Readings readings)
{
    /// <summary>Enough frames for fast matrix products, and few enough for the cache.</summary>
    private const int Batch = 64;

    private readonly List<int> unfinished = [];

    /// <summary>The frames in order. An interrupt keeps those that are done.</summary>
    public List<Frame> Reconstruct(Measurements data)
    {
        var linear = setup.Solver is ILinearSolver solver && mean.Unknowns.Count > 0 ? new LinearImaging(mean, readings, solver) : null;
        List<Frame> frames = [];
        try
        {
            foreach (var batch in data.Frames.Select(frame => Corrected(frame, data.Voltages)).Chunk(linear is null ? 1 : Batch))
            {
                setup.Cancellation.ThrowIfCancellationRequested();
                var whole = linear is null ? [] : Array.FindAll(batch, frame => double.IsFinite(readings.Whiten(frame.Voltages).Sum()));
                frames.AddRange((linear?.Apply(whole) ?? []).Concat(batch.Except(whole).Select(Solved).OfType<Frame>()).OrderBy(frame => frame.Number));
            }
        }
        catch (OperationCanceledException) when (setup.Cancellation.IsCancellationRequested)
        {
            setup.Log.Warn($"The series was interrupted after {frames.Count} of {data.Frames.Count} frames.");
        }
        if (unfinished.Count > 0)
            setup.Log.Warn($"The solver did not converge on {unfinished.Count} of {data.Frames.Count} frames. The first is frame {unfinished[0]}.");
        return frames;
    }

    /// <summary>What the reference did to the mean, it does to each frame.</summary>
    private RecordedFrame Corrected(RecordedFrame frame, Matrix raw)
    {
        double[] values = Vectors.Sum(frame.Voltages.Values, -1, raw.Values);
        Vectors.AddTo(values, 1, readings.Voltages.Values);
        return frame with { Voltages = new Matrix(raw.Rows, raw.Columns, values) };
    }

    /// <summary>Every frame starts from the same image, so none depends on those before it.</summary>
    private Frame? Solved(RecordedFrame frame)
    {
        var own = readings.With(frame.Voltages);
        if (own.Count == 0)
        {
            setup.Log.Warn($"Frame {frame.Number} has none of the readings in use, so it has no image.");
            return null;
        }
        var problem = mean.ForFrame(Residuals.For(own), (Iterate)(setup.Solver is ILinearSolver ? mean.Start : mean.Best));
        if (problem.Unknowns.Count > 0 && setup.Solver.Solve(problem).Status != Status.Converged)
            unfinished.Add(frame.Number);
        return new Frame(frame.Number, problem.Reference.Image(problem.Best.Field, problem.Unknowns.Scale), problem.Best.Misfit);
    }
}
