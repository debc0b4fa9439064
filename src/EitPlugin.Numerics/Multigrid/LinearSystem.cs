using System.Numerics;
using System.Runtime.CompilerServices;

namespace EitPlugin.Numerics;

/// <summary>A X = B in double precision. If A is complex, each row of B and X holds its real parts and then its imaginary parts.</summary>
/// <param name="Real">The real part of A.</param>
/// <param name="Imaginary">The imaginary part, with the same entries; null if it has none.</param>
/// <param name="Sides">B.</param>
internal sealed record LinearSystem(SparseMatrix Real, SparseMatrix? Imaginary, Matrix Sides)
{
    public int Parts => Imaginary is null ? 1 : 2;

    /// <summary>The number of right-hand sides.</summary>
    public int Count => Sides.Columns / Parts;

    /// <summary>One entry of B or X.</summary>
    public Complex At(Matrix columns, int row, int column) => new(columns[row, column], Parts == 1 ? 0 : columns[row, Count + column]);

    /// <summary>Fills in a row of B − A X, for as many columns from the first as it holds.</summary>
    /// <param name="x">X.</param>
    /// <param name="row">Of the system.</param>
    /// <param name="part">0 for the real parts, and 1 for the imaginary ones.</param>
    /// <param name="first">Among the right-hand sides.</param>
    /// <param name="residual">The result.</param>
    public void Residual(Matrix x, int row, int part, int first, Span<double> residual)
    {
        Sides.Row(row).Slice(part * Count + first, residual.Length).CopyTo(residual);
        AddProduct(residual, -1, Real, row, x, part * Count + first);
        if (Imaginary is not null)
            AddProduct(residual, part == 0 ? 1 : -1, Imaginary, row, x, (1 - part) * Count + first);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe void AddProduct(Span<double> sum, double sign, SparseMatrix matrix, int row, Matrix x, int first)
    {
        int start = matrix.RowStarts[row], count = matrix.RowStarts[row + 1] - start, width = Vector<double>.Count, done = 0;
        long stride = x.Columns;
        fixed (int* columns = &matrix.Indices[start], later = &matrix.Indices[Math.Min(start + Lanes.Lead, matrix.Indices.Length - count)])
        fixed (double* entries = &matrix.Values[start], values = &x.Values[first], sums = sum)
        {
            for (; done + 4 * width <= sum.Length; done += 4 * width)
            {
                var own = (Vector<double>*)(sums + done);
                Vector<double> a = own[0], b = own[1], c = own[2], d = own[3];
                for (int k = 0; k < count; k++)
                {
                    Lanes.Fetch((Lanes*)(values + later[k] * stride + done));
                    var (entry, place) = (new Vector<double>(sign * entries[k]), columns[k] * stride + done);
                    a = Vector.MultiplyAddEstimate(entry, Vector.Load(values + place), a);
                    b = Vector.MultiplyAddEstimate(entry, Vector.Load(values + place + width), b);
                    c = Vector.MultiplyAddEstimate(entry, Vector.Load(values + place + 2 * width), c);
                    d = Vector.MultiplyAddEstimate(entry, Vector.Load(values + place + 3 * width), d);
                }
                (own[0], own[1], own[2], own[3]) = (a, b, c, d);
            }
            for (int k = 0; k < count && done < sum.Length; k++)
                Vectors.AddTo(sum[done..], sign * entries[k], new(values + columns[k] * stride + done, sum.Length - done));
        }
    }
}
