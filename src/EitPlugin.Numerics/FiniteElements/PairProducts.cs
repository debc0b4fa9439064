using System.Numerics;
using System.Runtime.CompilerServices;

namespace EitPlugin.Numerics;

/// <summary>The kernel of every derivative: products of the M fields with each other, for all electrode pairs at once.</summary>
internal static unsafe class PairProducts
{
    /// <summary>Every buffer ends in this many spare numbers, so that the last vector of a row may run past its end.</summary>
    public const int Spare = 8;

    /// <summary>pairs(i, j) = Σₖ left[k, i] right[k, j] for i &lt; j, over rows of length m.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Of(ReadOnlySpan<double> left, ReadOnlySpan<double> right, int rows, int m, Span<double> pairs)
    {
        if (left.Length < rows * m || right.Length < rows * m + Spare || pairs.Length < ElectrodePairs.Count(m) + Spare)
            throw new ArgumentException("A buffer is too short.");
        fixed (double* a = left, b = right, first = pairs)
        {
            double* output = first;
            for (int i = 0; i < m - 1; output += m - ++i)
                for (int j = i + 1; j < m; j += Vector<double>.Count)
                {
                    var sum = Vector<double>.Zero;
                    for (int k = 0; k < rows * m; k += m)
                        sum = Vector.MultiplyAddEstimate(new Vector<double>(a[k + i]), Vector.Load(b + k + j), sum);
                    sum.Store(output + j - i - 1);
                }
        }
    }
}
