using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace EitPlugin.Numerics;

/// <summary>
/// One unknown's value in many columns, in single precision. It fills four vector registers, so a matrix is read once for
/// them all. Complex columns have their real parts in the first half, and their imaginary parts in the second.
/// </summary>
internal readonly struct Lanes(Vector<float> first, Vector<float> second, Vector<float> third, Vector<float> fourth)
{
    /// <summary>How many entries of a matrix ahead to <see cref="Fetch"/>.</summary>
    public const int Lead = 96;

    private readonly Vector<float> a = first, b = second, c = third, d = fourth;

    public static int Count => 4 * Vector<float>.Count;

    public Lanes TimesI => new(-c, -d, a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator +(in Lanes x, in Lanes y) => new(x.a + y.a, x.b + y.b, x.c + y.c, x.d + y.d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator -(in Lanes x, in Lanes y) => new(x.a - y.a, x.b - y.b, x.c - y.c, x.d - y.d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator *(in Lanes x, in Lanes y) => new(x.a * y.a, x.b * y.b, x.c * y.c, x.d * y.d);

    /// <summary>Has a row brought into the cache. The processor cannot foresee a sparse matrix, and would wait half its time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Fetch(Lanes* row)
    {
        if (!Sse.IsSupported)
            return;
        Sse.Prefetch0(row);
        Sse.Prefetch0((byte*)row + LaneArray.CacheLine);
    }

    /// <summary>This + factor × x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Plus(float factor, in Lanes x)
    {
        var all = new Vector<float>(factor);
        return new(
            Vector.MultiplyAddEstimate(all, x.a, a),
            Vector.MultiplyAddEstimate(all, x.b, b),
            Vector.MultiplyAddEstimate(all, x.c, c),
            Vector.MultiplyAddEstimate(all, x.d, d));
    }

    /// <summary>sums += weight × x × y, in double precision, whose range the products need.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProduct(Span<Vector<double>> sums, double weight, in Lanes x, in Lanes y)
    {
        AddProduct(sums[..2], weight, x.a, y.a);
        AddProduct(sums[2..4], weight, x.b, y.b);
        AddProduct(sums[4..6], weight, x.c, y.c);
        AddProduct(sums[6..8], weight, x.d, y.d);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddProduct(Span<Vector<double>> sums, double weight, Vector<float> x, Vector<float> y)
    {
        sums[0] += weight * Vector.WidenLower(x) * Vector.WidenLower(y);
        sums[1] += weight * Vector.WidenUpper(x) * Vector.WidenUpper(y);
    }
}
