using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EitPlugin.Numerics;

/// <summary>Arithmetic on plain arrays, in vector instructions.</summary>
public static class Vectors
{
    /// <summary>a · b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(b.Length, a.Length);
        ReadOnlySpan<Vector<double>> wideA = MemoryMarshal.Cast<double, Vector<double>>(a), wideB = MemoryMarshal.Cast<double, Vector<double>>(b);
        // With two sums, neither waits for the other's addition.
        Vector<double> even = default, odd = wideA.Length % 2 == 1 ? wideA[^1] * wideB[^1] : default;
        for (int i = 1; i < wideA.Length; i += 2)
            (even, odd) = (even + wideA[i - 1] * wideB[i - 1], odd + wideA[i] * wideB[i]);
        double sum = Vector.Sum(even + odd);
        for (int i = wideA.Length * Vector<double>.Count; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    /// <summary>|a|.</summary>
    public static double Norm(ReadOnlySpan<double> a) => Math.Sqrt(Dot(a, a));

    /// <summary>sum += factor × a.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddTo(Span<double> sum, double factor, ReadOnlySpan<double> a)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(a.Length, sum.Length);
        var wideSum = MemoryMarshal.Cast<double, Vector<double>>(sum);
        var wideA = MemoryMarshal.Cast<double, Vector<double>>(a);
        for (int i = 0; i < wideSum.Length; i++)
            wideSum[i] = Vector.MultiplyAddEstimate(new Vector<double>(factor), wideA[i], wideSum[i]);
        for (int i = wideSum.Length * Vector<double>.Count; i < sum.Length; i++)
            sum[i] += factor * a[i];
    }

    /// <summary>sum += i × factor × a, for complex vectors that hold their real parts and then their imaginary parts.</summary>
    public static void AddTimesI(Span<double> sum, double factor, ReadOnlySpan<double> a)
    {
        int half = a.Length / 2;
        AddTo(sum[..half], -factor, a[half..]);
        AddTo(sum[half..], factor, a[..half]);
    }

    /// <summary>a + factor × b, as a new array.</summary>
    public static double[] Sum(ReadOnlySpan<double> a, double factor, ReadOnlySpan<double> b)
    {
        double[] sum = a.ToArray();
        AddTo(sum, factor, b);
        return sum;
    }

    /// <summary>a ×= factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scale(Span<double> a, double factor)
    {
        var wide = MemoryMarshal.Cast<double, Vector<double>>(a);
        foreach (ref var values in wide)
            values *= factor;
        foreach (ref double value in a[(wide.Length * Vector<double>.Count)..])
            value *= factor;
    }
}
