using EitPlugin.Fitting;
using EitPlugin.Physics;
using EitPlugin.Terms;

namespace EitPlugin.Analyses;

/// <summary>An image for each frame of a recording, after the frames' mean has been reconstructed.</summary>
/// <param name="mean">The solved problem of the mean.</param>
/// <param name="data">The recording.</param>
/// <param name="plan">How the frames are imaged and written.</param>
/// <param name="log">The run's.</param>
internal sealed class Series(Solved mean, Measurements data, SeriesPlan plan, RunLog log)
{
    private readonly CancellationToken cancellation = mean.Problem.Statement.Cancellation;
    private readonly List<int> unfinished = [], empty = [];

    /// <summary>An interrupt keeps the frames that are done.</summary>
    public Result Add(Result result) => log.Time("frames", () =>
    {
        var (store, fit) = (new FrameStore(null), result.Fit!);
        try
        {
            cancellation.ThrowIfCancellationRequested();
            var map = plan.IsLinear ? mean.Method.MapFor(mean.Problem, mean.Readings) : null;
            Fill(store = new FrameStore(map), map);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            log.Warn($"The series was interrupted after {store.Count} of {data.Frames.Count} frames.");
            if (!mean.WasInterrupted)
                fit = fit with { Outcome = new Outcome(Status.Interrupted, "it was interrupted, and the series ends early") };
        }
        Report();
        var series = store.ToSeries() with
        {
            Nodes = result.Mesh.Nodes.Length,
            Rate = data.FrameRate,
            Start = data.Frames[0].Number,
            Output = plan.Output,
        };
        return result with { Series = series.Count > 0 ? series : null, Fit = fit };
    });

    private void Fill(FrameStore store, LinearImaging? map)
    {
        foreach (var batch in data.Frames.Chunk(FrameSeries.Batch))
        {
            Matrix[] readings = [.. batch.Select(frame => mean.Readings.Calibrated(frame.Table))];
            var quick = map?.Of(readings);
            for (int f = 0; f < batch.Length; f++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (quick?[f] is { } frame)
                    store.AddResiduals(batch[f].Number, frame);
                else if (plan.Output > FrameOutput.Report)
                    Solve(store, batch[f].Number, Readings.WithoutOffsets(data.Protocol, readings[f]));
            }
        }
    }

    /// <summary>Every frame starts from the same image, so none depends on those before it.</summary>
    private void Solve(FrameStore store, int number, Matrix readings)
    {
        if (!mean.Readings.Readings.Used(readings).Any(double.IsFinite))
        {
            empty.Add(number);
            return;
        }
        var problem = mean.Method.ForFrame(mean.Problem, mean.Readings.With(readings));
        if (mean.Method.Solve(problem).Status != Status.Converged)
            unfinished.Add(number);
        var body = problem.Best.Body;
        double[] phases = data.Imaginary is null ? [] : mean.Image.DrawPhase(body);
        store.AddImage(number, [.. mean.Image.Draw(body), .. phases], problem.Best.Misfit);
    }

    private void Report()
    {
        int all = data.Frames.Count;
        if (empty.Count > 0)
            log.Warn($"Frame {empty[0]} has none of the readings in use, so it has no image." +
                (empty.Count > 1 ? $" Nor have {empty.Count - 1} more of the {all}, up to frame {empty[^1]}." : ""));
        if (unfinished.Count > 0)
            log.Warn($"The solver did not converge on {unfinished.Count} of {all} frames. The first is frame {unfinished[0]}.");
    }
}

/// <param name="IsLinear">Whether one linear map images the frames, where there is one. Otherwise each is solved for.</param>
/// <param name="Output">Where they are written.</param>
internal sealed record SeriesPlan(bool IsLinear, FrameOutput Output);
