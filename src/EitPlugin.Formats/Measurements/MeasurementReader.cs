namespace EitPlugin.Formats;

/// <summary>Turns the table [data] into a protocol and readings in SI units, and checks them as far as that needs no model.</summary>
internal static class MeasurementReader
{
    /// <summary>The protocol alone. The readings are opened only when the case leaves patterns to them.</summary>
    public static Protocol ReadProtocol(EitCase c, int electrodes, RunLog log) =>
        c.Data is { Voltages: not null } and not { Currents: not null, Measure: not null }
        ? new RecordingReader(c, electrodes, log).Readings().Protocol
        : new ProtocolReader(c, electrodes, log).Read(null);

    public static Measurements Read(EitCase c, int electrodes, RunLog log) => c.Data is { Sweep: false, Frequencies: null }
        ? ReadOne(c, electrodes, null, log)
        : SweepReader.Read(c, electrodes, log, (one, protocol, told) => ReadOne(one, electrodes, protocol, told));

    /// <summary>The paths of the files that the table names.</summary>
    public static IEnumerable<string> Files(EitCase c) =>
        new[] { c.Data.Voltages, c.Data.Imaginary, c.Data.Reference, c.Data.ReferenceImaginary, c.Data.Currents, c.Data.Measure }
        .Where(table => table?.Name is not null && !Patterns.IsName(table)).Select(table => DataFile.Locate(table!.Name!, c).Path).Distinct()
        .SelectMany(path => Directory.Exists(path) ? SciospecFolder.FilesIn(path).Select(frame => frame.Path) : [path]);

    /// <summary>The readings at one frequency, under their own protocol unless one is <paramref name="shared"/>.</summary>
    private static Measurements ReadOne(EitCase c, int electrodes, Protocol? shared, RunLog log)
    {
        var own = new RecordingReader(c, electrodes, log).Readings();
        var whole = shared is null ? own : own.Through(part => index => own.Under(shared, part(index))) with { Protocol = shared };
        var recording = ComplexReadings.Wanted(whole, c, "imaginary", log);
        int[] chosen = FrameChoice.Indices(recording, c, log);
        var (readings, reference) = (FrameChoice.Of(recording, chosen, c), ReferenceReader.Read(recording, chosen, c, log));
        var data = new Measurements
        {
            Protocol = recording.Protocol,
            Voltages = readings.Mean(),
            Imaginary = readings.MeanImaginary(),
            Frequency = recording.Frequencies.Count > 0 ? recording.Frequency : c.Data.Frequency ?? recording.Frequency,
            Frames = FrameChoice.UsesEachFrame(c) ? readings.Frames : [],
            FrameRate = c.Data.FrameRate ?? recording.FrameRate,
            Layouts = recording.Layouts,
        };
        data = reference is null ? data : ReferenceReader.AddTo(data, reference, recording.Source, c);
        data = WithoutFailing(Usable(data, recording, c, log), readings, reference, c, log);
        data = ComplexReadings.Screen(data, some => Screening.Run(some, recording.Source, c.Data.KeepFaulty, log));
        return ComplexReadings.WithPhase(data, whole, chosen[0], log);
    }

    private static Measurements WithoutFailing(Measurements data, FrameChoice readings, FrameChoice? reference, EitCase c, RunLog log)
    {
        var failing = new FailingElectrodes(c.Data.KeepFaulty, c.Data.FrameRate, log);
        return reference is null || ReferenceEquals(reference.Recording, readings.Recording)
            ? failing.LeaveOut(data, readings.Recording, readings.Along(reference?.Frames ?? []))
            : failing.LeaveOut(failing.LeaveOut(data, readings.Recording, readings.Frames), reference.Recording, reference.Frames);
    }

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
        if (data.Voltages.Values.Concat(data.Imaginary?.Values ?? []).Any(value => Math.Abs(value) > 1e100))
            throw new InputException($"{recording.Source}: a reading is too large to be a voltage.");
        if (data.Voltages.Values.Any(value => Math.Abs(value) > 0))
            return data;
        throw all.Voltages.Values.Any(value => Math.Abs(value) > 0)
            ? c.Refuse("[data]", "exclude, driven and the reference leave no reading.")
            : new InputException($"{recording.Source}: every reading is zero or missing.");
    }
}
