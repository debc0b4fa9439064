using System.Runtime.CompilerServices;

namespace EitPlugin.Numerics;

/// <summary>
/// D⁻¹ A in single precision, for a diagonal D. Row i acts as sᵢ xᵢ + Σⱼ aᵢⱼ (xⱼ − xᵢ), with s the rows' sums. So a large constant
/// in x costs no digits, and the entries are near 1 at any conductivity.
/// </summary>
internal sealed unsafe class Stencil
{
    private readonly int[] starts, indices;
    private readonly float[] entries, sums;

    public Stencil(SparseMatrix matrix, double[] diagonal)
    {
        (starts, indices) = (matrix.RowStarts, matrix.Indices);
        (entries, sums) = (new float[indices.Length], new float[matrix.Rows]);
        Cores.Split(matrix.Rows, LaneArray.Grain, (start, end) =>
        {
            for (int i = start; i < end; i++)
            {
                double sum = 0;
                for (int k = starts[i]; k < starts[i + 1]; k++)
                {
                    entries[k] = (float)(matrix.Values[k] / diagonal[i]);
                    sum += matrix.Values[k];
                }
                sums[i] = (float)(sum / diagonal[i]);
            }
        });
    }

    /// <summary>One row of the product with x.</summary>
    /// <param name="x">The factor.</param>
    /// <param name="row">The row.</param>
    /// <param name="direction">1 if the rows that follow are the next ones, and −1 if they are those before.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Times(Lanes* x, int row, int direction = 1)
    {
        var own = x[row];
        var sum = default(Lanes).Plus(sums[row], own);
        int start = starts[row], count = starts[row + 1] - start;
        fixed (int* columns = &indices[start], later = &indices[Math.Clamp(start + direction * Lanes.Lead, 0, indices.Length - count)])
        fixed (float* values = &entries[start])
            for (int k = 0; k < count; k++)
            {
                Lanes.Fetch(x + later[k]);
                sum = sum.Plus(values[k], x[columns[k]] - own);
            }
        return sum;
    }
}
