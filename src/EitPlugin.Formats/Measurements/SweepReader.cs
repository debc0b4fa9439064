namespace EitPlugin.Formats;

/// <summary>Reads several frequencies together. What one of them lacks is left out of all, so that their images are comparable.</summary>
internal static class SweepReader
{
    /// <param name="c">A case with [data] sweep or frequencies.</param>
    /// <param name="electrodes">Their number.</param>
    /// <param name="log">Told what is assumed at the main frequency, and what is wrong at any.</param>
    /// <param name="read">Reads the one frequency of a case, under a protocol if one is given.</param>
    public static Measurements Read(EitCase c, int electrodes, RunLog log, Func<EitCase, Protocol?, RunLog, Measurements> read)
    {
        if (c.Data.Series || c.Output.Breaths)
            throw c.Refuse(Key(c), "cannot be given together with a series or breaths. Choose one [data] frequency for those.");
        double[] frequencies = Imaged(c, electrodes);
        InputException NotImaged(string cause) => c.Refuse("[data] frequency", c.Data.Frequency == c.Data.ReferenceFrequency
            ? $"is that of the reference, which gets no image. The sweep {cause}"
            : $"the sweep {cause}");
        int main = c.Data.Frequency is { } wanted ? FrequencyChoice.IndexOf(wanted, frequencies, NotImaged) : 0;
        var first = read(c.At(frequencies[main]), null, log);
        if (frequencies.Length == 1)
            return first;

        Measurements At(double hertz)
        {
            var told = new RunLog();
            var data = read(c.At(hertz), first.Protocol, told);
            foreach (var warning in told.Notices.Where(notice => notice.IsWarning).Except(log.Notices))
                log.Warn($"At {hertz:0.###} Hz: {warning.Text}");
            return data;
        }
        Measurements[] all = [.. frequencies.Select((hertz, index) => index == main ? first : At(hertz))];
        log.Note($"The sweep has {frequencies.Length} frequencies: {FrequencyChoice.List(frequencies)} Hz.");
        var shared = Shared(all, c, log);
        return shared[main] with { Sweep = shared };
    }

    /// <summary>The case at one frequency.</summary>
    public static EitCase At(this EitCase c, double hertz) => c with { Data = c.Data with { Frequency = hertz } };

    private static string Key(EitCase c) => c.Data.Frequencies is null ? "[data] sweep" : "[data] frequencies";

    /// <summary>As the file has them, rising. The reference's own is no image.</summary>
    private static double[] Imaged(EitCase c, int electrodes)
    {
        var whole = c with { Data = c.Data with { Frequency = null } };
        var recording = new RecordingReader(whole, electrodes, new RunLog()).Readings();
        var held = recording.Frequencies;
        if (c.Data.Frequencies is [])
            throw c.Refuse(Key(c), "is empty.");
        if (held.Count == 0)
            throw c.Refuse(Key(c), $"{recording.Source} names no frequencies. If its frames are those, list them in [data] frequencies.");
        double Held(double named) => held[FrequencyChoice.IndexOf(named, held, cause => c.Refuse(Key(c), $"{recording.Source} {cause}"))];
        double[] chosen = [.. (c.Data.Frequencies?.Select(Held) ?? held).Order()];
        if (chosen.Distinct().Count() < chosen.Length)
            throw c.Refuse(Key(c), "has a frequency twice.");
        if (c.Data is not { ReferenceFrequency: { } reference, Reference: null, ReferenceFrames: null })
            return chosen;
        double own = held.MinBy(hertz => Math.Abs(hertz - reference));
        return Array.FindAll(chosen, hertz => hertz != own || !FrequencyChoice.IsSame(reference, own)) is [_, ..] others
            ? others
            : throw c.Refuse(Key(c), "leaves no frequency but the reference's.");
    }

    private static Measurements[] Shared(Measurements[] all, EitCase c, RunLog log)
    {
        static int Count(Measurements some) => some.Voltages.Values.Count(double.IsFinite);
        int[] excluded = [.. all.SelectMany(each => each.Excluded).Distinct().Order()];
        bool IsLacking(int p, int k) => Array.Exists(all, each => double.IsNaN(each.Voltages[p, k]));
        var shared = Array.ConvertAll(all, each => each.Without(IsLacking) with { Excluded = excluded });
        if (Count(shared[0]) == 0)
            throw c.Refuse(Key(c), "no reading is usable at all of the frequencies. Choose fewer with [data] frequencies.");
        if (all.Max(Count) - Count(shared[0]) is > 0 and int lost)
            log.Note($"{lost} readings are left out at all frequencies, because some frequency lacks them.");
        return shared;
    }
}
