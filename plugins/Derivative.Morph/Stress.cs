using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EitPlugin.Plugins;

/// <summary>Sₐᵦ = ∫ ∂ₐu ∂ᵦû + ∂ᵦu ∂ₐû over one cell, for all electrode pairs. Half its trace is ∫ ∇u · ∇û.</summary>
internal sealed class Stress(int dimension, int pairs)
{
    /// <summary>A row for each of xx, xy, yy, xz, yz and zz. In 2D the last three stay zero.</summary>
    private readonly Matrix entries = new(6, pairs);
    private readonly double[] halfTrace = new double[pairs];

    public ReadOnlySpan<double> HalfTrace => halfTrace;

    public void Read(CellIntegrals integrals)
    {
        Array.Clear(halfTrace);
        for (int a = 0; a < dimension; a++)
        {
            for (int b = 0; b <= a; b++)
                integrals.SymmetricProduct(a, b).CopyTo(Entry(a, b));
            Vectors.AddTo(halfTrace, 0.5, Entry(a, a));
        }
    }

    /// <summary>sum += (S v)ₐ + factor × ∫ ∇u · ∇û, in one pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(Span<double> sum, int a, Point v, double factor)
    {
        Span<double> x = Entry(a, 0), y = Entry(a, 1), z = Entry(a, 2);
        Span<Vector<double>> wideSum = Wide(sum), wideX = Wide(x), wideY = Wide(y), wideZ = Wide(z), wideTrace = Wide(halfTrace);
        Vector<double> byX = new(v.X), byY = new(v.Y), byZ = new(v.Z), byTrace = new(factor);
        for (int i = 0; i < wideSum.Length; i++)
            wideSum[i] += byX * wideX[i] + byY * wideY[i] + byZ * wideZ[i] + byTrace * wideTrace[i];
        for (int i = wideSum.Length * Vector<double>.Count; i < sum.Length; i++)
            sum[i] += v.X * x[i] + v.Y * y[i] + v.Z * z[i] + factor * halfTrace[i];
    }

    private static Span<Vector<double>> Wide(Span<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values);

    private Span<double> Entry(int a, int b) => entries.Row(a > b ? a * (a + 1) / 2 + b : b * (b + 1) / 2 + a);
}
