namespace EitPlugin.Formats;

/// <summary>Finds the patterns of a case: those that it names, or else those that the file of readings holds.</summary>
internal sealed class ProtocolReader(EitCase owner, int electrodes, RunLog log)
{
    private static readonly string[] CurrentNames = ["CurrentPattern", "Inj", "Injref"], MeasureNames = ["MeasPattern", "Mpat"];

    /// <summary>Amperes for each unit of the patterns.</summary>
    public double Amperes => owner.Data.Amplitude * Units.Factor(owner.Data.CurrentUnit, 'A', owner, "[data] current_unit");

    /// <summary>The protocol; a reference takes what it lacks from <paramref name="fallback"/>, the protocol of the readings.</summary>
    public Protocol Read(DataFile? readings, Protocol? fallback = null)
    {
        var currents = Find(owner.Data.Currents, "currents", CurrentNames, readings) is var (patterns, source)
            ? Patterns.Scaled(Patterns.Balanced(patterns, source), Amperes)
            : fallback?.Currents ?? throw Lacks("currents");
        return With(currents, Measure(readings) ?? fallback?.Measure ?? throw Lacks("measure"));
    }

    public Matrix? Measure(DataFile? readings) => Find(owner.Data.Measure, "measure", MeasureNames, readings)?.Patterns;

    public Protocol With(Matrix currents, Matrix measure)
    {
        InputFile.CheckCount((double)currents.Rows * measure.Rows, $"{owner.Name}: [data] currents × measure");
        bool potentials = Patterns.ReadsPotentials(measure);
        if (!potentials && !Patterns.SumsToZero(measure))
            log.Warn("Some measurement patterns do not sum to zero. They are read against the mean of all electrodes' potentials.");
        return new(currents, measure, potentials);
    }

    private (Matrix Patterns, string Source)? Find(Table? table, string key, string[] names, DataFile? readings)
    {
        key = $"[data] {key}";
        if (electrodes < 2)
            throw owner.Refuse(key, "a current needs at least 2 electrodes.");
        if (table is null)
            return InColumns(readings?.Find(log, names));
        if (Patterns.IsName(table))
            return (Patterns.Named(table.Name!, electrodes, cause => owner.Refuse(key, cause)), $"{owner.Name}: {key}");
        if (table.Name is { } name && !Path.Exists(DataFile.Locate(name, owner).Path))
            throw owner.Refuse(key, $"{TextFile.Quote(name)} is no file, nor one of the patterns {Patterns.Names}.");

        var file = DataFile.Open(table, owner, key);
        if (InColumns(file.Find(log, names)) is { } known)
            return known;
        var sheet = TableReader.Tidy(file.ToSheet(log));
        return names.Any(name => sheet.Source.EndsWith($":{name}", StringComparison.Ordinal))
            ? InColumns(sheet)
            : (Patterns.From(sheet, electrodes, log), sheet.Source);
    }

    /// <summary>Under the names that Kuopio's files use, each column is a pattern.</summary>
    private (Matrix, string)? InColumns(Sheet? sheet) => sheet is null ? null
        : sheet.Rows == electrodes ? (sheet.Full().Transposed(), sheet.Source)
        : throw sheet.Refuse($"the patterns are for {sheet.Rows} electrodes, but the case has {electrodes}.");

    private InputException Lacks(string key) => owner.Refuse($"[data] {key}", $"this key is needed. Give a file, or one of {Patterns.Names}.");
}
