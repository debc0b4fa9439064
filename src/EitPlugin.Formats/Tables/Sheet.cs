namespace EitPlugin.Formats;

/// <summary>A labelled table: what every format gives. Nothing in it has been interpreted yet. Empty cells are NaN.</summary>
/// <param name="Source">How messages name it.</param>
/// <param name="Real">The real parts. The pages of an array with three dimensions stand below each other.</param>
internal sealed record Sheet(string Source, NumberView Real)
{
    public NumberView? ImaginaryParts { get; init; }

    /// <summary>The pages of the array that it was read from.</summary>
    public int Pages { get; init; } = 1;

    /// <summary>The name of each column.</summary>
    public Label[]? Header { get; init; }

    /// <summary>One for each row of a table that a person may have laid out; null for an array.</summary>
    public RowTag[]? Tags { get; init; }

    /// <summary>The units that a title or a field states for the whole table.</summary>
    public Unit[] Units { get; init; } = [];

    /// <summary>The electrodes' positions, in a format that has them.</summary>
    public Sheet? Positions { get; init; }

    /// <summary>The number of electrodes, in a format that states it.</summary>
    public int? Electrodes { get; init; }

    /// <summary>Whether the format counts electrodes from 1, and keeps 0 for one at infinity.</summary>
    public bool CountsFromOne { get; init; }

    public Matrix Values => Real.Matrix;

    public Matrix? Imaginary => ImaginaryParts?.Matrix;

    public int Rows => Real.Rows;

    public int Columns => Real.Columns;

    public string Size => $"{Rows} × {Columns}";

    /// <summary>The labels of the rows without their times, if each has one.</summary>
    public Label[]? RowLabels
    {
        get
        {
            var known = new Dictionary<string, Label>();
            Label Of(string text) => known.TryGetValue(text, out var label) ? label : known[text] = new(text);
            return Tags is [_, ..] && Tags.All(tag => tag.Label is not null)
                ? [.. Tags.Select(tag => Of(Timestamp.Without(tag.Label!)))]
                : null;
        }
    }

    public double this[int row, int column] => Real[row, column];

    public string PlaceOf(int row) => Tags?[row].Line is > 0 and int line ? $"line {line}" : $"row {row + 1}";

    public InputException Refuse(string cause) => new($"{Source}: {cause}");

    public IEnumerable<double> Column(int column) => Enumerable.Range(0, Rows).Select(row => Real[row, column]);

    public IEnumerable<double> Row(int row) => Enumerable.Range(0, Columns).Select(column => Real[row, column]);

    /// <summary>For each row, its numbers in these columns.</summary>
    public long[][] WholeNumbers(int[] columns) =>
        [.. Enumerable.Range(0, Rows).Select(row => Array.ConvertAll(columns, column => (long)Real[row, column]))];

    /// <summary>The columns whose names meet a condition.</summary>
    public int[] Named(Func<Label, bool> holds) =>
        [.. (Header ?? []).Index().Where(entry => holds(entry.Item)).Select(entry => entry.Index)];

    public Sheet Transposed() => this with
    {
        Real = Real.Transposed(),
        ImaginaryParts = ImaginaryParts?.Transposed(),
        Header = RowLabels,
        Tags = Header?.Select(label => new RowTag(0, label.Text)).ToArray(),
    };

    public Sheet Keep(Func<int, bool> keepsRow, Func<int, bool> keepsColumn)
    {
        static int[]? Kept(int count, Func<int, bool> keeps) =>
            Enumerable.Range(0, count).All(keeps) ? null : [.. Enumerable.Range(0, count).Where(keeps)];
        return Pick(Kept(Rows, keepsRow), Kept(Columns, keepsColumn));
    }

    /// <summary>These rows and columns, in this order; null stands for all.</summary>
    public Sheet Pick(int[]? rows, int[]? columns)
    {
        static int[]? UnlessAll(int[]? some, int count) => some?.SequenceEqual(Enumerable.Range(0, count)) == false ? some : null;
        (rows, columns) = (UnlessAll(rows, Rows), UnlessAll(columns, Columns));
        return rows is null && columns is null ? this : this with
        {
            Real = Real.Pick(rows, columns),
            ImaginaryParts = ImaginaryParts?.Pick(rows, columns),
            Header = Header is null || columns is null ? Header : Array.ConvertAll(columns, column => Header[column]),
            Tags = Tags is null || rows is null ? Tags : Array.ConvertAll(rows, row => Tags[row]),
        };
    }

    /// <summary>The table, once it is sure that no row has a flaw.</summary>
    public Sheet Sound() => Tags?.FirstOrDefault(tag => tag.Flaw is not null).Flaw is { } flaw ? throw Refuse(flaw.Cause) : this;

    public Sheet Finite() => IndexOf(double.IsInfinity) is int at
        ? throw Refuse($"{PlaceOf(at / Columns)}, column {at % Columns + 1} is infinite: \"inf\" is no value here. " +
            "What was not measured is NaN.")
        : this;

    /// <summary>The numbers of a table that may have no empty cell.</summary>
    public Matrix Full() => Finite().IndexOf(double.IsNaN) is int at
        ? throw Refuse($"{PlaceOf(at / Columns)}, column {at % Columns + 1} is empty, and a number is needed.")
        : Values;

    private int? IndexOf(Func<double, bool> holds)
    {
        for (int row = 0; row < Rows; row++)
            for (int column = 0; column < Columns; column++)
                if (holds(Real[row, column]))
                    return row * Columns + column;
        return null;
    }
}
