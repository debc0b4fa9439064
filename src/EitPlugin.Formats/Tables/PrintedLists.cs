using System.Text;
using System.Text.RegularExpressions;

namespace EitPlugin.Formats;

/// <summary>
/// Lists as Python, NumPy, MATLAB or C spell them become plain lines: one for each innermost list, however it was wrapped.
/// </summary>
internal sealed partial class PrintedLists(string source)
{
    private const string Number = @"(?>[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?)";

    /// <summary>The open list so far, in the pieces that line ends have cut it into.</summary>
    private readonly List<TextLine> pieces = [];
    private readonly List<TextLine> done = [];
    private string prefix = "";
    private int depth;

    public static IEnumerable<TextLine> Unwrap(IEnumerable<TextLine> lines, string source)
    {
        var lists = new PrintedLists(source);
        foreach (var line in lines)
        {
            if ((lists.depth == 0 && !line.Text.AsSpan().ContainsAny("[{(<'")) || Comments.Without(line.Text).IsEmpty)
            {
                yield return line;
                continue;
            }
            lists.Read(line);
            foreach (var row in lists.done)
                yield return row;
            lists.done.Clear();
        }
        lists.Close(endsStatement: false);
        foreach (var row in lists.done)
            yield return row;
    }

    /// <summary>Joins the parts of complex numbers that are printed with blanks between them.</summary>
    public static string JoinComplex(string text) => text.AsSpan().ContainsAny('i', 'j') ? ComplexGap().Replace(text, "$1") : text;

    private void Read(TextLine line)
    {
        string text = Wrapper().Replace(Envelope().Replace(line.Text, "${inner}"), "${inner}");
        if (depth == 0)
        {
            if (Opener().Match(text) is not { Success: true, Index: var start })
            {
                done.Add(line with { Text = Envelope().Replace(line.Text, "${inner}") });
                return;
            }
            (prefix, text) = (text[..start].TrimEnd(' ', '"', '\''), text[start..]);
        }
        text = JoinComplex(text.Split('%')[0]);
        if (Ellipsis().IsMatch(text))
            throw new InputException($"{source}: line {line.Number}: the array was printed " +
                "with \"...\" in place of most of its numbers. " +
                "Save it with numpy.save or numpy.savetxt.");

        var piece = new StringBuilder();
        foreach (var (at, letter) in text.Index())
        {
            if (!"[{()}]".Contains(letter))
            {
                piece.Append(letter);
                continue;
            }
            Add(line.Number, piece);
            bool opens = "[{(".Contains(letter);
            if (opens && depth > 0)
                EmitPrefix(line.Number);
            Close(endsStatement: !opens && text.AsSpan(at + 1).Trim() is ";" && letter == ']');
            depth = Math.Max(depth + (opens ? 1 : -1), 0);
        }
        Add(line.Number, piece);
        if (depth == 0)
            Close(endsStatement: false);
    }

    private void Add(int number, StringBuilder piece)
    {
        if (pieces.Count > 0 || piece.ToString().Any(char.IsLetterOrDigit))
            pieces.Add(new(number, piece.ToString().Trim()));
        piece.Clear();
    }

    /// <summary>In MATLAB a line end starts a new row, unless the line is continued. Elsewhere it only wraps.</summary>
    private void Close(bool endsStatement)
    {
        if (pieces.Count == 0)
            return;
        bool isMatlab = endsStatement || pieces.Exists(piece => piece.Text.Contains(';'));
        bool Wraps(string text) => !isMatlab || text.EndsWith(',') || text.EndsWith("...", StringComparison.Ordinal);
        string all = string.Concat(pieces.Select(piece => piece.Text.Replace("...", "") + (Wraps(piece.Text) ? ' ' : ';')));
        string[] rows = [.. all.Split(';')
            .Select(row => row.Split([' ', '\t', ',', '\'', '"'], StringSplitOptions.RemoveEmptyEntries))
            .Where(cells => cells.Length > 0).Select(cells => string.Join(", ", cells))];
        if (prefix.Length > 0 && rows is [var only])
            rows = [prefix[^1] is ',' or ';' or '\t' ? $"{prefix[..^1]},{only}" : $"{prefix.TrimEnd(':', '=', ' ')}:,{only}"];
        else
            EmitPrefix(pieces[0].Number);
        foreach (var (index, row) in rows.Index())
            done.Add(new(pieces[Math.Min(index, pieces.Count - 1)].Number, row));
        pieces.Clear();
        prefix = "";
    }

    /// <summary>What stands before a list of several rows is their title.</summary>
    private void EmitPrefix(int number)
    {
        if (prefix.Length > 0)
            done.Add(new(number, prefix));
        prefix = "";
    }

    /// <summary>A bracket with a list of numbers behind it, unlike those of U[1,2], [12:30:05] or (1+2j).</summary>
    [GeneratedRegex(@"((?<!\w)[\[{]|^\s*\((?=.*\),?\s*$))(?>[\s\[{(]*)"
        + $@"($|['""]?({Number}(\s*[-+]\s*{Number}[ij])?|nan|None)['""]?(\s*[,;]|\s+[-+.0-9n]|\s*$))|\[\[",
        RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase)]
    private static partial Regex Opener();

    /// <summary>What Python prints around its numbers: array(…, dtype=float32), np.float64(0.5) and (1+2j).</summary>
    [GeneratedRegex(@"\b(np\.)?(float|int|complex)[0-9]+\((?<inner>[^()]*)\)|\((?<inner>[-+0-9.e]+j)\)|\b(np\.)?(array|matrix|tensor)\((?=\[)"
        + @"|(?<=\])(,\s*(dtype|shape)=(\([^()]*\)|[\w.']+))*\)(?![\s,]*\()|\b(dtype|shape)=[^\]]*$", RegexOptions.ExplicitCapture)]
    private static partial Regex Wrapper();

    /// <summary>A line from a serial port as Python prints its bytes, or between angle brackets.</summary>
    [GeneratedRegex(@"^b'(?<inner>[^'\\]*)(\\r)?(\\n)?'$|^<(?<inner>[-+0-9][^<>]*)>$", RegexOptions.ExplicitCapture)]
    private static partial Regex Envelope();

    [GeneratedRegex(@"\.\.\.\s*\S|^\s*\.\.\.")]
    private static partial Regex Ellipsis();

    [GeneratedRegex($@"(?<=[0-9.]|NaN)\s+([-+])\s*(?=({Number}|NaN)[ij])")]
    private static partial Regex ComplexGap();
}
