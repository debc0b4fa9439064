namespace EitPlugin.Formats;

/// <summary>Says what a data or mesh file holds and how good its readings look, with no case and no solve.</summary>
internal static class Inspector
{
    /// <summary>The lines that describe FILE, FILE:variable or a folder of frames.</summary>
    public static IEnumerable<string> OfFile(string name, RunLog log)
    {
        var c = new EitCase { Data = new() { Voltages = name } };
        var (path, variable) = DataFile.Locate(name, c);
        if (BodySummary.OfFile(path, variable, log) is { } body)
            return body;
        if (Device.Of(path)?.Glance(path, log) is var (heading, electrodes, first))
            return OfCase(c with { Data = c.Data with { Frames = [first] } }, electrodes, log)
                .Prepend($"{heading}; the first follows");
        var file = DataFile.Open(path, variable);
        return Contents(file).Concat(Readings(file, c, log));
    }

    /// <summary>The lines that describe the readings of a case, as a reconstruction would get them.</summary>
    public static IEnumerable<string> OfCase(EitCase c, int electrodes, RunLog log) =>
        Lines(MeasurementReader.Read(c, electrodes, log));

    private static IEnumerable<string> Contents(DataFile file) => file.Contents switch
    {
        StructArray { Items.Count: 1 } all =>
            all.Descendants().Select(entry => $"{TextFile.Printable(entry.Name)}: {entry.Value.Description}"),
        { } variable => [variable.Description],
        null => [],
    };

    private static IEnumerable<string> Readings(DataFile file, EitCase c, RunLog log)
    {
        Sheet sheet;
        try
        {
            sheet = RecordingReader.ReadingsIn(file, log);
        }
        catch (InputException e) when (file.Contents is StructArray { Items.Count: 1 } or CellArray)
        {
            const string Hint = "To look at the numbers of one variable, name it as FILE:variable.";
            return e.Message.Contains("FILE:variable", StringComparison.Ordinal) ? [Hint] : [e.Message, Hint];
        }
        List<string> lines = [.. TableSummary.Of(sheet.Columns > 4 ? sheet.WithColumnNumbers(new RunLog()) : sheet)];
        if (TableSummary.UnlessReadings(sheet, log) is { } other)
            return [.. lines, other];
        var whole = file.Parent ?? file;
        if (PositionsInData.In(whole, sheet) is { } positions)
            lines.Add($"Electrodes: {TableSummary.OfPoints(positions, log)}");
        int? stated = ElectrodeColumns.In(sheet, new RunLog())?.Highest
            ?? Stimulation.In(whole, log)?.Currents.Columns
            ?? whole.Find(log, ProtocolReader.CurrentNames)?.Rows;
        if (stated is int count && (file.Parent is null || ProtocolGuess.Try(c, count) is not null))
            return [.. lines, .. OfCase(c, count, log)];

        if (ProtocolGuess.Best(sheet, c) is not var (electrodes, currents, measure))
        {
            if (TableSummary.AsPoints(sheet, log) is { } points)
                return [.. lines, points];
            sheet.Sound();
            return [.. lines, "No common protocol makes these reciprocal readings. " +
                "To check them under yours, inspect a case that names it."];
        }
        return
        [
            .. lines, $"Assuming currents = \"{currents}\" and measure = \"{measure}\", the common protocol that fits best:",
            .. OfCase(c with { Data = c.Data with { Currents = currents, Measure = measure } }, electrodes, log),
        ];
    }

    private static IEnumerable<string> Lines(Measurements data)
    {
        var (currents, measure, potentials) = data.Protocol;
        yield return $"Protocol: {currents.Columns} electrodes, " +
            $"{currents.Rows} patterns of up to {currents.Values.Max(Math.Abs):G4}, " +
            $"{measure.Rows} measurements";
        yield return $"Readings: {TableSummary.Range(data.Voltages)}";
        foreach (var each in data.Sweep is [] ? [data] : data.Sweep)
            if (each.Phase is var (common, scatter))
                yield return $"Phase{(each.Frequency is { } hertz ? $" at {hertz:0.###} Hz" : "")}: " +
                    $"the readings share {common:0.0#}°, and scatter by {scatter:0.0#}° about that";
        if (!potentials && !data.Voltages.Values.Any(value => value < 0))
            yield return "Signs: no reading is negative, so a reconstruction takes the signs from its uniform model";
        if (data.Excluded.Count > 0)
            yield return $"Electrodes left out: {string.Join(", ", data.Excluded.Select(m => m + 1))}";
        if (data is not { Reciprocity: { } error, Noise: { } noise })
        {
            yield return "Reciprocity: cannot be tested, since this protocol measures nothing twice";
            yield break;
        }
        yield return $"Reciprocity: {100 * error:0.00} % off{(data.Reference is null ? "" : ", after subtracting the reference")}";
        yield return $"Noise that would explain it: relative = {noise.Relative:G2}, of_range = {noise.OfRange:G2}";
    }
}
