using System.Numerics;
using System.Runtime.CompilerServices;

namespace EitPlugin.Numerics;

/// <summary>Sums of rows, for products that are too small or too sparse for a library.</summary>
internal static unsafe class Combinations
{
    /// <summary>The factors that are searched at a time.</summary>
    private const int Batch = 64;

    /// <summary>Rows whose length is a multiple of this are the quickest.</summary>
    public static int Stride => 4 * Vector<double>.Count;

    /// <summary>sum += Σₖ factors[k] × row k, for rows as long as the sum. Those whose factor is 0 cost next to nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public static void AddTo(Span<double> sum, ReadOnlySpan<double> factors, ReadOnlySpan<double> rows)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(rows.Length, factors.Length * sum.Length);
        double* kept = stackalloc double[Batch];
        double** starts = stackalloc double*[Batch];
        fixed (double* total = sum, all = rows)
            for (int k = 0; k < factors.Length;)
            {
                // A test for zero would be mispredicted too often.
                int count = 0;
                for (int end = Math.Min(k + Batch, factors.Length); k < end; k++)
                {
                    kept[count] = factors[k];
                    starts[count] = all + k * sum.Length;
                    count += BitConverter.DoubleToInt64Bits(factors[k]) << 1 != 0 ? 1 : 0;
                }
                AddTo(total, sum.Length, kept, starts, count);
            }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTo(double* sum, int length, double* factors, double** rows, int count)
    {
        int done = 0;
        for (; done + Stride <= length; done += Stride)
        {
            var own = (Vector<double>*)(sum + done);
            Vector<double> a = own[0], b = own[1], c = own[2], d = own[3];
            for (int k = 0; k < count; k++)
            {
                var row = (Vector<double>*)(rows[k] + done);
                var factor = new Vector<double>(factors[k]);
                (a, b) = (Vector.MultiplyAddEstimate(factor, row[0], a), Vector.MultiplyAddEstimate(factor, row[1], b));
                (c, d) = (Vector.MultiplyAddEstimate(factor, row[2], c), Vector.MultiplyAddEstimate(factor, row[3], d));
            }
            (own[0], own[1], own[2], own[3]) = (a, b, c, d);
        }
        for (int k = 0; k < count && done < length; k++)
            Vectors.AddTo(new Span<double>(sum + done, length - done), factors[k], new Span<double>(rows[k] + done, length - done));
    }
}
