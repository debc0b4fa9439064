using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EitPlugin.Numerics;

/// <summary>A real or complex factor for each column of some <see cref="Lanes"/>.</summary>
internal readonly struct Scalars
{
    private readonly Lanes real, imaginary;

    /// <param name="factors">One for each lane, or for each complex column.</param>
    public Scalars(Complex[] factors)
    {
        Lanes Spread(Func<Complex, double> part) => MemoryMarshal.Cast<float, Lanes>(
            [.. Enumerable.Range(0, Lanes.Count).Select(lane => (float)part(factors[lane % factors.Length]))])[0];
        (real, imaginary) = (Spread(factor => factor.Real), Spread(factor => factor.Imaginary));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes operator *(in Scalars factors, in Lanes x) => factors.real * x + factors.imaginary * x.TimesI;
}
