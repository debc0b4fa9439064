namespace EitPlugin.Abstractions;

/// <summary>A dense matrix, stored row after row. A vector is a plain array.</summary>
public sealed class Matrix
{
    /// <summary>A matrix of zeros.</summary>
    /// <exception cref="InputException">No array can hold that many entries.</exception>
    public Matrix(int rows, int columns) : this(rows, columns, Zeros(rows, columns))
    {
    }

    /// <summary>A view of <paramref name="values"/>, which are not copied.</summary>
    public Matrix(int rows, int columns, double[] values)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, (long)rows * columns);
        (Rows, Columns, Values) = (rows, columns, values);
    }

    /// <summary>The number of rows.</summary>
    public int Rows { get; }

    /// <summary>The number of columns.</summary>
    public int Columns { get; }

    /// <summary>The entries, row after row.</summary>
    public double[] Values { get; }

    /// <summary>One entry; rows and columns count from 0.</summary>
    public ref double this[int row, int column] => ref Values[row * Columns + column];

    /// <summary>A matrix whose entries are a function of their row and column.</summary>
    public static Matrix Of(int rows, int columns, Func<int, int, double> entry)
    {
        var matrix = new Matrix(rows, columns);
        for (int i = 0; i < rows; i++)
            for (int j = 0; j < columns; j++)
                matrix[i, j] = entry(i, j);
        return matrix;
    }

    /// <summary>A view of one row.</summary>
    public Span<double> Row(int row) => Values.AsSpan(row * Columns, Columns);

    /// <summary>A view of <paramref name="count"/> rows from <paramref name="first"/> on.</summary>
    public Span<double> Slice(int first, int count) => Values.AsSpan(first * Columns, count * Columns);

    /// <summary>A matrix with the same entries.</summary>
    public Matrix Copy() => new(Rows, Columns, (double[])Values.Clone());

    /// <summary>A copy with rows and columns exchanged.</summary>
    public Matrix Transposed()
    {
        const int Tile = 32;
        var (result, values, stride) = (new Matrix(Columns, Rows), Values, Columns);
        for (int top = 0; top < Rows; top += Tile)
            for (int j = 0; j < stride; j++)
            {
                var part = result.Row(j).Slice(top, Math.Min(Tile, Rows - top));
                for (int i = 0; i < part.Length; i++)
                    part[i] = values[(top + i) * stride + j];
            }
        return result;
    }

    /// <summary>Sizes that are each within their limits can pass this one together. That is the case's doing, and no plugin's.</summary>
    private static double[] Zeros(int rows, int columns) => (long)rows * columns <= Array.MaxLength
        ? new double[checked(rows * columns)]
        : throw new InputException($"this case needs a matrix of {rows} × {columns} numbers, and the limit is {Array.MaxLength} in all. " +
            "Use larger cells, fewer electrodes or fewer readings.");
}
