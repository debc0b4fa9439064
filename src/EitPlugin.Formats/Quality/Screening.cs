namespace EitPlugin.Formats;

/// <summary>Finds clipped readings, loose electrodes and stray readings: those without which the rest is far more reciprocal.</summary>
internal sealed class Screening
{
    /// <summary>How many times smaller the discrepancy must get for a fault to count as found.</summary>
    private const double Gain = 3;

    /// <summary>The discrepancy, in usual deviations, below which nothing is worth leaving out.</summary>
    private const double Harmless = 2;

    /// <summary>A reciprocity error past this is rarely noise.</summary>
    private const double Poor = 0.1;

    private readonly string source;
    private readonly bool keeps;
    private readonly RunLog log;
    private readonly Wiring wiring;
    private Measurements data;
    private Discrepancy now;

    private Screening(Measurements data, string source, bool keeps, RunLog log)
    {
        (this.data, this.source, this.keeps, this.log) = (data, source, keeps, log);
        wiring = new Wiring(data.Protocol);
        now = Discrepancy.Of(data, new Reciprocity(data.Protocol));
    }

    /// <summary>The readings without the faults that were found, unless those are kept, and with their reciprocity and noise.</summary>
    public static Measurements Run(Measurements data, string source, bool keepFaulty, RunLog log) =>
        new Screening(data, source, keepFaulty, log).Run();

    private Measurements Run()
    {
        if (!now.CanTest)
            return data;
        FindClipping();
        FindLooseElectrodes();
        FindStrays();
        if (now.Error > Poor)
            log.Warn($"{source}: the readings break reciprocity by {100 * now.Error:0} %, and a sound device stays within a few. " +
                "Check that [data] currents and measure are those of the device, and that every electrode is in contact.");
        return double.IsFinite(now.Error) ? data with { Reciprocity = now.Error, Noise = now.Noise() } : data;
    }

    private void FindClipping()
    {
        var readings = data.Voltages;
        double top = readings.Values.Where(double.IsFinite).Max(Math.Abs);
        bool IsClipped(int p, int k) => Math.Abs(readings[p, k]) >= 0.995 * top;
        var clipped = now.Places.Where(place => IsClipped(place.Pattern, place.Measurement)).ToList();
        if (clipped.Count >= 3 && Mends(IsClipped))
            LeaveOut(IsClipped, $"{clipped.Count} readings{OnOneElectrode(clipped)} look clipped at ±{top:G3} V, and break reciprocity");
    }

    /// <summary>
    /// A loose electrode also spoils the residuals of the others, so suspects are set aside one by one, and judged against what remains.
    /// </summary>
    private void FindLooseElectrodes()
    {
        var suspects = new List<(int Electrode, double Level)>();
        var rest = now;
        while (suspects.Count < Math.Min(wiring.Electrodes / 4, 8) && rest.Level > Harmless / Gain)
        {
            var levels = rest.Places.SelectMany(place =>
                wiring.Blamed(place.Pattern, place.Measurement).Select(m => (m, Level: rest.At(place))))
                .ToLookup(entry => entry.m, entry => entry.Level);
            var worst = levels.MaxBy(own => own.Average());
            if (worst is null || Discrepancy.Median(worst) < Harmless)
                break;
            suspects.Add((worst.Key, Discrepancy.Median(worst)));
            rest = rest.Without((p, k) => wiring.Blamed(p, k).Contains(worst.Key));
        }
        if (suspects.Count == 0 || !rest.CanTest)
            return;
        foreach (var (electrode, _) in suspects.TakeWhile(suspect => suspect.Level > Gain * rest.Level))
        {
            LeaveOut((p, k) =>
                wiring.Blamed(p, k).Contains(electrode), $"the readings of electrode {electrode + 1} break reciprocity, as if it were loose");
            if (!keeps)
                data = data with { Excluded = [.. data.Excluded.Append(electrode).Order()] };
        }
    }

    /// <summary>Reciprocity cannot tell which of two partners is wrong, so both go.</summary>
    private void FindStrays()
    {
        double bound = Math.Max(Gain * now.Level, Gain * Harmless);
        var strays = now.Places.Where(place => now.At(place) > bound).ToHashSet();
        if (strays.Count == 0 || !Mends((p, k) => strays.Contains((p, k))))
            return;
        var (pattern, measurement) = strays.MaxBy(now.At);
        LeaveOut((p, k) => strays.Contains((p, k)),
            $"{strays.Count} readings{OnOneElectrode([.. strays])} break reciprocity, the worst at pattern {pattern + 1}, " +
                $"measurement {measurement + 1}");
    }

    private bool Mends(Func<int, int, bool> isFaulty) =>
        now.Level > Harmless / Gain && now.Without(isFaulty) is var rest && Gain * rest.Level < now.Level && rest.CanTest;

    private string OnOneElectrode(List<(int Pattern, int Measurement)> places) =>
        Enumerable.Range(0, wiring.Electrodes)
            .Where(m => places.All(place => wiring.Blamed(place.Pattern, place.Measurement).Contains(m))).ToArray() is [int only]
            ? $" of electrode {only + 1}"
            : "";

    private void LeaveOut(Func<int, int, bool> isFaulty, string finding)
    {
        log.Warn($"{source}: {finding}. " +
            (keeps ? "They are kept, as the case asks." : "They are left out; [data] keep_faulty = true keeps them."));
        now = now.Without(isFaulty);
        if (!keeps)
            data = data.Without(isFaulty);
    }
}
