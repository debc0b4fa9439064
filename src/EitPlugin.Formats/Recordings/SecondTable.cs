namespace EitPlugin.Formats;

/// <summary>Joins a table of readings with another that holds their imaginary parts or their phases, number for number.</summary>
internal static class SecondTable
{
    /// <summary>Kuopio's names, under which each column is a pattern.</summary>
    public static readonly string[] ByColumns = ["Uel", "Uelref"];

    /// <summary>The readings of a file with one array of magnitudes, and one of phases whose name has their unit; otherwise null.</summary>
    public static Sheet? WithPhasesIn(DataFile file, RunLog log)
    {
        var arrays = (file.Contents as StructArray)?.Descendants().Where(field => field.Value is NumberArray { IsTable: true, Imaginary: null })
            .Select(field => (field.Name, field.Value, Label: FieldChoice.LabelOf(field.Name))).ToList();
        if (arrays?.FindAll(field => ComplexColumns.AreAngles(field.Label)) is not [var phases]
            || arrays.FindAll(field => Roles.Of(field.Label) is Role.Magnitude or Role.Voltage && !field.Label.HasAny("re", "real", "vre")
                && field.Value.Shape.SequenceEqual(phases.Value.Shape)) is not [var sizes]
            || arrays.Exists(field => IsImaginary(field.Label)))
            return null;
        log.Note($"{file.Source}: {TextFile.Quote(sizes.Name)} is read with the phases {TextFile.Quote(phases.Name)}.");
        var magnitudes = file.Part(sizes.Name).AsItIs(log).Finite();
        return ComplexColumns.WithPhases(magnitudes, phases.Value.ToSheet(file.Source, log).Finite(), phases.Label.Unit!);
    }

    public static Sheet Join(Sheet real, DataFile file, Func<string, InputException> refuse, RunLog log)
    {
        if (real.ImaginaryParts is not null || real.Named(IsImaginary).Length > 0)
            throw refuse($"{real.Source} has imaginary parts already.");
        var parts = file.AsItIs(log, IsImaginary, mayBeColumn: true).Finite();
        if (ByColumns.Any(name => real.Source.EndsWith($":{name}", StringComparison.Ordinal)))
            parts = parts.Transposed();
        if (parts.ImaginaryParts is not null)
            throw refuse($"{parts.Source} is complex itself. Name it as the readings, and leave this key out.");
        if (parts.Named(name => Roles.Of(name) == Role.Phase).Length > 0 || parts.Units.Any(unit => unit.Quantity == Quantity.Angle))
            throw refuse($"{parts.Source} holds phases, which are no imaginary parts. Put them beside the magnitudes, in one table.");
        if (parts.Size != real.Size)
            (real, parts) = (real.WithoutPadding(), parts.WithoutPadding());
        if (FirstFlaw(real, parts) is { } flaw)
            throw parts.Refuse(flaw.Cause);
        var view = Aligned(real, parts)
            ?? throw refuse($"{parts.Source} is {parts.Size}, but {real.Source} is {real.Size}. Lay the two out alike.");
        if (parts.Size == real.Size && FirstDifference(real, parts) is int row)
            throw refuse($"{parts.PlaceOf(row)} of {parts.Source} is not the reading of {real.PlaceOf(row)} of {real.Source}. " +
                "Put the rows of both in one order.");
        if (parts.Size == real.Size && real.Real.All.SequenceEqual(view.All))
            throw refuse($"{parts.Source} has the very numbers of {real.Source}.");
        double factor = FactorOf(parts) is { } own ? own / (FactorOf(real) ?? throw refuse(
            $"{parts.Source} states a unit, and {real.Source} does not. State it in both, or in [data] voltage_unit alone.")) : 1;
        return real with { ImaginaryParts = new(real.Rows, real.Columns, (i, j) => factor * view[i, j]) };
    }

    private static bool IsImaginary(Label name) => Roles.Of(name) == Role.Imaginary;

    /// <summary>The real parts' flaws are judged with their layout. A line may be short only in both, as in a triangle.</summary>
    private static RowFlaw? FirstFlaw(Sheet real, Sheet parts) => parts.Tags?.Select(tag => tag.Flaw)
        .Where((flaw, row) => flaw?.Kind == FlawKind.Broken
            || (flaw?.Kind == FlawKind.Short && real.Tags?.ElementAtOrDefault(row).Flaw?.Kind != FlawKind.Short))
        .FirstOrDefault();

    /// <summary>A list of A, B, M, N and one reading may have its imaginary parts as a bare column, or a bare row.</summary>
    private static NumberView? Aligned(Sheet real, Sheet parts)
    {
        if (parts.Size == real.Size)
            return parts.Real;
        if (Math.Min(parts.Rows, parts.Columns) != 1)
            return null;
        if (Math.Min(real.Rows, real.Columns) == 1 && real.Real.Count == parts.Real.Count)
            return new(real.Rows, real.Columns, (i, j) => parts.Real[i + j]);
        bool isList = ElectrodeColumns.In(real, new RunLog()) is not null;
        return isList && parts.Real.Count == real.Rows ? new(real.Rows, real.Columns, (i, _) => parts.Real[i]) : null;
    }

    /// <summary>The first row in which the two name other electrodes, or another pattern, frame or frequency.</summary>
    private static int? FirstDifference(Sheet real, Sheet parts)
    {
        int[] keys = real.Header is null
            ? ElectrodeColumns.In(real, new RunLog())?.Columns ?? []
            : real.Named(name => name.Numbers.Length == 0 && Roles.Of(name) is Role.Frequency or Role.Frame or Role.Pattern or Role.Index)
                .Union(ElectrodeNumbers.Named(real, 0, 1, 2, 3) ?? []).ToArray();
        return Enumerable.Range(0, real.Rows).Cast<int?>()
            .FirstOrDefault(row => keys.Any(column => !real[row!.Value, column].Equals(parts[row.Value, column])));
    }

    private static double? FactorOf(Sheet sheet) => (sheet.Header ?? [])
        .Where(name => name.Stated is not null || name.Unit?.Text.Length > 1).Select(name => name.Unit).Concat(sheet.Units)
        .FirstOrDefault(unit => unit?.Quantity is Quantity.Voltage or Quantity.Resistance)?.Factor;
}
