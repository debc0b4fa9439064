namespace EitPlugin.Formats;

/// <summary>A value of a MATLAB, Octave or NumPy file. Entries are in MATLAB's order: the first index runs fastest.</summary>
internal abstract record Variable(int[] Shape)
{
    public abstract string Kind { get; }

    /// <summary>Whether it could be the table that a user means.</summary>
    public virtual bool IsTable => false;

    public string Description => $"{string.Join(" × ", Shape)} {Kind}".Trim();

    public static int CountOf(int[] shape, string source) => shape.Any(size => size < 0)
        ? throw new InputException($"{source}: an array has a negative size; the file is damaged.")
        : shape.Contains(0) ? 0 : InputFile.CheckCount(shape.Aggregate(1.0, (count, size) => count * size), source);

    public virtual Sheet ToSheet(string source, RunLog log) =>
        throw new InputException($"{source}: numbers are needed, and this is: {Description}.");
}

internal sealed record NumberArray(int[] Shape, double[] Real, double[]? Imaginary = null) : Variable(Shape)
{
    public override string Kind => Imaginary is null ? "numbers" : "complex numbers";

    public override bool IsTable => Real.Length > 1;

    /// <summary>From numbers in which, if they are complex, real and imaginary parts take turns.</summary>
    public static NumberArray Interleaved(int[] shape, double[] numbers, bool complex) => complex
        ? new(shape, [.. numbers.Where((_, i) => i % 2 == 0)], [.. numbers.Where((_, i) => i % 2 == 1)])
        : new(shape, numbers);

    public static NumberArray Checked(int[] shape, double[] real, double[]? imaginary, string source) =>
        CountOf(shape, source) == real.Length && (imaginary ?? real).Length == real.Length
            ? new(shape, real, imaginary)
            : throw new InputException(
                $"{source}: an array of {string.Join(" × ", shape.Take(8))} has {real.Length} numbers; the file is damaged.");

    public override Sheet ToSheet(string source, RunLog log)
    {
        int[] shape = Shape.Length > 2 ? [.. Shape.Where(size => size != 1)] : Shape;
        if (Real.Length == 0 || shape.Length > 3)
            throw new InputException($"{source}: a table is needed, and this is: {Description}.");
        if (Array.FindIndex(Real, double.IsInfinity) is >= 0 and int infinite)
            throw new InputException($"{source}: entry {infinite + 1} is infinite. What was not measured is NaN.");
        int rows = shape.Length > 0 ? shape[0] : 1, columns = shape.Length > 1 ? shape[1] : 1;
        Matrix Stacked(double[] values) =>
            Matrix.Of(Real.Length / columns, columns, (i, j) => values[i % rows + rows * (j + columns * (i / rows))]);
        return new(source, Stacked(Real)) { Imaginary = Imaginary is null ? null : Stacked(Imaginary) };
    }
}

/// <summary>Kept as it is stored until it is asked for, because files hold large sparse matrices beside the data.</summary>
internal sealed record SparseArray(int[] Shape, int[] Rows, int[] Columns, double[] Real, double[]? Imaginary) : Variable(Shape)
{
    public override string Kind => "sparse numbers";

    public override bool IsTable => true;

    public override Sheet ToSheet(string source, RunLog log)
    {
        int count = CountOf(Shape, source);
        double[] Spread(double[] values)
        {
            var dense = new double[count];
            for (int k = 0; k < Rows.Length; k++)
            {
                if (Shape.Length != 2 || (uint)Rows[k] >= Shape[0] || (uint)Columns[k] >= Shape[1] || k >= values.Length)
                    throw new InputException($"{source}: an entry lies outside the sparse matrix; the file is damaged.");
                dense[Rows[k] + Shape[0] * Columns[k]] = values[k];
            }
            return dense;
        }
        return new NumberArray(Shape, Spread(Real), Imaginary is null ? null : Spread(Imaginary)).ToSheet(source, log);
    }

    /// <summary>From compressed columns: column j has the entries starts[j] to starts[j + 1].</summary>
    public static SparseArray FromColumns(int[] shape, double[] rows, double[] starts, double[] real, double[]? imaginary)
    {
        var columns = new List<int>();
        for (int j = 1; j < starts.Length; j++)
            while (columns.Count < Math.Min(starts[j], rows.Length))
                columns.Add(j - 1);
        return new(shape, [.. rows.Take(columns.Count).Select(row => (int)row)], [.. columns], real, imaginary);
    }
}

internal sealed record TextValue(string Text) : Variable([])
{
    public override string Kind => $"text {TextFile.Quote(Text)}";

    public static TextValue FromCodes(double[] codes) => new(new string(Array.ConvertAll(codes, code => (char)code)));
}

internal sealed record CellArray(int[] Shape, IReadOnlyList<Variable> Items) : Variable(Shape)
{
    public override string Kind => "cell";
}

/// <summary>An object, a function handle, or anything else that holds no data of use here.</summary>
internal sealed record Opaque(string What) : Variable([])
{
    public override string Kind => What;
}

/// <summary>A struct, an array of them, or the variables of a file.</summary>
internal sealed record StructArray(int[] Shape, IReadOnlyList<IReadOnlyDictionary<string, Variable>> Items) : Variable(Shape)
{
    public StructArray(IReadOnlyDictionary<string, Variable> fields) : this([1, 1], [fields])
    {
    }

    public override string Kind => "struct";

    public Variable? Field(string name) => Items is [var only] ? only.GetValueOrDefault(name) : null;

    /// <summary>The values within it at every depth, each with the name that leads to it. An array of structs is not entered.</summary>
    public IEnumerable<(string Name, Variable Value)> Descendants() => Items is not [var fields] ? [] : fields.SelectMany(entry =>
        ((entry.Value as StructArray)?.Descendants() ?? [])
            .Select(inner => ($"{entry.Key}.{inner.Name}", inner.Value)).Prepend((entry.Key, entry.Value)));

    public string Listing => Items is [{ Count: > 0 } fields, ..]
        ? string.Join(", ", fields.Take(20).Select(entry => $"{TextFile.Quote(entry.Key)} ({entry.Value.Description})")) +
            (fields.Count > 20 ? ", …" : "")
        : "nothing";

    /// <summary>The only array of numbers needs no name.</summary>
    public override Sheet ToSheet(string source, RunLog log) =>
        Items is [var fields] && fields.Where(entry => entry.Value.IsTable).ToArray() is [var only]
            ? only.Value.ToSheet($"{source}:{only.Key}", log)
            : throw new InputException(
                $"{source}: name the numbers to read, as FILE:variable, FILE:struct.field or FILE:sheet. It holds {Listing}.");
}
