using System.Numerics;
using System.Runtime.CompilerServices;

namespace EitPlugin.Numerics;

/// <summary>The kernel of every derivative: products of the M fields with each other, for all electrode pairs at once.</summary>
internal static unsafe class PairProducts
{
    /// <summary>The sums are held in registers for a tile of this many values of i, and two vectors of j.</summary>
    private const int Tall = 4;

    /// <summary>pairs(i, j) = Σₖ left[k, i] right[k, j] for i &lt; j, over rows of length m.</summary>
    public static void Of(ReadOnlySpan<double> left, ReadOnlySpan<double> right, int rows, int m, Span<double> pairs)
    {
        if (left.Length < rows * m || right.Length < rows * m || pairs.Length < ElectrodePairs.Count(m))
            throw new ArgumentException("A buffer is too short.");
        fixed (double* a = left, b = right, output = pairs)
            if (m > 2 * Vector<double>.Count)
                InTiles(a, b, rows, m, output);
            else
                OneByOne(a, b, rows, m, output);
    }

    /// <summary>
    /// A tile that crosses the diagonal stores its surplus over the end of the pairs of the i before. So i falls, and
    /// those are written afterwards. The tiles at i = 0 and j = 1 overlap their neighbours where m is not a multiple of their size.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void InTiles(double* left, double* right, int rows, int m, double* pairs)
    {
        int lanes = Vector<double>.Count, wide = 2 * lanes;
        for (int end = m - 1; end > 0; end -= Tall)
        {
            int i = Math.Max(end - Tall, 0);
            // Pair (i + t, j) is at its pointer plus j.
            double* first = pairs + i * (2 * m - i - 3) / 2 - 1;
            double* second = first + m - i - 2, third = second + m - i - 3, fourth = third + m - i - 4;
            for (int start = m - (m - i - 2 + wide) / wide * wide; start < m; start += wide)
            {
                int j = Math.Max(start, 1);
                Vector<double> a0 = default, a1 = default, b0 = default, b1 = default;
                Vector<double> c0 = default, c1 = default, d0 = default, d1 = default;
                for (double* x = left + i, y = right + j, last = x + rows * m; x < last; x += m, y += m)
                {
                    Vector<double> low = Vector.Load(y), high = Vector.Load(y + lanes);
                    Vector<double> a = new(x[0]), b = new(x[1]), c = new(x[2]), d = new(x[3]);
                    (a0, a1) = (Vector.MultiplyAddEstimate(a, low, a0), Vector.MultiplyAddEstimate(a, high, a1));
                    (b0, b1) = (Vector.MultiplyAddEstimate(b, low, b0), Vector.MultiplyAddEstimate(b, high, b1));
                    (c0, c1) = (Vector.MultiplyAddEstimate(c, low, c0), Vector.MultiplyAddEstimate(c, high, c1));
                    (d0, d1) = (Vector.MultiplyAddEstimate(d, low, d0), Vector.MultiplyAddEstimate(d, high, d1));
                }
                Store(d0, d1, fourth + j);
                Store(c0, c1, third + j);
                Store(b0, b1, second + j);
                Store(a0, a1, first + j);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector<double> low, Vector<double> high, double* place)
    {
        low.Store(place);
        high.Store(place + Vector<double>.Count);
    }

    private static void OneByOne(double* left, double* right, int rows, int m, double* pairs)
    {
        for (int i = 0; i < m; i++)
            for (int j = i + 1; j < m; j++)
            {
                double sum = 0;
                for (int k = 0; k < rows * m; k += m)
                    sum += left[k + i] * right[k + j];
                *pairs++ = sum;
            }
    }
}
