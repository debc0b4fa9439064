namespace EitPlugin.Numerics;

/// <summary>Large sparse matrices that are made from others.</summary>
internal static class SparseProducts
{
    /// <summary>Builds a matrix on all cores.</summary>
    /// <param name="rows">Their number.</param>
    /// <param name="columns">Their number.</param>
    /// <param name="newFiller">Gives each thread what adds up one row.</param>
    public static SparseMatrix ByRows(int rows, int columns, Func<Action<int, RowSum>> newFiller)
    {
        var starts = new int[rows + 1];
        var runs = new SortedList<int, (List<int> Indices, List<double> Values)>();
        Cores.Split(rows, 512, (start, end) =>
        {
            var (fill, row) = (newFiller(), new RowSum(columns));
            (List<int> indices, List<double> values) = ([], []);
            for (int i = start; i < end; i++)
            {
                fill(i, row);
                row.Columns.Sort();
                indices.AddRange(row.Columns);
                foreach (int column in row.Columns)
                    values.Add(row[column]);
                starts[i + 1] = row.Columns.Length;
                row.Clear();
            }
            lock (runs)
                runs[start] = (indices, values);
        });
        for (int i = 0; i < rows; i++)
            starts[i + 1] += starts[i];
        var matrix = new SparseMatrix(columns, starts, new int[starts[rows]], new double[starts[rows]]);
        foreach (var (start, run) in runs)
        {
            run.Indices.CopyTo(matrix.Indices, starts[start]);
            run.Values.CopyTo(matrix.Values, starts[start]);
        }
        return matrix;
    }

    /// <summary>A B C. Only one row of A B is held at a time.</summary>
    public static SparseMatrix Of(SparseMatrix a, SparseMatrix b, SparseMatrix c) => ByRows(a.Rows, c.Columns, () =>
    {
        var half = new RowSum(b.Columns);
        return (i, row) =>
        {
            for (int k = a.RowStarts[i]; k < a.RowStarts[i + 1]; k++)
                half.Add(a.Values[k], b, a.Indices[k]);
            foreach (int column in half.Columns)
                row.Add(half[column], c, column);
            half.Clear();
        };
    });

    public static SparseMatrix Transposed(this SparseMatrix matrix)
    {
        var starts = new int[matrix.Columns + 1];
        foreach (int column in matrix.Indices)
            starts[column + 1]++;
        for (int column = 0; column < matrix.Columns; column++)
            starts[column + 1] += starts[column];
        var (next, indices, values) = (starts[..^1], new int[matrix.Indices.Length], new double[matrix.Indices.Length]);
        for (int i = 0; i < matrix.Rows; i++)
            for (int k = matrix.RowStarts[i]; k < matrix.RowStarts[i + 1]; k++)
            {
                int place = next[matrix.Indices[k]]++;
                (indices[place], values[place]) = (i, matrix.Values[k]);
            }
        return new SparseMatrix(matrix.Rows, starts, indices, values);
    }
}
