namespace EitPlugin.Formats;

/// <summary>What surrounds the numbers of a table without a word to say so: padding, and the numbers of rows and columns.</summary>
internal static class Margins
{
    /// <summary>Fewer numbers than this are too likely to count by chance, unless they do so in order.</summary>
    private const int FewestShuffled = 8;

    public static Sheet WithoutPadding(this Sheet sheet) =>
        sheet.Tags is null ? sheet : sheet.WithoutEmptyRows().WithoutEmptyColumns();

    /// <summary>
    /// An empty row or column may be padding or may be unmeasured, so these are the sheet's readings, the least trimmed first.
    /// </summary>
    public static IEnumerable<Sheet> Trimmings(this Sheet sheet)
    {
        if (sheet.Tags is null)
            return [sheet];
        int margin = Enumerable.Range(0, sheet.Columns).TakeWhile(sheet.IsEmptyColumn).Count(), last = sheet.Columns - 1;
        Sheet[] byColumns =
        [
            sheet, sheet.Keep(_ => true, column => column < last || !sheet.IsEmptyColumn(column)),
            sheet.Keep(_ => true, column => column >= margin), sheet.WithoutEmptyColumns(),
        ];
        byColumns = [.. byColumns.DistinctBy(trimmed => trimmed.Columns)];
        return byColumns.Concat(byColumns.Select(WithoutEmptyRows)).DistinctBy(trimmed => trimmed.Size);
    }

    /// <summary>A first row that numbers the columns, as data frames write it, becomes the header.</summary>
    public static Sheet WithColumnNumbers(this Sheet sheet, RunLog log)
    {
        if (sheet is not { Tags: not null, Header: null, Rows: > 1 })
            return sheet;
        double[] top = [.. sheet.Row(0).Reverse().SkipWhile(double.IsNaN).Reverse()];
        bool afterIndex = top is [double.NaN, 0] or [double.NaN, 0, 1] && sheet.WithoutTop().HasRowNumbers();
        return afterIndex || Counts([.. top.SkipWhile(double.IsNaN)]) ? sheet.WithTopAsHeader(log) : sheet;
    }

    public static Sheet WithTopAsHeader(this Sheet sheet, RunLog log)
    {
        log.Note($"{sheet.Source}: {sheet.PlaceOf(0)} numbers the columns, so it is taken for a header.");
        Label[] header = [.. sheet.Row(0).Select(number => new Label(double.IsNaN(number) ? "" : $"{number:0}"))];
        return sheet.WithoutTop() with { Header = header };
    }

    /// <summary>Whether the first column holds 0, 1, 2, … or 1, 2, 3, …, in any order.</summary>
    public static bool HasRowNumbers(this Sheet sheet) =>
        sheet is { Tags: not null, Columns: > 1 } && sheet.IsWhole(0) && Counts([.. sheet.Column(0).Where(double.IsFinite)]);

    public static Sheet WithoutFirstColumn(this Sheet sheet) => sheet.Keep(_ => true, column => column > 0);

    public static Sheet WithoutEmptyRows(this Sheet sheet) => sheet.Keep(row => !sheet.IsEmptyRow(row), _ => true);

    public static bool IsEmptyColumn(this Sheet sheet, int column) => sheet.Column(column).All(double.IsNaN);

    public static bool IsWhole(this Sheet sheet, int column) =>
        sheet.Column(column).All(value => double.IsInteger(value) || double.IsNaN(value));

    private static bool Counts(double[] values) =>
        values.Length >= FewestShuffled
            ? values.All(double.IsInteger) && Numbering.CountsInAnyOrder(values)
            : Numbering.Counts(values);

    private static Sheet WithoutTop(this Sheet sheet) => sheet.Keep(row => row > 0, _ => true);

    private static Sheet WithoutEmptyColumns(this Sheet sheet) => sheet.Keep(_ => true, column => !sheet.IsEmptyColumn(column));

    private static bool IsEmptyRow(this Sheet sheet, int row) =>
        sheet.Columns == 0 || (double.IsNaN(sheet[row, 0]) && sheet.Row(row).All(double.IsNaN));
}
