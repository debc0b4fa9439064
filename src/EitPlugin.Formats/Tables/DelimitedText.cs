namespace EitPlugin.Formats;

/// <summary>Splits a text table into cells, finding its separator and its decimal mark from the text itself.</summary>
internal sealed class DelimitedText
{
    private const char Blanks = ' ';
    private const int SampleLines = 200;

    private readonly List<Cell> cells = [];
    private readonly char separator;
    private (int Line, string Text)? firstPoint, firstComma;

    private DelimitedText(char separator) => this.separator = separator;

    /// <summary>
    /// The rows that are neither blank nor comments. <paramref name="mayBeColumn"/> lets "1,5" on every line be one number.
    /// </summary>
    public static List<Row> Split(string text, string source, bool mayBeColumn)
    {
        string[] lines = text.Split('\n');
        var table = new DelimitedText(SeparatorOf(lines, mayBeColumn));
        var rows = new List<Row>();
        long count = 0;
        for (int i = 0; i < lines.Length; i++)
        {
            var line = WithoutComment(lines[i]);
            if (line.IsWhiteSpace())
                continue;
            InputFile.CheckCount(count + line.Count(table.separator == Blanks ? '.' : table.separator), source);
            rows.Add(new Row(i + 1, table.CellsOf(line, i + 1)));
            count += rows[^1].Cells.Length;
        }
        if (table is { firstPoint: { } point, firstComma: { } comma })
            throw new InputException(
                $"{source}: line {comma.Line} has {comma.Text} and line {point.Line} has {point.Text}, " +
                    "so one of the two marks may part thousands. " +
                "Save the table with one decimal mark and no mark between thousands.");
        return rows;
    }

    private static ReadOnlySpan<char> WithoutComment(ReadOnlySpan<char> line)
    {
        var start = line.TrimStart().TrimStart('"');
        if (start is ['%', ..] or ['/', '/', ..] or ['#'] || (start is ['#', ..] && !IsSpreadsheetError(start)))
            return [];
        int comment = line.IndexOf(" # ");
        return comment < 0 ? line : line[..comment];
    }

    /// <summary>#N/A, #DIV/0! and their kind are cells, not comments.</summary>
    private static bool IsSpreadsheetError(ReadOnlySpan<char> start)
    {
        int end = start.IndexOfAny(",;\t \"");
        return (end < 0 ? start : start[..end]) is "#N/A" or "#NV" or [_, >= 'A' and <= 'Z', .., '!' or '?'];
    }

    private static char SeparatorOf(string[] lines, bool mayBeColumn)
    {
        // Titles stand at the top, so the last lines that are mostly digits speak for the table.
        string[] sample = [.. Enumerable.Reverse(lines).Select(line => WithoutComment(line).Trim(' ').ToString())
            .Where(line => line.Count(char.IsAsciiDigit) > line.Count(char.IsLetter)).Take(SampleLines)];
        bool Most(Func<string, bool> holds) => 2 * sample.Count(holds) > sample.Length;

        foreach (char mark in ";|")
            if (Most(line => line.TrimEnd(mark).Contains(mark)))
                return mark;
        if (Most(line => line.Trim().Contains('\t') && !line.Contains(",\t")))
            return Most(line => line.Split('\t').Any(IsTwoNumbers)) ? Blanks : '\t';
        if (!sample.Any(line => line.Contains(',')))
            return Most(line => line.EndsWith(';')) && !Most(IsTwoNumbers) ? ';' : Blanks;
        bool decimalCommas = sample.All(line => line.Split(Blanks, StringSplitOptions.RemoveEmptyEntries).All(HasOnlyDecimalComma));
        return decimalCommas && (mayBeColumn || Most(line => line.Contains(Blanks))) ? Blanks : ',';
    }

    private static bool IsTwoNumbers(string text) =>
        text.Split(Blanks, StringSplitOptions.RemoveEmptyEntries).Count(part => Cell.Parse(part).IsNumber) > 1
        && !Cell.Parse(text).IsNumber;

    private static bool HasOnlyDecimalComma(string text) =>
        !text.Contains(',') || (!text.Contains('.') && text[0] != ',' && text[^1] != ',' && Cell.Parse(text).IsNumber);

    private Cell[] CellsOf(ReadOnlySpan<char> line, int number)
    {
        cells.Clear();
        // MATLAB ends its rows with a semicolon.
        var rest = separator == Blanks ? line.Trim().TrimEnd(';') : line;
        for (bool more = true; more;)
        {
            int end = EndOfCell(rest);
            var text = rest[..end].Trim();
            Add(text is ['"', .., '"'] ? text[1..^1] : text, number);
            more = end < rest.Length;
            rest = !more ? [] : separator == Blanks ? rest[end..].TrimStart() : rest[(end + 1)..];
        }
        return [.. cells];
    }

    private int EndOfCell(ReadOnlySpan<char> rest)
    {
        bool quoted = false;
        for (int i = 0; i < rest.Length; i++)
        {
            quoted ^= rest[i] == '"';
            if (!quoted && (rest[i] == separator || (separator == Blanks && rest[i] == '\t')))
                return i;
        }
        return rest.Length;
    }

    private void Add(ReadOnlySpan<char> text, int line)
    {
        var cell = Cell.Parse(text);
        cells.Add(cell);
        int mark = text.LastIndexOfAny('.', ',');
        if (!cell.IsNumber || mark < 0)
            return;
        if (text[mark] == '.')
            firstPoint ??= (line, TextFile.Quote(text));
        else
            firstComma ??= (line, TextFile.Quote(text));
    }
}
