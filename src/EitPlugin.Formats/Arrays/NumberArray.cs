namespace EitPlugin.Formats;

/// <summary>A full array of numbers.</summary>
internal sealed record NumberArray(int[] Shape, double[] Real, double[]? Imaginary = null) : Variable(Shape)
{
    public override string Kind => Imaginary is null ? "numbers" : "complex numbers";

    public override bool IsTable => Real.Length > 1;

    /// <summary>From numbers in which, if they are complex, real and imaginary parts take turns.</summary>
    public static NumberArray Interleaved(int[] shape, double[] numbers, bool complex) => complex
        ? new(shape, [.. numbers.Where((_, i) => i % 2 == 0)], [.. numbers.Where((_, i) => i % 2 == 1)])
        : new(shape, numbers);

    /// <summary>
    /// An array of zeros, and the place in it of each number as Python stores it. Python counts frames with the first index and
    /// MATLAB with the last, so a stack of tables moves that index to the end.
    /// </summary>
    public static (NumberArray Array, Func<int, int> Place) ForPython(int[] shape, bool complex, bool byColumns = false)
    {
        int count = shape.Aggregate(1, (product, size) => product * size);
        var array = new NumberArray(shape, new double[count], complex ? new double[count] : null);
        int[] sizes = [.. shape.Where(size => size != 1)];
        if (sizes.Length is not (2 or 3))
            return (array, n => n);
        int rows = sizes[^2], columns = sizes[^1], pages = sizes.Length == 3 ? sizes[0] : 1;
        return (array with { Shape = pages > 1 ? [rows, columns, pages] : sizes }, byColumns
            ? n => n / pages + rows * columns * (n % pages)
            : n => n / columns % rows + rows * (n % columns + columns * (n / columns / rows)));
    }

    /// <summary>From numbers that are stored row after row.</summary>
    public static NumberArray FromRows(int[] shape, IReadOnlyList<double> real, double[]? imaginary = null)
    {
        var (array, place) = ForPython(shape, imaginary is not null);
        for (int n = 0; n < real.Count; n++)
        {
            array.Real[place(n)] = real[n];
            array.Imaginary?[place(n)] = imaginary![n];
        }
        return array;
    }

    /// <summary>From Octave's first number, limit and step.</summary>
    public static NumberArray Range(double[] numbers, string source)
    {
        if (numbers is not [double first, double last, double step])
            throw new InputException($"{source}: the file is damaged or cut short: a range needs three numbers.");
        int count = InputFile.CheckCount(step == 0 ? 0 : Math.Max(0, Math.Floor((last - first) / step + 1e-10) + 1), source);
        return new([1, count], [.. Enumerable.Range(0, count).Select(i => first + i * step)]);
    }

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
        int rows = shape.Length > 0 ? shape[0] : 1, columns = shape.Length > 1 ? shape[1] : 1;
        NumberView Stacked(double[] values) =>
            new(Real.Length / columns, columns, (i, j) => values[i % rows + rows * (j + columns * (i / rows))]);
        return new(source, Stacked(Real))
        {
            ImaginaryParts = Imaginary is null ? null : Stacked(Imaginary),
            Pages = shape.Length == 3 ? shape[2] : 1,
        };
    }
}
