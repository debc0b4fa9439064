using System.Numerics;
using MathNet.Numerics.Integration;

namespace EitPlugin.Geometry;

/// <summary>
/// The map Ψ with log Ψ′ = Σ cₖwᵏ, for w = (x + iy − centre) / radius. It stretches the boundary by |Ψ′| and keeps angles,
/// so a body and its image have the same voltages when conductivity, electrodes and contacts are carried along.
/// If the body is rounded first, w is the image of x on the unit disk.
/// </summary>
internal sealed class SeriesMap(Point centre, double radius, Complex[] series, Rim? rounded = null) : BodyMap(radius)
{
    /// <summary>Ψ is the integral of Ψ′ along the ray from the centre.</summary>
    private readonly GaussLegendreRule ray = new(0, 1, 6 + series.Length / 2);

    public override Point Of(Point x)
    {
        Complex w = rounded?.ToDisk(x) ?? (x - centre).AsComplex() / Radius, mean = 0;
        for (int node = 0; node < ray.Order; node++)
        {
            Complex logarithm = 0, point = ray.GetAbscissa(node) * w;
            for (int k = series.Length - 1; k >= 0; k--)
                logarithm = logarithm * point + series[k];
            mean += ray.GetWeight(node) * Complex.Exp(logarithm);
        }
        return centre + Radius * (w * mean).AsPoint();
    }
}
