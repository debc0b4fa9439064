namespace EitPlugin.Formats;

/// <summary>Reads the tables that a case names or holds. A key, such as "[electrodes] positions", is for messages.</summary>
internal static class TableReader
{
    /// <summary>
    /// The numbers, with NaN for an empty cell. Lengths with a stated unit are in metres, or in those of the geometry for its
    /// keys.
    /// </summary>
    public static Matrix Read(Table table, EitCase owner, string key, RunLog log)
    {
        var sheet = Open(table, owner, key, log);
        if (sheet.Header is [{ Text: "" }, ..] && sheet.HasRowNumbers())
            sheet = sheet.WithoutFirstColumn();
        if (sheet.Header is { } header && header.Any(label => label.Words.Length > 0))
            log.Note($"{sheet.Source}: the columns {Label.List(header)} are read in their order.");
        if (sheet.RowLabels is { } labels)
            log.Note($"{sheet.Source}: the rows {Label.List(labels)} are read in their order.");
        int[] lengths = sheet.Named(label => label.Unit?.Quantity == Quantity.Length);
        if (lengths.Length == 0 && sheet.Units.Any(unit => unit.Quantity == Quantity.Length))
            lengths = [.. Enumerable.Range(0, sheet.Columns).Where(column => column == sheet.Columns - 1 || !sheet.IsWhole(column))];
        return Lengths.Converted(sheet, lengths, ScaleFor(owner, key), log).Values;
    }

    /// <summary>
    /// A row of two or three coordinates for each point: in metres, or in the geometry's units for one of its keys.
    /// </summary>
    public static Matrix ReadPoints(Table table, EitCase owner, string key, RunLog log) =>
        PointTable.Read(DataFile.Open(table, owner, key).AsItIs(log, PointTable.IsName).Sound(), ScaleFor(owner, key), log);

    /// <summary>
    /// Conductivities in S/m, with every empty row and column, and perhaps infinite. The slices of a stack stand below each
    /// other.
    /// </summary>
    public static Sheet ReadPixels(Table table, EitCase owner, string key, RunLog log)
    {
        var sheet = DataFile.Open(table, owner, key).AsItIs(log).Sound();
        if (sheet.ImaginaryParts?.All.Any(part => Math.Abs(part) > 0) == true)
            throw sheet.Refuse("the pixels are complex, and conductivities are needed. Give [target] permittivity by its own key.");
        // Pixels may count by chance, so a header must count from 0 and leave a square, or a stack of them.
        int index = sheet.Tags is not null && double.IsNaN(sheet[0, 0]) ? 1 : 0, size = sheet.Columns - index;
        if (sheet is { Tags: not null, Header: null } && size > 1 && (sheet.Rows - 1) % size == 0 && sheet.Rows > 1
            && sheet.Row(0).Skip(index).SequenceEqual(Enumerable.Range(0, size).Select(n => (double)n)))
            sheet = sheet.WithTopAsHeader(log);
        if (sheet.Header is [var corner, ..] && corner.Numbers.Length == 0 && sheet.HasRowNumbers())
            sheet = sheet.WithoutFirstColumn();
        if (sheet.Units.FirstOrDefault(unit => unit.Quantity == Quantity.Resistivity) is { } wrong)
            throw sheet.Refuse($"the pixels are resistivities in {wrong.Text}, and conductivities are needed.");
        if (sheet.UnitsOf([.. Enumerable.Range(0, sheet.Columns)], Quantity.Conductivity, log) is not { } units)
            return sheet;
        log.Note($"{sheet.Source}: the unit is {units[0].Text}, as the file says.");
        return sheet.Scaled([.. units.Select(unit => unit.Factor)]);
    }

    /// <summary>The block of numbers without its padding.</summary>
    public static Sheet Open(Table table, EitCase owner, string key, RunLog log) =>
        DataFile.Open(table, owner, key).ToSheet(log).WithoutPadding().WithColumnNumbers(log);

    private static double ScaleFor(EitCase owner, string key) =>
        key.StartsWith("[geometry]", StringComparison.Ordinal) ? owner.Geometry.Scale : 1;
}
