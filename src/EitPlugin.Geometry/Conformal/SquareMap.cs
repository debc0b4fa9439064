using System.Numerics;

namespace EitPlugin.Geometry;

/// <summary>Ψ(w) = C ∫ dt / √(1 + t⁴) from 0 to w: the Schwarz–Christoffel formula with its four corners on the diagonals.</summary>
internal sealed class SquareMap(double side) : RiemannMap
{
    private const int Doublings = 8;

    private readonly double scale = side / 2 / Integral(1).Real;

    public override Complex ToBody(Complex w) => scale * Integral(w);

    public override Complex Derivative(Complex w) => scale / Root(w);

    /// <summary>The inverse is an elliptic function: take its series close to 0, and then its formula for the double argument.</summary>
    public override Complex ToDisk(Complex z)
    {
        Complex u = z / scale / (1 << Doublings), w = u + Fourth(u) * u / 10;
        for (int k = 0; k < Doublings; k++)
            w = 2 * w * Root(w) / (1 - Fourth(w));
        return w;
    }

    private static Complex Fourth(Complex w) => w * w * (w * w);

    private static Complex Root(Complex w) => Complex.Sqrt(1 + Fourth(w));

    /// <summary>w R_F(1 − iw², 1 + iw², 1). Each of Carlson's duplications draws the arguments together by a factor of 4.</summary>
    private static Complex Integral(Complex w)
    {
        Complex x = 1 - Complex.ImaginaryOne * w * w, y = 2 - x, z = 1;
        for (int k = 0; k < 16; k++)
        {
            Complex a = Complex.Sqrt(x), b = Complex.Sqrt(y), c = Complex.Sqrt(z), shift = a * b + b * c + c * a;
            (x, y, z) = ((x + shift) / 4, (y + shift) / 4, (z + shift) / 4);
        }
        return w / Complex.Sqrt((x + y + z) / 3);
    }
}
