namespace EitPlugin.Formats;

/// <summary>Finds the frequency that a case asks for among those of a file.</summary>
internal static class FrequencyChoice
{
    /// <summary>People round a frequency when they name it.</summary>
    private const double Rounding = 0.01;

    public static string List(IEnumerable<double> hertz) => TextFile.List(hertz.Select(each => $"{each:0.###}"), most: 12);

    public static bool IsSame(double named, double held) => Math.Abs(held - named) <= Rounding * named;

    /// <summary>The index of [data] frequency, or else of the first.</summary>
    public static int Among(IReadOnlyList<double> held, string source, EitCase owner, RunLog log)
    {
        if (owner.Data.Frequency is { } wanted)
            return IndexOf(wanted, held, cause => owner.Refuse("[data] frequency", $"{source} {cause}"));
        if (held.Count > 1)
            log.Warn($"{source} holds {List(held)} Hz, and the first is used. Choose with [data] frequency, " +
                "or image all with sweep = true.");
        return 0;
    }

    public static int IndexOf(double wanted, IReadOnlyList<double> held, Func<string, InputException> refuse)
    {
        int nearest = Enumerable.Range(0, held.Count).MinBy(index => Math.Abs(held[index] - wanted));
        return IsSame(wanted, held[nearest]) ? nearest : throw refuse($"holds only {List(held)} Hz.");
    }

    /// <summary>One frequency of a recording that names none, and whose frames run through those of [data] frequencies.</summary>
    public static Recording OfFrames(Recording recording, IReadOnlyList<double> held, EitCase owner, RunLog log)
    {
        if (recording.Numbers.Count % held.Count != 0)
            throw owner.Refuse("[data] frequencies", $"{recording.Source} names no frequency, so it needs a frame for each of " +
                $"these {held.Count}, but it holds {recording.Span}.");
        int chosen = Among(held, recording.Source, owner, log);
        return recording.Through(part => index => part(index * held.Count + chosen)) with
        {
            Numbers = [.. Enumerable.Range(1, recording.Numbers.Count / held.Count)],
            Frequency = held[chosen],
            Frequencies = held,
            FrameRate = recording.FrameRate / held.Count,
        };
    }
}
