using System.Numerics;
using MathNet.Numerics.Integration;

namespace EitPlugin.Geometry;

/// <summary>
/// The map of a body onto a polygon, by way of the unit disk. There it is Schwarz and Christoffel's: Ψ′(w) = C Π (1 − w / wⱼ)^(−βⱼ),
/// whose image turns by π βⱼ at the corner Ψ(wⱼ).
/// </summary>
internal sealed class PolygonMap : BodyMap
{
    /// <summary>Ψ is the integral of Ψ′ along the ray t w. With t = 1 − u^Crowding, its nodes follow the singularity at a corner.</summary>
    private const int Crowding = 5;

    private static readonly GaussLegendreRule Ray = new(0, 1, 20);

    private readonly Rim rim;
    private readonly Complex[] inverses;
    private readonly double[] turns;
    private readonly double scale;

    /// <param name="rim">The body. The polygon gets its perimeter.</param>
    /// <param name="angles">Those of the wⱼ.</param>
    /// <param name="turns">The βⱼ, whose sum is 2.</param>
    public PolygonMap(Rim rim, double[] angles, double[] turns)
        : base(rim.Ring.Perimeter / Math.Tau)
    {
        (this.rim, this.turns) = (rim, turns);
        inverses = Array.ConvertAll(angles, angle => Complex.FromPolarCoordinates(1, -angle));
        Point[] tips = Array.ConvertAll(inverses, inverse => Integral(Complex.Conjugate(inverse)));
        scale = rim.Ring.Perimeter / new Ring(tips).Perimeter;
        Corners = [.. angles.Select((angle, j) => (rim.Ring.At(rim.Distance.At(angle)).Position, scale * tips[j]))];
    }

    /// <summary>Anticlockwise, each on the body and on the polygon.</summary>
    public (Point Model, Point Tip)[] Corners { get; }

    public override Point Of(Point x) => scale * Integral(rim.ToDisk(x));

    private Point Integral(Complex w)
    {
        Complex mean = 0;
        for (int node = 0; node < Ray.Order; node++)
        {
            double u = Ray.GetAbscissa(node), left = Math.Pow(u, Crowding);
            Complex logarithm = 0;
            for (int j = 0; j < turns.Length; j++)
                logarithm -= turns[j] * Complex.Log(1 - (1 - left) * w * inverses[j]);
            mean += Ray.GetWeight(node) * Crowding * left / u * Complex.Exp(logarithm);
        }
        return (w * mean).AsPoint();
    }
}
