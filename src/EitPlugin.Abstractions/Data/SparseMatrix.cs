namespace EitPlugin.Abstractions;

/// <summary>A matrix in compressed rows. A symmetric one holds both of its triangles.</summary>
/// <param name="Columns">The number of columns.</param>
/// <param name="RowStarts">Where each row starts in the other two arrays, and then their length.</param>
/// <param name="Indices">The column of each entry, ascending within a row.</param>
/// <param name="Values">The value of each entry.</param>
public sealed record SparseMatrix(int Columns, int[] RowStarts, int[] Indices, double[] Values)
{
    /// <summary>The number of rows.</summary>
    public int Rows => RowStarts.Length - 1;

    /// <summary>The square matrix with the given diagonal.</summary>
    public static SparseMatrix Diagonal(double[] diagonal) =>
        new(diagonal.Length, [.. Enumerable.Range(0, diagonal.Length + 1)], [.. Enumerable.Range(0, diagonal.Length)], diagonal);

    /// <summary>The product with a vector.</summary>
    public double[] Times(ReadOnlySpan<double> vector)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(vector.Length, Columns);
        var product = new double[Rows];
        for (int i = 0; i < product.Length; i++)
            for (int k = RowStarts[i]; k < RowStarts[i + 1]; k++)
                product[i] += Values[k] * vector[Indices[k]];
        return product;
    }
}
