using System.Numerics;
using System.Runtime.CompilerServices;

namespace EitPlugin.Numerics;

/// <summary>A batch of right-hand sides, with a row for each unknown, and the two steps of a <see cref="Substitution"/> on them.</summary>
/// <param name="values">The rows.</param>
/// <param name="groups">The groups of four vectors in each.</param>
internal readonly unsafe struct SideRows(Vector<double>* values, int groups)
{
    /// <summary>The right-hand sides in a group.</summary>
    public static int Group => 4 * Vector<double>.Count;

    /// <summary>row = scale × (row − Σ terms).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Subtract(int row, Terms terms, double scale)
    {
        long length = 4 * groups;
        for (var group = values; group < values + length; group += 4)
        {
            Vector<double> a = default, b = default, c = default, d = default;
            double* entry = terms.Entries;
            for (int k = 0; k < terms.Count; k++, entry += terms.Stride)
            {
                var other = group + length * terms.Rows[k];
                var factor = new Vector<double>(*entry);
                (a, b, c, d) = (Add(a, factor, other[0]), Add(b, factor, other[1]), Add(c, factor, other[2]), Add(d, factor, other[3]));
            }
            var own = group + length * row;
            (own[0], own[1], own[2], own[3]) = (scale * (own[0] - a), scale * (own[1] - b), scale * (own[2] - c), scale * (own[3] - d));
        }
    }

    /// <summary>Each of three rows −= Σ terms, with entries that far from the last row's. The sums stay in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SubtractFromThree(int* rows, Terms terms, long apart)
    {
        long length = 4 * groups, stride = terms.Stride;
        for (var group = values; group < values + length; group += 4)
        {
            Vector<double> a0 = default, a1 = default, a2 = default, a3 = default;
            Vector<double> b0 = default, b1 = default, b2 = default, b3 = default;
            Vector<double> c0 = default, c1 = default, c2 = default, c3 = default;
            double* entry = terms.Entries;
            for (int* row = terms.Rows, end = row + terms.Count; row < end; row++, entry += stride)
            {
                var other = group + length * *row;
                Vector<double> a = new(entry[0]), b = new(entry[apart]), c = new(entry[2 * apart]), x = other[0];
                a0 = Add(a0, a, x);
                b0 = Add(b0, b, x);
                c0 = Add(c0, c, x);
                x = other[1];
                a1 = Add(a1, a, x);
                b1 = Add(b1, b, x);
                c1 = Add(c1, c, x);
                x = other[2];
                a2 = Add(a2, a, x);
                b2 = Add(b2, b, x);
                c2 = Add(c2, c, x);
                x = other[3];
                a3 = Add(a3, a, x);
                b3 = Add(b3, b, x);
                c3 = Add(c3, c, x);
            }
            Take(group + length * rows[0], a0, a1, a2, a3);
            Take(group + length * rows[1], b0, b1, b2, b3);
            Take(group + length * rows[2], c0, c1, c2, c3);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Add(Vector<double> sum, Vector<double> a, Vector<double> b) => Vector.MultiplyAddEstimate(a, b, sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Take(Vector<double>* from, Vector<double> a, Vector<double> b, Vector<double> c, Vector<double> d) =>
        (from[0], from[1], from[2], from[3]) = (from[0] - a, from[1] - b, from[2] - c, from[3] - d);

    /// <summary>Entries[k × Stride] × row Rows[k], for k below Count.</summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly struct Terms(double* entries, int stride, int* rows, int count)
    {
        public readonly double* Entries = entries;
        public readonly int* Rows = rows;
        public readonly int Stride = stride, Count = count;
    }
}
