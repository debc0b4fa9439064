using System.Runtime.CompilerServices;

namespace EitPlugin.Plugins;

/// <summary>
/// The shapes of objects: where the level 1 − |η| + g(η) is positive, for η = (I + S) B(y). Without the stretch S, the bend B
/// and the <see cref="Bumps"/> g that is the unit ball. With them it can be long, bent, cornered or lumpy.
/// </summary>
internal sealed class Form
{
    private readonly int dimension;
    private readonly Bumps bumps;

    /// <summary>B is one shear y + b (along · y)² across after another. Unlike their sum, that never folds.</summary>
    private readonly (Point Along, Point Across)[] bends;

    public Form(int dimension)
    {
        (this.dimension, bumps) = (dimension, new Bumps(dimension));
        bends = [.. dimension == 2 ? FlatBends() : SolidBends()];
        Stretches = dimension == 2 ? 2 : 5;
    }

    /// <summary>The numbers of the parameters of S, B and g, which follow one another.</summary>
    public int[] Counts => [Stretches, bends.Length, bumps.Count];

    private int Stretches { get; }

    private int FirstBump => Stretches + bends.Length;

    /// <summary>The level at a point and its gradient there. Its derivatives in the parameters go to <paramref name="slopes"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Level, Point Gradient) At(Point y, ReadOnlySpan<double> x, Span<double> slopes)
    {
        var bent = y;
        for (int k = 0; k < bends.Length; k++)
            bent += x[Stretches + k] * Squared(bends[k].Along.Dot(bent)) * bends[k].Across;
        var eta = Framed(bent, x);
        double distance = Math.Sqrt(eta.Dot(eta) + 1e-12);
        var (sum, inEta) = bumps.At(eta, x[FirstBump..], slopes[FirstBump..]);
        inEta -= eta / distance;

        for (int k = 0; k < Stretches; k++)
            slopes[k] = inEta.Dot(Stretched(k, bent));
        var gradient = Framed(inEta, x);
        for (int k = bends.Length - 1; k >= 0; k--)
        {
            var (along, across) = bends[k];
            double reach = along.Dot(bent), height = x[Stretches + k];
            slopes[Stretches + k] = reach * reach * gradient.Dot(across);
            gradient += 2 * height * reach * gradient.Dot(across) * along;
            bent -= height * reach * reach * across;
        }
        return (1 - distance + sum, gradient);
    }

    /// <summary>The parameters of an ellipsoid with about the second moments of some weighted points.</summary>
    public double[] StretchedLike((Point Place, double Weight)[] points)
    {
        var x = new double[FirstBump + bumps.Count];
        double trace = points.Sum(point => point.Weight * point.Place.Dot(point.Place));
        for (int k = 0; k < Stretches && trace > 0; k++)
            x[k] = -dimension / 4.0 * points.Sum(point => point.Weight * point.Place.Dot(Stretched(k, point.Place))) / trace;
        return x;
    }

    private static double Squared(double x) => x * x;

    private static IEnumerable<(Point, Point)> FlatBends() =>
        Enumerable.Range(0, 4).Select(k => Math.SinCos(k * Math.PI / 4)).Select(turn => (new Point(turn.Cos, turn.Sin), new Point(-turn.Sin, turn.Cos)));

    /// <summary>Two across each of an icosahedron's six axes.</summary>
    private static IEnumerable<(Point, Point)> SolidBends()
    {
        static Point Cycled(Point v, int times) => new(v[times % 3], v[(times + 1) % 3], v[(times + 2) % 3]);
        double golden = (1 + Math.Sqrt(5)) / 2;
        return from height in new[] { golden, -golden }
               from across in new[] { new Point(1, 0, 0), new Point(0, -height, 1).Unit() }
               from times in Enumerable.Range(0, 3)
               select (Cycled(new Point(0, 1, height).Unit(), times), Cycled(across, times));
    }

    /// <summary>One of the symmetric matrices without a trace, times a vector.</summary>
    private static Point Stretched(int k, Point v) => k switch
    {
        0 => new(v.X, -v.Y),
        1 => new(v.Y, v.X),
        2 => new(v.Z, 0, v.X),
        3 => new(0, v.Z, v.Y),
        _ => new Point(v.X, v.Y, -2 * v.Z) / Math.Sqrt(3),
    };

    /// <summary>(I + S) v.</summary>
    private Point Framed(Point v, ReadOnlySpan<double> x)
    {
        var sum = v;
        for (int k = 0; k < Stretches; k++)
            sum += x[k] * Stretched(k, v);
        return sum;
    }
}
