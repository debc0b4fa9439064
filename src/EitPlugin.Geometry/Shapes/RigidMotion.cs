namespace EitPlugin.Geometry;

/// <summary>A turn about the vertical through one point, and the shift that takes that point to another.</summary>
internal sealed record RigidMotion(Point From, Point To, double Angle)
{
    /// <summary>The motion that lays points closest to their partners.</summary>
    public static RigidMotion Laying(IReadOnlyList<Point> points, IReadOnlyList<Point> partners) => Laying(points, partners, Mean(points), Mean(partners));

    /// <summary>The same, among the motions that take one given point to another.</summary>
    public static RigidMotion Laying(IEnumerable<Point> points, IEnumerable<Point> partners, Point from, Point to)
    {
        var arms = points.Zip(partners, (point, partner) => (Own: (point - from) with { Z = 0 }, Other: partner - to)).ToArray();
        return new(from, to, Math.Atan2(arms.Sum(arm => arm.Own.Cross(arm.Other).Z), arms.Sum(arm => arm.Own.Dot(arm.Other))));
    }

    public Point Of(Point x)
    {
        var ((sine, cosine), arm) = (Math.SinCos(Angle), x - From);
        return To + new Point(cosine * arm.X - sine * arm.Y, sine * arm.X + cosine * arm.Y, arm.Z);
    }

    private static Point Mean(IReadOnlyList<Point> points) => points.Aggregate((sum, point) => sum + point) / points.Count;
}
