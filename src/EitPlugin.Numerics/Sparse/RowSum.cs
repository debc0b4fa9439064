using System.Runtime.CompilerServices;

namespace EitPlugin.Numerics;

/// <summary>One sparse row that is being added up. Each thread needs its own.</summary>
internal sealed class RowSum(int columns)
{
    private readonly double[] sums = new double[columns];
    private readonly bool[] isUsed = new bool[columns];
    private readonly int[] used = new int[columns];
    private int count;

    /// <summary>The columns that have been added to, in any order.</summary>
    public Span<int> Columns => used.AsSpan(0, count);

    public double this[int column] => sums[column];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int column, double value)
    {
        if (!isUsed[column])
            (isUsed[column], used[count++]) = (true, column);
        sums[column] += value;
    }

    /// <summary>Adds factor × a row of a matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double factor, SparseMatrix matrix, int row)
    {
        var (indices, values) = (matrix.Indices, matrix.Values);
        for (int k = matrix.RowStarts[row], end = matrix.RowStarts[row + 1]; k < end; k++)
            Add(indices[k], factor * values[k]);
    }

    public void Clear()
    {
        foreach (int column in Columns)
            (sums[column], isUsed[column]) = (0, false);
        count = 0;
    }
}
