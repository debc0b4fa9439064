namespace EitPlugin.Abstractions;

/// <summary>
/// R is symmetric and its rows sum to zero, so its entries above the diagonal determine it.
/// Every derivative of R is a row of these entries: (0, 1), (0, 2), …, (1, 2), ….
/// </summary>
public static class ElectrodePairs
{
    /// <summary>M (M − 1) / 2.</summary>
    public static int Count(int electrodes) => electrodes * (electrodes - 1) / 2;

    /// <summary>
    /// The entries of <paramref name="matrix"/> above its diagonal. A complex one, M × 2M, gives their real and then their
    /// imaginary parts.
    /// </summary>
    public static double[] Of(Matrix matrix)
    {
        int m = matrix.Rows, parts = matrix.Columns > m ? 2 : 1;
        var pairs = new double[parts * Count(m)];
        for (int part = 0, start = 0; part < parts; part++)
            for (int i = 0; i < m; start += m - ++i)
                matrix.Row(i).Slice(part * m, m)[(i + 1)..].CopyTo(pairs.AsSpan(start));
        return pairs;
    }

    /// <summary>The whole matrix of these entries, real or complex.</summary>
    public static Matrix ToMatrix(ReadOnlySpan<double> pairs, int electrodes)
    {
        var matrix = new Matrix(electrodes, electrodes > 1 && pairs.Length == 2 * Count(electrodes) ? 2 * electrodes : electrodes);
        for (int first = 0, pair = 0; first < matrix.Columns; first += electrodes)
            for (int i = 0; i < electrodes; i++)
                for (int j = i + 1; j < electrodes; j++, pair++)
                {
                    matrix[i, first + j] = matrix[j, first + i] = pairs[pair];
                    matrix[i, first + i] -= pairs[pair];
                    matrix[j, first + j] -= pairs[pair];
                }
        return matrix;
    }
}
