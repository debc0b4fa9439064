namespace EitPlugin.Formats;

/// <summary>Opens the readings or the reference of a case, in whichever format they come.</summary>
internal sealed class RecordingReader(EitCase owner, int electrodes, RunLog log)
{
    private readonly ProtocolReader protocols = new(owner, electrodes, log);

    /// <summary>EIDORS' data keep their readings in the field meas.</summary>
    public static Sheet ReadingsIn(DataFile file, RunLog log) =>
        file.Find(log, SecondTable.ByColumns)?.Transposed() ?? file.Find(log, "meas")
        ?? file.AsItIs(log, NamesReadings, mayBeColumn: true).Finite();

    public Recording Readings() => Read(
        new("[data] voltages", owner.Data.Voltages ?? throw owner.Refuse("[data] voltages", "a reconstruction needs readings.")),
        new("[data] imaginary", owner.Data.Imaginary), null);

    /// <summary>It takes the patterns that it lacks from the readings'.</summary>
    public Recording Reference(Protocol fallback) =>
        Read(new("[data] reference", owner.Data.Reference), new("[data] reference_imaginary", owner.Data.ReferenceImaginary), fallback);

    private Recording Read(Named real, Named imaginary, Protocol? fallback)
    {
        string? path = real.Table!.Name is { } name ? DataFile.Locate(name, owner).Path : null;
        var device = path is null ? null : Device.Of(path);
        if (device is not null && imaginary.Table is not null)
            throw owner.Refuse(imaginary.Key, $"{path} is a device's file, which holds all that the device measured.");
        var recording = device is null ? FromTable(real, imaginary, fallback) : FromDevice(device.Read(path!, owner, electrodes, log));
        if (recording.Frequencies.Count == 0 && owner.Data.Frequencies is { Count: > 0 } frequencies)
            return FrequencyChoice.OfFrames(recording, frequencies, owner, log);
        if (recording.Frequencies.Count == 0 && owner.Data.Frequency is not null && fallback is null && !owner.Estimate.Permittivity)
            log.Warn("[data] frequency is not used: the readings are not of several frequencies.");
        return recording;
    }

    private static bool NamesReadings(Label name) =>
        Roles.Of(name) is Role.Voltage or Role.Resistance or Role.Magnitude or Role.Frame
            || name.HasAny("meas", "samples", "records");

    private Recording FromTable(Named real, Named imaginary, Protocol? fallback)
    {
        var file = DataFile.Open(real.Table!, owner, real.Key);
        var sheet = imaginary.Table is { } parts
            ? SecondTable.Join(ReadingsIn(file, log), DataFile.Open(parts, owner, imaginary.Key), why => owner.Refuse(imaginary.Key, why), log)
            : (owner.Estimate.Permittivity ? SecondTable.WithPhasesIn(file, log) : null) ?? ReadingsIn(file, log);
        if (sheet.Real.All.All(value => value is 0 or double.NaN))
            throw sheet.Refuse("every reading is zero or missing.");
        if (fallback is null)
            PositionsInData.WarnIfOverruled(owner, file, sheet, log);
        (sheet, double? frequency, double[] frequencies) = RowChoice.AtOneFrequency(sheet, owner, log);
        var list = ElectrodeColumns.In(sheet, log);
        if (list is not null && owner.Data is not { Currents: null, Measure: null })
            log.Note($"{sheet.Source} names the electrodes of each reading, so [data] currents and measure are not used for it.");
        var recording = list is not null
            ? new Quadrupoles(owner, electrodes, log).Read(list, protocols.Amperes)
            : new ReadingsTable(owner, electrodes, log)
                .Read(RowChoice.OfOneQuantity(sheet, owner.Estimate.Permittivity, log), protocols, () => protocols.Read(file, fallback));
        if (recording.ImaginaryAt is not null && !owner.Estimate.Permittivity)
            log.Note($"{sheet.Source}: the readings are complex; their real parts are used.");
        return recording with { Frequency = frequency, Frequencies = frequencies };
    }

    private Recording FromDevice(Recording recording)
    {
        if (owner.Data.Currents is not null)
            log.Note($"{recording.Source} holds its currents, so [data] currents is not used for it.");
        if (protocols.Amperes != 1)
            log.Warn($"{recording.Source} gives its currents in amperes, and [data] amplitude and current_unit multiply them by " +
                $"{protocols.Amperes}.");
        var currents = Patterns.Scaled(recording.Protocol.Currents, protocols.Amperes);
        return recording with { Protocol = recording.Protocol with { Currents = currents } };
    }

    /// <summary>A table of the case, and its key.</summary>
    private sealed record Named(string Key, Table? Table);
}
