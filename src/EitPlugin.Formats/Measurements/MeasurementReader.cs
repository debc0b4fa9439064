namespace EitPlugin.Formats;

/// <summary>Turns the table [data] into a protocol and readings in SI units, and checks them as far as that needs no model.</summary>
internal static class MeasurementReader
{
    private const string VoltagesKey = "[data] voltages";

    /// <summary>The protocol alone. The readings are opened only when the case leaves patterns to them.</summary>
    public static Protocol ReadProtocol(EitCase c, int electrodes, RunLog log) =>
        c.Data is { Voltages: { } voltages } and not { Currents: not null, Measure: not null }
        ? new RecordingReader(c, electrodes, log).Read(voltages, VoltagesKey).Protocol
        : new ProtocolReader(c, electrodes, log).Read(null);

    public static Measurements Read(EitCase c, int electrodes, RunLog log)
    {
        var reader = new RecordingReader(c, electrodes, log);
        var recording = reader.Read(c.Data.Voltages ?? throw c.Refuse(VoltagesKey, "a reconstruction needs readings."), VoltagesKey);
        int[] chosen = ChosenFrames(recording, c, log);
        var protocol = recording.Protocol;
        if (c.Data.Series)
            InputFile.CheckCount((double)chosen.Length * protocol.Currents.Rows * protocol.Measure.Rows, recording.Source);
        RecordedFrame[] series = c.Data.Series
            ? [.. chosen.Select(index => new RecordedFrame(recording.Numbers[index], InVolts(recording, index, c)))]
            : [];

        var data = new Measurements
        {
            Protocol = protocol,
            Voltages = Recording.Mean(c.Data.Series ? series.Select(frame => frame.Voltages)
                : chosen.Select(index => InVolts(recording, index, c))),
            Reference = Reference(reader, recording, c, log),
            Frames = series,
        };
        return Screening.Run(Usable(data, recording, c, log), recording.Source, c.Data.KeepFaulty, log);
    }

    /// <summary>The paths of the files that the table names.</summary>
    public static IEnumerable<string> Files(EitCase c) => new[] { c.Data.Voltages, c.Data.Reference, c.Data.Currents, c.Data.Measure }
        .Where(table => table?.Name is not null && !Patterns.IsName(table)).Select(table => DataFile.Locate(table!.Name!, c).Path).Distinct()
        .SelectMany(path => Directory.Exists(path) ? Sciospec.FilesIn(path).Select(frame => frame.Path) : [path]);

    private static int[] ChosenFrames(Recording recording, EitCase c, RunLog log)
    {
        if (c.Data is { Frames: null, Series: false } && recording.Numbers.Count > 1)
        {
            log.Warn($"{recording.Source} holds {recording.Span}, and the first is used. Choose with [data] frames, " +
                "or image all with series = true.");
            return [0];
        }
        int[] chosen = recording.Choose(c.Data.Frames, cause => c.Refuse("[data] frames", cause));
        if (chosen.Length > 1 && !c.Data.Series)
            log.Note($"The readings are the mean of {chosen.Length} frames.");
        return chosen;
    }

    private static Matrix? Reference(RecordingReader reader, Recording readings, EitCase c, RunLog log)
    {
        if (c.Data is { Reference: null, ReferenceFrames: null })
            return null;
        var recording = c.Data.Reference is { } table ? reader.Read(table, "[data] reference", readings.Protocol) : readings;
        int[] chosen = recording.Choose(c.Data.ReferenceFrames, cause => c.Refuse("[data] reference_frames", cause));
        if (chosen.Length > 1)
            log.Note($"The reference is the mean of {chosen.Length} frames of {recording.Source}.");
        var reference = recording.Under(readings.Protocol, Recording.Mean(chosen.Select(index => InVolts(recording, index, c))));
        return reference.Values.Any(value => Math.Abs(value) > 0)
            ? reference
            : throw new InputException(
                $"{recording.Source}: the reference has none of the readings of {readings.Source}, or they are all zero.");
    }

    private static Matrix InVolts(Recording recording, int index, EitCase c) =>
        Patterns.Scaled(recording.FrameAt(index), recording.Volts ?? Units.Factor(c.Data.VoltageUnit, 'V', c, "[data] voltage_unit"));

    /// <summary>Leaves out what the case excludes, and whatever the readings and the reference do not both have.</summary>
    private static Measurements Usable(Measurements all, Recording recording, EitCase c, RunLog log)
    {
        var wiring = new Wiring(all.Protocol);
        int[] excluded = [.. c.Data.Exclude.Select(number => number - 1).Distinct().Order()];
        if (excluded.Any(m => m < 0 || m >= wiring.Electrodes))
            throw c.Refuse("[data] exclude", $"the electrodes count from 1 to {wiring.Electrodes}.");
        bool driven = c.Data.Driven ?? recording.ReadsDriven;
        if (!driven && c.Data.Driven is null)
            log.Note($"{recording.Source}: the readings on driven electrodes are left out, as this device clips them; " +
                "[data] driven = true keeps them.");

        var kept = all.Without((p, k) => wiring.Uses(p, k, excluded) || (!driven && wiring.IsDriven(p, k)));
        var data = kept.Without((p, k) => double.IsNaN(all.Voltages[p, k] + (all.Reference?[p, k] ?? 0))) with { Excluded = excluded };
        static int Count(Measurements some) => some.Voltages.Values.Count(double.IsFinite);
        if (Count(data) < Count(kept))
            log.Note($"{Count(kept) - Count(data)} readings are left out because the reference lacks them.");
        if (data.Voltages.Values.Any(value => Math.Abs(value) > 1e100))
            throw new InputException($"{recording.Source}: a reading is too large to be a voltage.");
        if (data.Voltages.Values.Any(value => Math.Abs(value) > 0))
            return data;
        throw all.Voltages.Values.Any(value => Math.Abs(value) > 0)
            ? c.Refuse("[data]", "exclude, driven and the reference leave no reading.")
            : new InputException($"{recording.Source}: every reading is zero or missing.");
    }
}
