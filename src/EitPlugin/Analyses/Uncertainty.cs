using EitPlugin.Fitting;

namespace EitPlugin.Analyses;

/// <summary>The standard deviations of the conductivity and of the electrodes, where the priors are Gaussian.</summary>
internal sealed class Uncertainty(Solved solved, RunLog log)
{
    public Result Add(Result result)
    {
        var blocks = solved.Problem.Blocks;
        if (!blocks.IsGaussian || blocks.Count == 0 || result.Fit!.Outcome.Status == Status.Interrupted)
            return result;
        try
        {
            using var posterior = log.Time("uncertainty", () => new Posterior(solved));
            return log.Time("uncertainty", () => OfImage(OfElectrodes(result, posterior), posterior));
        }
        catch (OperationCanceledException) when (solved.Problem.Statement.Cancellation.IsCancellationRequested)
        {
            log.Warn("The run was interrupted before the image had its uncertainty.");
            return result;
        }
    }

    private Result OfElectrodes(Result result, Posterior posterior)
    {
        (Slot Owner, NamedValue Value)[] values = [.. solved.Values.Where(entry => entry.Value.Electrode is not null)];
        var found = values.Zip(posterior.Deviations(values), (entry, deviation) => (entry.Value, Deviation: deviation))
            .ToDictionary(pair => (pair.Value.Electrode, pair.Value.Name));

        Electrode WithUncertainty(Electrode electrode, int m)
        {
            double? Absolute(string name) => found.TryGetValue((m, name), out var own) ? own.Deviation : null;
            // A bent body stretches its electrodes, and their uncertainty with them.
            double? Relative(string name) => found.TryGetValue((m, name), out var own) ? own.Deviation / own.Value.Value : null;
            var uncertainty = new ElectrodeUncertainty
            {
                Position = Absolute("position"),
                Level = Absolute("level"),
                Width = Relative("width") * electrode.Width,
                Height = Relative("height") * electrode.Height,
                Contact = Absolute("contact"),
            };
            return electrode with { Uncertainty = uncertainty };
        }
        return result with { Electrodes = [.. result.Electrodes.Select(WithUncertainty)] };
    }

    private Result OfImage(Result result, Posterior posterior)
    {
        var (image, sigma, nodes) = (solved.Image, result.Conductivity, solved.Image.Grid.Nodes.Length);
        if (posterior.Slopes.Pieces is [])
            return result;
        if (posterior.ImageDeviations(posterior.Slopes, nodes) is not { } ofLevels)
        {
            log.Note($"The image has {nodes} nodes, too many for the uncertainty of this prior. A larger [mesh] image_size gives it.");
            return result;
        }
        double InSiemens(double deviation, int node) => image.IsKnown(node) ? 0 : image.Scale.Slope(sigma[node]) * deviation;
        double InDegrees(double deviation, int node) => image.IsKnown(node) ? 0 : double.RadiansToDegrees(deviation);
        result = result.WithArray("uncertainty", [.. image.Shown(ofLevels).Select(InSiemens)]);
        return result.ImaginaryVoltages is null
            ? result
            : result.WithArray("phase_uncertainty", [.. image.Shown(posterior.ImageDeviations(posterior.PhaseSlopes, nodes)!).Select(InDegrees)]);
    }
}
