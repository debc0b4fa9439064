namespace EitPlugin.Gmsh.Worker;

/// <summary>
/// With every node of its outline on one circle, all first triangles of a flat body have that circumcircle. Each point that Gmsh
/// tries then touches them all, which takes quadratic time. A node at the centre ends that.
/// </summary>
internal static class RoundBody
{
    /// <summary>How far an outline may stray from a circle, as a share of its radius.</summary>
    private const double Tolerance = 1e-3;

    private const int SamplesPerCurve = 6;

    /// <summary>Embeds that node, if the surface is round and has nothing embedded yet.</summary>
    public static void GiveCentre(GmshApi gmsh, int surface)
    {
        const string Addition = "centre.geo";
        int[] curves = gmsh.Boundary(2, surface);
        if (gmsh.HasEmbedded(2, surface) || curves is [] || curves.Any(curve => gmsh.IsMesh(1, curve)))
            return;
        if (CentreOf([.. curves.SelectMany(curve => Samples(gmsh, curve))]) is not var (x, y, z))
            return;
        File.WriteAllText(Addition, FormattableString.Invariant($$"""
            eit_centre = newp;
            Point(eit_centre) = {{{x:R}}, {{y:R}}, {{z:R}}};
            Point{eit_centre} In Surface{{{surface}}};

            """));
        gmsh.Merge(Addition);
    }

    private static Point[] Samples(GmshApi gmsh, int curve)
    {
        var (first, last) = gmsh.RangeOf(curve);
        double At(int sample) => double.Lerp(first, last, (sample + 0.5) / SamplesPerCurve);
        return gmsh.PointsOn(1, curve, [.. Enumerable.Range(0, SamplesPerCurve).Select(At)]);
    }

    /// <summary>The centre of the circle through three of the points, if all lie on it.</summary>
    private static Point? CentreOf(Point[] points)
    {
        var (a, b) = (points[points.Length / 3] - points[0], points[2 * points.Length / 3] - points[0]);
        var normal = a.Cross(b);
        var toCentre = (a.Dot(a) * b - b.Dot(b) * a).Cross(normal) / (2 * normal.Dot(normal));
        var (centre, radius) = (points[0] + toCentre, toCentre.Length);
        // A thin lens of two arcs hugs a circle too, but does not go round it.
        bool Surrounds(Point x) => points.Any(other => (other - centre).Dot(x - centre) < -radius * radius / 2);
        return points.All(x => Math.Abs((x - centre).Length - radius) < Tolerance * radius) && points.All(Surrounds) ? centre : null;
    }
}
