namespace EitPlugin.Formats;

/// <summary>Finds the patterns of a case: those that it names, or else those that the file of readings holds.</summary>
internal sealed class ProtocolReader(EitCase owner, int electrodes, RunLog log)
{
    public static readonly string[] CurrentNames = ["CurrentPattern", "Inj", "Injref"], MeasureNames = ["MeasPattern", "Mpat"];

    /// <summary>Amperes for each unit of the patterns.</summary>
    public double Amperes => owner.Data.Amplitude * Units.Factor(owner.Data.CurrentUnit, 'A', owner, "[data] current_unit");

    /// <summary>EIDORS' protocol, when that is the last that was read.</summary>
    public Stimulation? Stimulation { get; private set; }

    /// <summary>
    /// The protocol. A reference takes what it lacks from <paramref name="fallback"/>, the protocol of the readings.
    /// </summary>
    public Protocol Read(DataFile? readings, Protocol? fallback = null)
    {
        readings = readings?.Parent ?? readings;
        var data = owner.Data;
        var currentsFile = FileOf(data.Currents, "currents");
        if (Stimulation.In(data.Currents is null ? readings : currentsFile, log) is { } stimulation)
            return From(stimulation);
        var sheet = SheetOf(currentsFile, CurrentNames, NamesCurrents);
        if (sheet is not null && fallback is null)
            PositionsInData.WarnIfOverruled(owner, currentsFile!, sheet, log);
        if (sheet is not null && (ElectrodeColumns.In(sheet, log) ?? ListInRows(sheet)) is { } list)
            return SequenceFile.Read(list, Amperes, owner, electrodes, log);

        var currents = Find(data.Currents, currentsFile, sheet, "currents", CurrentNames, readings);
        if (currents is null && fallback is null)
            throw Lacks("currents");
        var measure = MeasureTable(readings);
        return SequenceFile.OfTwo(currents, measure, Amperes, log) ?? With(
            currents is null ? fallback!.Currents : InAmperes(currents), measure?.Rows
                ?? fallback?.Measure ?? throw Lacks("measure"));
    }

    public Matrix? Measure(DataFile? readings) => MeasureTable(readings)?.Rows;

    public Protocol With(Matrix currents, Matrix measure)
    {
        InputFile.CheckCount((double)currents.Rows * measure.Rows, $"{owner.Name}: [data] currents × measure");
        bool potentials = Patterns.ReadsPotentials(measure);
        if (!potentials && !Patterns.SumsToZero(measure))
            log.Warn("Some measurement patterns do not sum to zero. They are read against the mean of all electrodes' potentials.");
        return new(currents, measure, potentials);
    }

    private static bool NamesCurrents(Label name) =>
        Roles.Of(name) is Role.Current or Role.Pattern || name.HasAny("sequence", "abmn");

    /// <summary>Patterns have negative numbers, so four rows of electrodes' numbers are none.</summary>
    private ElectrodeColumns? ListInRows(Sheet sheet) =>
        sheet is { Rows: 4, Columns: > 4 } ? ElectrodeColumns.In(sheet.Transposed(), log) : null;

    private Protocol From(Stimulation stimulation)
    {
        if (stimulation.Currents.Columns != electrodes)
            throw new InputException(
                $"{stimulation.Source}: the patterns are for {stimulation.Currents.Columns} electrodes, " +
                    $"but the case has {electrodes}.");
        log.Note($"The currents and the measurements are those of {stimulation.Source}.");
        Stimulation = stimulation;
        // EIDORS writes "Amp" of its own accord, so only another unit is a statement.
        var unit = stimulation.Unit is { Factor: not 1 } stated ? stated : null;
        if (unit is not null)
            Units.Agree(unit, stimulation.Source, owner.Data, log);
        var currents = new PatternTable(Patterns.Scaled(stimulation.Currents, unit?.Factor ?? 1), stimulation.Source);
        var protocol = With(InAmperes(currents with { InAmperes = unit is not null }), stimulation.Measure);
        return owner.Data.ListsStimulation ? protocol with { Listed = stimulation.Slots } : protocol;
    }

    private Matrix InAmperes(PatternTable currents) => Patterns.Scaled(Patterns.Balanced(currents.Rows, currents.Source, log),
        currents.InAmperes ? Units.AmperesOf(1, currents.Source, owner, log) : Amperes);

    private PatternTable? MeasureTable(DataFile? readings)
    {
        var file = FileOf(owner.Data.Measure, "measure");
        var sheet = SheetOf(file, MeasureNames, name => name.HasAny("measure", "meas", "measurements"));
        if (sheet is not null && ElectrodeColumns.In(sheet, log) is not null)
            throw sheet.Refuse("this lists A, B, M and N, so name it in [data] currents, and leave measure out.");
        return Find(owner.Data.Measure, file, sheet, "measure", MeasureNames, readings);
    }

    private DataFile? FileOf(Table? table, string key)
    {
        if (electrodes is < 2 or > Limits.Electrodes)
            throw owner.Refuse("[electrodes]", $"there are {electrodes}; a current needs 2, and the limit is {Limits.Electrodes}.");
        if (table is null || Patterns.IsName(table))
            return null;
        return table.Name is { } name && !Path.Exists(DataFile.Locate(name, owner).Path)
            ? throw owner.Refuse($"[data] {key}", $"{TextFile.Quote(name)} is no file, nor one of the patterns {Patterns.Names}.")
            : DataFile.Open(table, owner, $"[data] {key}");
    }

    /// <summary>The table of a file, unless it has the patterns under one of Kuopio's names.</summary>
    private Sheet? SheetOf(DataFile? file, string[] names, Func<Label, bool> isWanted) =>
        file is null || file.Find(log, names) is not null ? null : file.AsItIs(log, isWanted).Sound().Finite();

    private PatternTable? Find(Table? table, DataFile? file, Sheet? sheet, string key, string[] names, DataFile? readings)
    {
        if (sheet is not null)
            return PatternTable.Read(sheet, ofCurrents: names == CurrentNames, electrodes, owner.Data, log);
        if (table is not null && file is null)
            return new(Patterns.Named(table.Name!, electrodes, cause => owner.Refuse($"[data] {key}", cause)),
                $"{owner.Name}: [data] {key}");
        // Under the names that Kuopio's files use, each column is a pattern.
        return (file ?? readings)?.Find(log, names) is not { } known ? null
            : known.Rows == electrodes ? new(known.Full().Transposed(), known.Source)
            : throw known.Refuse($"the patterns are for {known.Rows} electrodes, but the case has {electrodes}.");
    }

    private InputException Lacks(string key) =>
        owner.Refuse($"[data] {key}", $"this key is needed. Give a file, or one of {Patterns.Names}.");
}
