using System.Globalization;

namespace EitPlugin.Formats;

/// <summary>The table that sums up a batch, as CSV with one line for each item.</summary>
internal static class BatchTable
{
    private static readonly (string Column, Func<Result, double?> Of)[] Figures =
    [
        ("iterations", result => result.Fit?.Iterations),
        ("misfit", result => result.Fit?.Misfit),
        ("relative_residual", result => result.Fit?.RelativeResidual),
        ("background", result => result.Background),
        ("warnings", result => result.Notices.Count(notice => notice.IsWarning)),
        ("seconds", result => Math.Round(result.Seconds["total"], 2)),
    ];

    public static Dictionary<string, double> FiguresOf(Result result) =>
        Figures.Where(figure => double.IsFinite(figure.Of(result) ?? double.NaN)).ToDictionary(figure => figure.Column, figure => figure.Of(result)!.Value);

    public static string Of(IEnumerable<(BatchItem Item, BatchRecord? Record)> rows) => string.Concat(
        rows.Select(row => Cells(row.Item, row.Record))
            .Prepend(["name", "case", "settings", "status", .. Figures.Select(figure => figure.Column), "message"])
            .Select(cells => string.Join(',', cells) + '\n'));

    private static string[] Cells(BatchItem item, BatchRecord? record) =>
    [
        Text(item.Name), Text(item.Case), Text(string.Join(' ', item.Overrides)), record?.Status ?? "unfinished",
        .. Figures.Select(figure =>
            record?.Figures.TryGetValue(figure.Column, out double value) == true ? value.ToString("G6", CultureInfo.InvariantCulture) : ""),
        Text(record?.Message ?? ""),
    ];

    /// <summary>A spreadsheet would run a cell that starts as a formula does, even in quotes, unless an apostrophe comes first.</summary>
    private static string Text(string text)
    {
        text = string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
        text = text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
        return text.AsSpan().ContainsAny("\",; ") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
