using System.Globalization;

namespace EitPlugin.Formats;

/// <summary>A number, a word, or nothing.</summary>
/// <param name="Real">NaN unless the cell holds a number.</param>
/// <param name="Imaginary">0 for a real number.</param>
/// <param name="Word">The text of a cell that is neither empty nor a number.</param>
internal readonly record struct Cell(double Real, double Imaginary = 0, string? Word = null)
{
    private static readonly string[] Missing = ["nan", "-nan", "na", "n/a", "#n/a", "#nv", "null", "none", "-", "–", "—", "\\N"];

    public static Cell Empty => new(double.NaN);

    public bool IsNumber => !double.IsNaN(Real);

    public bool IsEmpty => !IsNumber && Word is null;

    /// <summary>Reads a cell whose decimal mark may be a point or a comma.</summary>
    public static Cell Parse(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        if (text.IsEmpty)
            return Empty;
        if (TryPlain(text, out double value))
            return new(value);

        string word = text.ToString();
        if (Missing.Contains(word, StringComparer.OrdinalIgnoreCase))
            return Empty;
        // Spreadsheets keep a number as text behind an apostrophe or in ="…", and NumPy brackets complex ones.
        string number = word.TrimStart('\'', '=').Trim('"').Replace('−', '-').Replace('–', '-');
        return TryReal(number, out value) ? new(value) : ParseComplex(number.TrimStart('(').TrimEnd(')')) ?? new(double.NaN, 0, word);
    }

    private static Cell? ParseComplex(string text)
    {
        // Julia's unit is im.
        text = text is [.., >= '0' and <= '9', 'i', 'm'] ? text[..^1] : text;
        if (text is not [_, .., 'i' or 'j' or 'I' or 'J'])
            return null;
        text = text.Replace(" ", "").Replace("+-", "-");
        int sign = text.Length - 1;
        while (sign > 0 && (text[sign] is not ('+' or '-') || text[sign - 1] is 'e' or 'E'))
            sign--;
        if (sign > 0 && (IsNaN(text[..sign]) || IsNaN(text[sign..^1])))
            return Empty;
        return TryReal(sign > 0 ? text[..sign] : "0", out double real) && TryReal(text[sign..^1], out double imaginary)
            ? new(real, imaginary)
            : null;
    }

    private static bool IsNaN(string part) => part.TrimStart('+', '-').Equals("nan", StringComparison.OrdinalIgnoreCase);

    private static bool TryReal(string text, out double value)
    {
        int mark = text.AsSpan().LastIndexOfAny('.', ',');
        if (mark >= 0)
            text = $"{Ungrouped(text[..mark], text[mark])}.{text.AsSpan(mark + 1)}";
        // Fortran writes its exponents with a D.
        return TryPlain(text.Replace('D', 'E').Replace('d', 'e'), out value);
    }

    /// <summary>The whole part of a number without the marks between its thousands, if they stand where they should.</summary>
    private static string Ungrouped(string whole, char decimalMark)
    {
        string[] groups = whole.Split(decimalMark == '.' ? ',' : '.', ' ', '\u00A0', '\u202F', '\'', '’');
        return groups.Skip(1).All(group => group.Length == 3) ? string.Concat(groups) : whole;
    }

    private static bool TryPlain(ReadOnlySpan<char> text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);
}
