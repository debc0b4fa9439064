namespace EitPlugin.Formats;

/// <summary>A block of numbers as a file holds it, with NaN for empty cells.</summary>
/// <param name="Source">How messages name it.</param>
/// <param name="Values">The real parts. The pages of an array with three dimensions stand below each other.</param>
internal sealed record Sheet(string Source, Matrix Values)
{
    public Matrix? Imaginary { get; init; }

    /// <summary>The name of each column.</summary>
    public string[]? Header { get; init; }

    /// <summary>The line of each row, for a table that a person may have laid out; null for an array.</summary>
    public int[]? Lines { get; init; }

    public int Rows => Values.Rows;

    public int Columns => Values.Columns;

    public string Size => $"{Rows} × {Columns}";

    /// <summary>Whether the first column numbers the rows.</summary>
    public bool HasRowNumbers => Lines is not null && Columns > 1 && Counts([.. Column(0).Where(double.IsFinite)]);

    /// <summary>Whether these are 0, 1, 2, … or 1, 2, 3, ….</summary>
    public static bool Counts(double[] values) =>
        values is [0 or 1, _, _, ..] && values.Index().All(entry => entry.Item == values[0] + entry.Index);

    public string PlaceOf(int row) => Lines is null ? $"row {row + 1}" : $"line {Lines[row]}";

    public InputException Refuse(string cause) => new($"{Source}: {cause}");

    public IEnumerable<double> Column(int column) => Enumerable.Range(0, Rows).Select(row => Values[row, column]);

    public Sheet Transposed() => new(Source, Values.Transposed()) { Imaginary = Imaginary?.Transposed() };

    /// <summary>Without a first row that numbers the columns, as data frames write it.</summary>
    public Sheet WithoutColumnNumbers()
    {
        double[] top = Values.Row(0).ToArray();
        bool numbered = Lines is not null && Header is null && Rows > 1
            && (Counts(top) || (double.IsNaN(top[0]) && (top is [_, 0, 1] || Counts(top[1..]))));
        return numbered ? Keep(row => row > 0, _ => true) : this;
    }

    public Sheet WithoutRowNumbers() => HasRowNumbers ? Keep(_ => true, column => column > 0) : this;

    public Sheet WithoutEmptyRows() => Keep(row => !IsEmptyRow(row), _ => true);

    public Sheet WithoutEmptyColumns() => Keep(_ => true, column => !IsEmptyColumn(column));

    /// <summary>
    /// An empty row or column may be padding or may be unmeasured, so these are the sheet's readings, the least trimmed first.
    /// </summary>
    public IEnumerable<Sheet> Trimmings()
    {
        if (Lines is null)
            return [this];
        Sheet[] byColumns = [this, Keep(_ => true, column =>
            column < Columns - 1 || !IsEmptyColumn(column)), WithoutMargin(), WithoutEmptyColumns()];
        return byColumns.Concat(byColumns.Select(sheet => sheet.WithoutEmptyRows())).DistinctBy(sheet => sheet.Size);
    }

    public Sheet Keep(Func<int, bool> keepsRow, Func<int, bool> keepsColumn)
    {
        int[] rows = [.. Enumerable.Range(0, Rows).Where(keepsRow)], columns = [.. Enumerable.Range(0, Columns).Where(keepsColumn)];
        if (rows.Length == Rows && columns.Length == Columns)
            return this;
        Matrix Part(Matrix whole) => Matrix.Of(rows.Length, columns.Length, (i, j) => whole[rows[i], columns[j]]);
        return new(Source, Part(Values))
        {
            Imaginary = Imaginary is null ? null : Part(Imaginary),
            Header = Header is null ? null : [.. columns.Select(column => Header[column])],
            Lines = Lines is null ? null : [.. rows.Select(row => Lines[row])],
        };
    }

    /// <summary>The numbers of a table that may have no empty cell.</summary>
    public Matrix Full() => Array.FindIndex(Values.Values, double.IsNaN) is >= 0 and int empty
        ? throw Refuse($"{PlaceOf(empty / Columns)}, column {empty % Columns + 1} is empty, and a number is needed.")
        : Values;

    private Sheet WithoutMargin()
    {
        int margin = Enumerable.Range(0, Columns).TakeWhile(IsEmptyColumn).Count();
        return Keep(_ => true, column => column >= margin);
    }

    private bool IsEmptyRow(int row) => !Values.Row(row).ContainsAnyExcept(double.NaN);

    private bool IsEmptyColumn(int column) => Column(column).All(double.IsNaN);
}
