namespace EitPlugin.ShapeStudy;

/// <summary>Outlines of about unit radius, round the origin.</summary>
internal static class Outlines
{
    private const int Points = 120;

    /// <summary>Familiar bodies. Each is turned at random, so that its corners fall anywhere among the electrodes.</summary>
    public static IReadOnlyList<(string Name, Func<Random, Ring> Draw)> Named { get; } =
    [
        ("triangle", Turned(Regular(3))),
        ("square", Turned(Regular(4))),
        ("rectangle, 2 : 1", Turned([new(2, 1), new(-2, 1), new(-2, -1), new(2, -1)])),
        ("hexagon", Turned(Regular(6))),
        ("L", Turned([new(0, 0), new(3, 0), new(3, 2), new(2, 2), new(2, 3), new(0, 3)])),
        ("half disk", Turned(Enumerable.Range(0, Points / 2 + 1).Select(k => Polar(1, Math.Tau * k / Points)))),
        ("rounded square", Turned(Radial(angle => Math.Pow(Math.Pow(Math.Cos(angle), 4) + Math.Pow(Math.Sin(angle), 4), -0.25)))),
        ("ellipse, 2 : 1", Turned(Radial(angle => 1 / double.Hypot(Math.Cos(angle) / 2, Math.Sin(angle))))),
        ("quarter disk", Turned([default, .. Enumerable.Range(0, Points / 4 + 1).Select(k => Polar(1, Math.Tau * k / Points))])),
    ];

    /// <summary>An oval with up to five lobes.</summary>
    public static Ring Wavy(Random random)
    {
        var waves = new[] { random.Between(0.1, 0.3), random.Between(0, 0.12), random.Between(0, 0.06), random.Between(0, 0.04) }
            .Select((height, k) => (Height: height, Order: k + 2, Phase: random.Between(0, Math.Tau))).ToArray();
        return new Ring(Radial(angle => 1 + waves.Sum(wave => wave.Height * Math.Cos(wave.Order * angle + wave.Phase))));
    }

    /// <summary>Three to six corners, unevenly spread over an ellipse.</summary>
    public static Ring Polygon(Random random)
    {
        var (count, aspect, first) = (random.Next(3, 7), random.Between(1, 1.4), random.Between(0, Math.Tau));
        var corners = Enumerable.Range(0, count).Select(k => Polar(1, first + Math.Tau * (k + random.Between(-0.15, 0.15)) / count));
        return Turned([.. corners.Select(corner => corner with { X = aspect * corner.X })])(random);
    }

    public static double Between(this Random random, double low, double high) => double.Lerp(low, high, random.NextDouble());

    /// <summary>With the area of the unit disk.</summary>
    private static Func<Random, Ring> Turned(IEnumerable<Point> corners) => random =>
    {
        var ring = new Ring(corners);
        var (motion, scale) = (new RigidMotion(ring.Centroid, default, random.Between(0, Math.Tau)), Math.Sqrt(Math.PI / ring.Area));
        return new Ring(ring.Points.Select(corner => scale * motion.Of(corner)));
    };

    private static IEnumerable<Point> Regular(int count) => Enumerable.Range(0, count).Select(k => Polar(1, Math.Tau * k / count));

    private static IEnumerable<Point> Radial(Func<double, double> radius) =>
        Enumerable.Range(0, Points).Select(k => Math.Tau * k / Points).Select(angle => Polar(radius(angle), angle));

    private static Point Polar(double radius, double angle) => Complex.FromPolarCoordinates(radius, angle).AsPoint();
}
