using EitPlugin.Breaths;
using EitPlugin.Fitting;

namespace EitPlugin.Analyses;

/// <summary>The tidal image of the mean breath, and where the air goes in it and in each breath.</summary>
/// <param name="mean">The solved change from breathed out to breathed in.</param>
/// <param name="breathing">The breaths.</param>
/// <param name="data">Their recording.</param>
/// <param name="log">The run's.</param>
internal sealed class Tidal(Solved mean, Breathing breathing, Measurements data, RunLog log)
{
    private const int Batch = 64;

    private static readonly Outcome NoBreathing = new(Status.Stalled, "no breathing was found");

    public Result Add(Result result) => log.Time("breaths", () =>
    {
        if (breathing.Breaths.Count == 0)
            return result with { Breathing = breathing, Fit = result.Fit! with { Outcome = NoBreathing } };
        var lungs = new Lungs(result.Mesh);
        double[] AirOf(double[] sigma) => [.. sigma.Zip(result.Baseline!, (full, empty) => 1 - full / empty)];
        double[] tidal = AirOf(result.Conductivity);
        Breath Measured(Breath breath, double[] sigma) => breath with { Ventilation = lungs.Of(AirOf(sigma)) };
        var found = breathing with { Ventilation = lungs.Of(tidal) };
        if (!mean.WasInterrupted && mean.Problem.Blocks.Count > 0)
            found = found with { Breaths = [.. breathing.Breaths.Zip(Images(), Measured)] };
        return result.WithArray("tidal", tidal) with { Breathing = found };
    });

    /// <summary>
    /// Each breath, scaled to the mean one's size, is so near to it that one linear step from there serves any prior.
    /// </summary>
    private IEnumerable<double[]> Images()
    {
        var (term, image) = (mean.Readings, mean.Image);
        var (response, rotation, levels) = (Response(), term.Residuals.Rotation(), image.Levels(mean.Body));
        foreach (var batch in breathing.Breaths.Chunk(Batch))
        {
            var whitened = batch.SelectMany(breath => term.Readings.Whiten(ExcessOf(breath)));
            var excesses = new Matrix(batch.Length, term.Readings.Count, [.. whitened]);
            var steps = (rotation is null ? excesses : excesses.TimesTransposed(rotation)).Times(response);
            for (int k = 0; k < batch.Length; k++)
                yield return image.Conductivity(image.Shown(Vectors.Sum(levels, 1, steps.Row(k))));
        }
    }

    private Matrix Response()
    {
        using var posterior = new Posterior(mean);
        return posterior.Response();
    }

    private double MeanSize => field > 0 ? field : field = breathing.Breaths.Average(breathing.SizeOf);

    /// <summary>Its calibrated change less the mean breath's; 0 for a reading that it lacks.</summary>
    private Matrix ExcessOf(Breath breath)
    {
        Matrix At(int index) => Recording.Mean(breathing.Around(index).Select(place => data.Recorded[place].Voltages));
        var (full, empty, gains) = (At(breath.Peak), At(breath.Start), mean.Readings.Calibration!.Gains);
        double scale = MeanSize / (breathing.LevelAt(breath.Peak) - breathing.LevelAt(breath.Start));
        double Excess(int p, int k) =>
            gains[p, k] * (scale * (full[p, k] - empty[p, k]) - (data.Voltages[p, k] - data.Reference![p, k]));
        return Matrix.Of(full.Rows, full.Columns, (p, k) => Excess(p, k) is var excess && double.IsFinite(excess) ? excess : 0);
    }
}
