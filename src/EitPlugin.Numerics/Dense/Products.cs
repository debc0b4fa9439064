namespace EitPlugin.Numerics;

/// <summary>Products of dense matrices, through OpenBLAS where it is installed.</summary>
public static class Products
{
    /// <summary>A B.</summary>
    public static Matrix Times(this Matrix a, Matrix b) => Product(a, false, b, false);

    /// <summary>A Bᵀ.</summary>
    public static Matrix TimesTransposed(this Matrix a, Matrix b) => Product(a, false, b, true);

    /// <summary>Aᵀ B.</summary>
    public static Matrix TransposedTimes(this Matrix a, Matrix b) => Product(a, true, b, false);

    /// <summary>sum += Aᵀ B.</summary>
    public static void AddTransposedProduct(this Matrix sum, Matrix a, Matrix b)
    {
        if (a.Rows != b.Rows || a.Columns != sum.Rows || b.Columns != sum.Columns)
            throw new ArgumentException($"A {a.Columns} × {a.Rows} times a {b.Rows} × {b.Columns} matrix cannot be added to a {sum.Rows} × {sum.Columns} one.");
        IDenseKernels.Best.AddProduct(a, true, b, false, sum);
    }

    /// <summary>The same for parts of matrices, each stored row after row. A and B have the given number of rows.</summary>
    public static void AddTransposedProduct(Span<double> sum, ReadOnlySpan<double> a, ReadOnlySpan<double> b, int rows)
    {
        if (a.IsEmpty || b.IsEmpty)
            return;
        if (rows <= 0 || a.Length % rows != 0 || b.Length % rows != 0 || (long)(a.Length / rows) * (b.Length / rows) != sum.Length)
            throw new ArgumentException($"{a.Length} and {b.Length} numbers in {rows} rows each have no product of {sum.Length}.");
        IDenseKernels.Best.AddTransposedProduct(a, b, rows, sum);
    }

    /// <summary>A x.</summary>
    public static double[] Times(this Matrix a, ReadOnlySpan<double> x)
    {
        var product = new double[a.Rows];
        for (int i = 0; i < a.Rows; i++)
            product[i] = Vectors.Dot(a.Row(i), x);
        return product;
    }

    /// <summary>Aᵀ x.</summary>
    public static double[] TransposedTimes(this Matrix a, ReadOnlySpan<double> x)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(x.Length, a.Rows);
        var product = new double[a.Columns];
        for (int i = 0; i < a.Rows; i++)
            Vectors.AddTo(product, x[i], a.Row(i));
        return product;
    }

    private static Matrix Product(Matrix a, bool transposeA, Matrix b, bool transposeB)
    {
        var (rows, inner) = transposeA ? (a.Columns, a.Rows) : (a.Rows, a.Columns);
        var (depth, columns) = transposeB ? (b.Columns, b.Rows) : (b.Rows, b.Columns);
        if (inner != depth)
            throw new ArgumentException($"A {rows} × {inner} matrix cannot multiply a {depth} × {columns} one.");
        if (ReferenceEquals(a, b) && transposeA != transposeB)
            return IDenseKernels.Best.Gram(a, transposeA);
        var product = new Matrix(rows, columns);
        IDenseKernels.Best.AddProduct(a, transposeA, b, transposeB, product);
        return product;
    }
}
