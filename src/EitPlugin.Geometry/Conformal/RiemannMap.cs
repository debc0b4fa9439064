using System.Numerics;
using EitPlugin.Geometry;

namespace EitPlugin;

/// <summary>
/// The conformal map Ψ from the unit disk onto a flat body without holes, with Ψ(0) at a given centre and Ψ′(0) &gt; 0, and its inverse Φ.
/// Points are x + iy, and may lie on the boundary.
/// </summary>
public abstract class RiemannMap
{
    private protected RiemannMap()
    {
    }

    /// <summary>The Schwarz–Christoffel map onto a square around the origin, with its sides along the axes. It is exact to rounding.</summary>
    public static RiemannMap OfSquare(double side)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(side);
        return new SquareMap(side);
    }

    /// <summary>The map onto the inside of a smooth curve. Its error falls faster than any power of the number of nodes.</summary>
    /// <param name="curve">Goes once round, either way, as its argument goes from 0 to 2π.</param>
    /// <param name="centre">A point well inside.</param>
    /// <param name="nodes">The number of points taken on the curve, at most 4096.</param>
    /// <exception cref="ArgumentException">The centre is not inside, or the nodes are too few for the curve.</exception>
    public static RiemannMap OfCurve(Func<double, Complex> curve, Complex centre, int nodes = 512)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(nodes, 8);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(nodes, 4096);
        return new SzegoMap(Contour.OfCurve(curve, nodes), centre);
    }

    /// <summary>The map onto the inside of a polygon, good to about a thousandth of its size. Its derivative is less accurate at the boundary.</summary>
    /// <param name="corners">In order, either way round.</param>
    /// <param name="centre">A point well inside.</param>
    /// <exception cref="ArgumentException">The centre is not inside, or the polygon is too slender.</exception>
    public static RiemannMap OfPolygon(IEnumerable<Complex> corners, Complex centre) => new SzegoMap(Contour.OfPolygon(corners), centre);

    /// <summary>Ψ(w).</summary>
    public abstract Complex ToBody(Complex w);

    /// <summary>Φ(z).</summary>
    public abstract Complex ToDisk(Complex z);

    /// <summary>Ψ′(w). The inverse has Φ′(z) = 1 / Ψ′(Φ(z)).</summary>
    public abstract Complex Derivative(Complex w);
}
