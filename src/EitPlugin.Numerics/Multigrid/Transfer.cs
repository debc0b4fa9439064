using System.Runtime.CompilerServices;

namespace EitPlugin.Numerics;

/// <summary>A matrix in single precision that carries <see cref="Lanes"/> from one level to another.</summary>
internal sealed unsafe class Transfer
{
    private readonly int[] starts, indices;
    private readonly float[] entries;

    /// <param name="matrix">The entries.</param>
    /// <param name="scale">The factor of each, from its row and column.</param>
    public Transfer(SparseMatrix matrix, Func<int, int, double> scale)
    {
        (starts, indices, entries) = (matrix.RowStarts, matrix.Indices, new float[matrix.Indices.Length]);
        for (int i = 0; i < matrix.Rows; i++)
            for (int k = starts[i]; k < starts[i + 1]; k++)
                entries[k] = (float)(scale(i, indices[k]) * matrix.Values[k]);
    }

    /// <summary>sum += this × x.</summary>
    public void AddTo(LaneArray sum, LaneArray x) =>
        Cores.Split(sum.Length, LaneArray.Grain / 8, (start, end) => AddTo(sum.Rows, x.Rows, start, end));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTo(Lanes* sum, Lanes* x, int start, int end)
    {
        for (int i = start; i < end; i++)
        {
            var row = sum[i];
            for (int k = starts[i], last = starts[i + 1]; k < last; k++)
            {
                Lanes.Fetch(x + indices[Math.Min(k + Lanes.Lead / 2, indices.Length - 1)]);
                row = row.Plus(entries[k], x[indices[k]]);
            }
            sum[i] = row;
        }
    }
}
