using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace EitPlugin.Formats;

/// <summary>Splits a text table into cells, finding its separator and its decimal mark from the text itself.</summary>
internal sealed partial class DelimitedText(char separator)
{
    private const int SampleLetters = 1 << 20;

    private readonly List<Cell> cells = [];
    private (int Line, string Text)? firstPoint, firstComma;

    /// <summary>The rows that are not blank. <paramref name="mayBeColumn"/> lets "1,5" on every line be one number.</summary>
    public static List<Row> Split(FileBytes file, bool mayBeColumn)
    {
        T Scan<T>(Func<IEnumerable<TextLine>, T> read) =>
            TextFile.Scan(file, lines => read(PrintedLists.Unwrap(MatlabDisplay.Unwrap(lines, file), file.Path)));
        long letters = 0;
        char separator = Scan(lines => Separator.Of(
            [.. lines.TakeWhile(line => (letters += line.Text.Length + 1) - line.Text.Length < SampleLetters)
                .Select(line => Comments.Without(line.Text).ToString())], mayBeColumn));
        if (file.Length > 2L * Limits.Numbers)
            InputFile.CheckCount(file.Scan(stream => Separator.CountCells(stream, separator)), file.Path);
        return Scan(lines => new DelimitedText(separator).RowsOf(lines, file.Path));
    }

    private List<Row> RowsOf(IEnumerable<TextLine> lines, string source)
    {
        var (rows, count) = (new List<Row>(), 0L);
        foreach (var (number, text) in lines)
        {
            var line = Comments.Without(text);
            if (line.IsWhiteSpace())
            {
                if (!string.IsNullOrWhiteSpace(text))
                    rows.Add(Row.Comment(number, text.Trim()));
                continue;
            }
            InputFile.CheckCount(count + line.Count(separator == Separator.Blanks ? '.' : separator), source);
            rows.Add(RowOf(line, number));
            count += rows[^1].Length;
        }
        if (this is { firstPoint: { } point, firstComma: { } comma })
            throw new InputException(
                $"{source}: line {comma.Line} has {comma.Text} and line {point.Line} has {point.Text}, " +
                    "so one of the two marks may part thousands. " +
                "Save the table with one decimal mark and no mark between thousands.");
        return rows;
    }

    private Row RowOf(ReadOnlySpan<char> line, int number)
    {
        cells.Clear();
        var marks = (firstPoint, firstComma);
        // MATLAB ends its rows with a semicolon.
        var rest = separator == Separator.Blanks ? line.Trim().TrimEnd(';') : line;
        if (separator == Separator.Blanks && rest.ContainsAny('i', 'j'))
            rest = PrintedLists.JoinComplex(rest.ToString());
        for (bool more = true; more;)
        {
            int end = EndOfCell(rest);
            var text = rest[..end].Trim();
            Add(text is ['"', .., '"'] ? text[1..^1] : text, number);
            more = end < rest.Length;
            rest = !more ? [] : separator == Separator.Blanks ? rest[end..].TrimStart() : rest[(end + 1)..];
        }
        // A title, such as "version: 1.2", says nothing of the table's decimal mark.
        bool worded = cells[0].Word is not null && cells.Count(cell => cell.Word is not null) >= cells.Count(cell => cell.IsNumber);
        if (worded && cells.Count(cell => cell.IsNumber) < 3)
            (firstPoint, firstComma) = marks;
        return new(number, CollectionsMarshal.AsSpan(cells), worded ? line.Trim().ToString() : null);
    }

    private int EndOfCell(ReadOnlySpan<char> rest)
    {
        bool quoted = false;
        for (int i = 0; i < rest.Length; i++)
        {
            quoted ^= rest[i] == '"';
            if (!quoted && (rest[i] == separator || (separator == Separator.Blanks && rest[i] == '\t')))
                return i;
        }
        return rest.Length;
    }

    private void Add(ReadOnlySpan<char> text, int line)
    {
        var cell = Cell.Parse(text);
        if (cell.Word is { } word && StartOfNumber(word) is > 0 and int start)
        {
            cells.Add(Cell.Parse(word.AsSpan(0, start)));
            cell = Cell.Parse(text = word.AsSpan(start));
        }
        cells.Add(cell);
        int mark = text.LastIndexOfAny('.', ',');
        if (!cell.IsNumber || mark < 0)
            return;
        if (text[mark] == '.')
            firstPoint ??= (line, TextFile.Quote(text));
        else
            firstComma ??= (line, TextFile.Quote(text));
    }

    /// <summary>
    /// Where the number starts in "magnitudes: 0.5" or "V 0.5"; 0 if the cell is a label, as "Frame 1" or "12:30:05" is.
    /// </summary>
    private static int StartOfNumber(string word)
    {
        if (word.Length > 200 || LastNumber().Match(word) is not { Success: true, Index: var start })
            return 0;
        string prefix = word[..start].TrimEnd(), number = word[start..];
        if (prefix.Length == 0 || !Timestamp.Without(word).EndsWith(number, StringComparison.Ordinal))
            return 0;
        bool isPair = !prefix.Any(char.IsLetter) && number.All(char.IsAsciiDigit) && !word.Contains(": ");
        bool marked = prefix[^1] is ':' or '=' or '>' or ']' && !isPair;
        return marked || Timestamp.IsIn(prefix) || number.AsSpan().ContainsAny(".,-") ? start : 0;
    }

    [GeneratedRegex(@"(?<=[\s:=>\]])[-+]?[0-9]*[.,]?[0-9]+([eE][-+]?[0-9]+)?$", RegexOptions.RightToLeft)]
    private static partial Regex LastNumber();
}
