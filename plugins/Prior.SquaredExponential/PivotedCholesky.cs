namespace EitPlugin.Plugins;

/// <summary>
/// A smooth covariance is numerically singular, so it has no Cholesky factor. Taking as each pivot the point with the most
/// variance left gives a factor of low rank, and needs only the pivots' columns.
/// </summary>
internal static class PivotedCholesky
{
    /// <summary>The columns of a B whose B Bᵀ misses at most the tolerance of the correlation's unit diagonal; null past the largest rank.</summary>
    public static double[][]? Of(int size, Func<int, int, double> correlation, double tolerance, int maxRank)
    {
        var left = new double[size];
        Array.Fill(left, 1);
        List<double[]> columns = [];
        for (int pivot = 0; left[pivot] > tolerance;)
        {
            if (columns.Count == maxRank)
                return null;
            var column = new double[size];
            for (int i = 0; i < size; i++)
                column[i] = correlation(i, pivot);
            // Most earlier pivots of a short correlation are too far away to matter.
            foreach (double[] earlier in columns.Where(earlier => Math.Abs(earlier[pivot]) > tolerance / 20))
                Vectors.AddTo(column, -earlier[pivot], earlier);
            Vectors.Scale(column, 1 / Math.Sqrt(left[pivot]));
            pivot = Subtract(column, left);
            columns.Add(column);
        }
        return [.. columns];
    }

    /// <summary>Takes a column's variance from what is left, and returns the first point that then has the most.</summary>
    private static int Subtract(double[] column, double[] left)
    {
        var (pivot, most) = (0, double.NegativeInfinity);
        for (int i = 0; i < left.Length; i++)
        {
            left[i] -= column[i] * column[i];
            if (left[i] > most)
                (pivot, most) = (i, left[i]);
        }
        return pivot;
    }
}
