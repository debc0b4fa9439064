using EitPlugin.Analyses;

namespace EitPlugin.Composing;

/// <summary>
/// The images at all frequencies; a run at one frequency is a sweep of one. The geometry is found at the main frequency, and held
/// at the others. Each has its own contacts, noise and prior weights, and begins from its own uniform body.
/// </summary>
internal sealed class Sweep
{
    private readonly Composition main;
    private readonly Found found;
    private readonly RunLog log;
    private readonly List<Entry> others = [];
    private readonly Admittivity?[] admittivities;
    private bool wasInterrupted;

    /// <summary>Fits the other frequencies, once the main one has been found.</summary>
    public Sweep(Composition main, Found found, RunLog log)
    {
        (this.main, this.found, this.log) = (main, found, log);
        wasInterrupted = found.Solved.WasInterrupted;
        foreach (var observation in main.OtherFrequencies.TakeWhile(_ => !wasInterrupted))
            if (log.Aside(Lead(observation.Data.Frequency), () => Fit(observation)) is { } entry)
                others.Add(entry);

        (Observation Observation, PhaseRange? Range)[] all =
        [
            (main.Observation, RangeOf(main.Observation, found)),
            .. others.Select(entry => (entry.Observation, entry.Range)),
        ];
        var conventions = all[0].Range is null ? null
            : ConventionChoice.For([.. all.Select(one => (one.Range!, one.Observation.Turning!))], isChange: found.Change is not null, log);
        Admittivity? Of(int k) => conventions is null ? null : new(conventions[k], all[k].Observation.Data.Frequency, log);
        admittivities = [.. Enumerable.Range(0, all.Length).Select(Of)];
    }

    /// <summary>For the main frequency; null if it is real.</summary>
    public ComplexResult? Complex => admittivities[0] is { } own ? new(found.Solved, own, main.Observation.Turning!.AsRead) : null;

    /// <summary>Makes the other frequencies ready. A device may fail at some, and that must not cost the images of the rest.</summary>
    public static Observation[] Others(Measurements data, Func<Measurements, Observation> observe, RunLog log)
    {
        Observation? Tried(Measurements other)
        {
            try
            {
                return observe(other);
            }
            catch (InputException refusal)
            {
                log.Warn($"This frequency is left out, and has no image. {refusal.Message}");
                return null;
            }
        }
        var rest = data.Sweep.Where(other => other.Frequency != data.Frequency);
        return [.. rest.Select(other => log.Aside(Lead(other.Frequency), () => Tried(other))).OfType<Observation>()];
    }

    /// <summary>Adds all images to the result of the main frequency, whose own is settled.</summary>
    public Result Add(Result result)
    {
        if (main.OtherFrequencies is [])
            return result;
        static SpectralImage Of(Observation observation, Result image) =>
            new(observation.Data.Frequency!.Value, image.Conductivity, image.PointArrays);
        SpectralImage Settled(Entry entry, Admittivity? admittivity) => log.Aside(
            Lead(entry.Observation.Data.Frequency), () => Of(entry.Observation, admittivity?.AtNodes(entry.Image) ?? entry.Image));
        var own = result with { PointArrays = result.PointArrays.Where(array => array.Key != "seen").ToDictionary() };
        var images = others.Zip(admittivities.Skip(1), Settled).Append(Of(main.Observation, own));
        var fit = result.Fit! with { Outcome = Judged(result.Fit.Outcome) };
        return result with { Spectrum = [.. images.OrderBy(image => image.Frequency)], Fit = fit };
    }

    private static string Lead(double? hertz) => $"At {hertz:0.###} Hz: ";

    private static PhaseRange? RangeOf(Observation observation, Found fit) =>
        observation.Turning is null ? null : PhaseRange.Of(fit.Solved, observation.Baseline(fit));

    /// <summary>Null if it was interrupted.</summary>
    private Entry? Fit(Observation observation)
    {
        var composition = main.At(observation, found);
        try
        {
            var fit = new Search(composition, log).Run();
            if (wasInterrupted = fit.Solved.WasInterrupted)
                return null;
            var image = composition.OfImage(fit).Apply(Answer.Of(fit.Solved, observation.Data, log));
            var outcome = image.Fit!.Outcome;
            if (outcome.Status != Status.Converged)
                log.Warn($"The solver did not converge: {outcome.Reason}.");
            return new Entry(observation, image with { Fit = null }, RangeOf(observation, fit), outcome);
        }
        catch (OperationCanceledException) when (found.Solved.Problem.Statement.Cancellation.IsCancellationRequested)
        {
            wasInterrupted = true;
            return null;
        }
    }

    /// <summary>A sweep has converged only if all of it has.</summary>
    private Outcome Judged(Outcome own)
    {
        if (wasInterrupted)
            return new Outcome(Status.Interrupted,
                $"it was interrupted after {others.Count + 1} of {main.OtherFrequencies.Length + 1} frequencies");
        return own.Status == Status.Converged && others.Find(entry => entry.Outcome.Status != Status.Converged) is { } failed
            ? failed.Outcome with { Reason = $"at {failed.Observation.Data.Frequency:0.###} Hz {failed.Outcome.Reason}" }
            : own;
    }

    /// <summary>What is kept of another frequency's fit. A complex image is still as it was fitted.</summary>
    private sealed record Entry(Observation Observation, Result Image, PhaseRange? Range, Outcome Outcome);
}
