namespace EitPlugin.Formats;

/// <summary>Turns a table of readings into a recording: first its labels and units, then its layout.</summary>
internal sealed class ReadingsTable(EitCase owner, int electrodes, RunLog log)
{
    /// <param name="sheet">The table.</param>
    /// <param name="protocols">Gives the patterns, unless the table's labels do.</param>
    /// <param name="read">Asks it for them.</param>
    public Recording Read(Sheet sheet, ProtocolReader protocols, Func<Protocol> read)
    {
        sheet = sheet.WithColumnNumbers(log);
        int[] pair = PairLabels.DriveColumns(sheet), numbers = pair.Length > 0 ? pair : LabelOrder.NumberColumns(sheet);
        var glance = ValuesIn(sheet, numbers, new RunLog()).Values.Sheet;
        var own = PairLabels.SequenceIn(glance, electrodes, log);
        var protocol = own?.ToProtocol(own.Strengths(_ => protocols.Amperes)) ?? read();
        var stimulation = own is null ? protocols.Stimulation : null;
        var listed = own?.Slots ?? protocol.Listed ?? stimulation?.Slots;

        var sizes = new Lazy<int[]>(() =>
            listed is null ? ReadingSet.Sizes(protocol) : [listed.Length, stimulation?.Selected?.Length ?? listed.Length]);
        sheet = WholeFrames.Of(sheet, glance.Columns, count => sizes.Value.Contains(count), log);
        sheet = own is null ? PairLabels.RowsInOrder(sheet, pair, protocol, log) : sheet;
        var (values, columns) = ValuesIn(sheet, numbers, log);
        double[]? seconds = FrameTimes.Of(sheet, columns?.Take(Role.Time), log);
        sheet.NoteUnused([.. numbers, .. columns?.Used ?? []], log);

        var table = own is null ? PairLabels.ColumnsInOrder(values.Sheet, protocol, log) : values.Sheet;
        var selected = Selected(table, stimulation);
        var choice = new LayoutChoice(selected, protocol, listed, owner.Data);
        var layout = choice.Choose();
        return ToRecording(layout, choice.Judge, sheet.Source) with
        {
            Volts = values.InOhms ? OneCurrent(protocol, sheet) : values.HasUnit ? 1 : null,
            FrameRate = FrameTimes.Rate(seconds, layout, sheet.Source, log),
            Layouts = FrameLayouts.Of(layout, ReferenceEquals(selected, table) ? null : stimulation!.Selected),
        };
    }

    private static double OneCurrent(Protocol protocol, Sheet sheet)
    {
        double[] strengths = [.. Enumerable.Range(0, protocol.Currents.Rows)
            .Select(p => protocol.Currents.Row(p).ToArray().Max(Math.Abs))];
        return strengths.Max() - strengths.Min() <= 1e-6 * strengths[0]
            ? strengths[0]
            : throw sheet.Refuse("these are resistances, and the patterns' currents differ. " +
                "Give voltages, or patterns of one strength.");
    }

    private (ReadingValues Values, ReadingColumns? Columns) ValuesIn(Sheet sheet, int[] numbers, RunLog told)
    {
        int[] others = [.. Enumerable.Range(0, sheet.Columns).Except(numbers)];
        if (sheet.Header is not null && new ReadingColumns(sheet, others) is var columns)
            return (columns.Read(prefersResistances: false, owner.Data, told), columns);
        if (sheet.Units.FirstOrDefault(unit => unit.Quantity is Quantity.Resistivity) is { } apparent)
            throw sheet.Refuse($"numbers in {apparent.Text} are apparent resistivities, which are no voltages. " +
                "Export the resistances.");
        bool inOhms = ReadingColumns.AreInOhms(sheet.Units);
        double[]? factors = Units.Stated(sheet, others, inOhms ? Quantity.Resistance : Quantity.Voltage, owner.Data, told);
        var values = sheet.Pick(null, others);
        return (new(factors is null ? values : values.Scaled(factors), inOhms, factors is not null), null);
    }

    /// <summary>EIDORS keeps all that a device read, and picks its own readings from those.</summary>
    private Sheet Selected(Sheet sheet, Stimulation? stimulation)
    {
        if (stimulation?.Selected is not { } mask || mask.Length == stimulation.Slots.Length
            || (sheet.Rows != mask.Length && (sheet.Columns != mask.Length || sheet.Rows == stimulation.Slots.Length)))
            return sheet;
        log.Note($"{sheet.Source}: meas_select picks {stimulation.Slots.Length} of the {mask.Length} readings of a frame.");
        return sheet.Rows == mask.Length ? sheet.Keep(row => mask[row], _ => true) : sheet.Keep(_ => true, column => mask[column]);
    }

    private Recording ToRecording(Layout layout, LayoutJudge judge, string source)
    {
        var view = layout.View!;
        if (view.IsDoubtful)
            log.Warn($"{source}: {view.Mend}, so the rest is left out." +
                (view.Offset is not null && layout.Order == ReadingOrder.Rotating
                ? " If the log does not start with the first pattern, the image is turned."
                : ""));
        else if (view.Mend is not null)
            log.Note($"{source}: {view.Mend}.");
        if (!layout.IsPlain || layout.Frames > 1)
            log.Note($"{source}: read as {layout.Description}.");
        if (judge.EndsUnlike(layout))
            log.Warn($"{source}: the last frame is nothing like the first. If it holds phases or errors, name them in a header.");
        var gaps = judge.Gaps(layout.Frame(0));
        if (gaps is var (which, _))
            log.Note($"{source}: the readings {which} are all 0, so they count as not measured.");
        if (judge.HasDrivenJunk(layout) && owner.Data.Driven is null)
            log.Warn($"{source}: the readings on driven electrodes break reciprocity, and the others do not.");
        Func<int, Matrix> Each(Layout parts) => index => LayoutJudge.Without(parts.Frame(index), gaps?.IsGap);
        return new(source, layout.Protocol, layout.Frames, Each(layout))
        {
            ReadsDriven = !judge.HasDrivenJunk(layout),
            ImaginaryAt = view.Sheet.ImaginaryParts is { } imaginary ? Each(layout with { Values = imaginary }) : null,
        };
    }
}
