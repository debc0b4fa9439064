namespace EitPlugin.Gmsh;

/// <summary>The wanted size of cell at each point: small at the refinements, and growing with the distance from them. Lengths are in metres.</summary>
internal sealed record SizeField(double Largest, double Growth, Curve[] Curves, Shell[] Shells)
{
    private const double SteepestGrowth = 1;

    public static SizeField Uniform(double size) => new(size, 1, [], []);

    /// <summary>The size of the cells that follow a bend of the body, as a multiple of the usual one.</summary>
    public double OnBends { get; init; } = 1;

    /// <summary>How often the edges of a coarser mesh are halved to reach these sizes. See <see cref="Halving"/>.</summary>
    public int Halvings { get; init; }

    public double Smallest => Curves.Select(curve => curve.Size).Concat(Shells.Select(shell => shell.Size)).Append(Largest).Min();

    /// <summary>The sizes of that coarser mesh. Its cells grow no faster and follow bends no worse than a mesh can bear.</summary>
    public SizeField BeforeHalving()
    {
        if (Halvings == 0)
            return this;
        double factor = 1 << Halvings;
        double Steeper(double growth) => Math.Max(growth, Math.Min(factor * growth, SteepestGrowth));
        Curve Coarser(Curve curve)
        {
            // A cell across the curve reaches about half its size from it, and so grows with the steeper field.
            double growth = curve.Growth ?? Growth, swelling = 1 + (Steeper(growth) - growth) / 2;
            return curve with { Size = factor * curve.Size / swelling, Growth = Steeper(growth) };
        }
        Shell[] shells = Array.ConvertAll(Shells, shell => shell with { Size = factor * shell.Size });
        return new(factor * Largest, Steeper(Growth), Array.ConvertAll(Curves, Coarser), shells) { OnBends = OnBends };
    }

    public double At(Point x)
    {
        double size = Largest;
        foreach (var curve in Curves)
        {
            double growth = curve.Growth ?? Growth;
            if (curve.Size + growth * curve.DistanceAtLeast(x) < size)
                size = Math.Min(size, curve.Size + growth * curve.Distance(x));
        }
        foreach (var shell in Shells)
            size = Math.Min(size, shell.Size + Growth * shell.Distance(x));
        return size;
    }
}

/// <summary>A refinement along segments, given by their ends in turn. A segment may be a single point.</summary>
internal sealed record Curve(double Size, Point[] Ends)
{
    private readonly (Point Centre, double Radius) ball = BallAround(Ends);

    /// <summary>Size gained over distance from it, if that is not the field's.</summary>
    public double? Growth { get; init; }

    public double DistanceAtLeast(Point x) => (x - ball.Centre).Length - ball.Radius;

    public double Distance(Point x)
    {
        double least = double.PositiveInfinity;
        for (int i = 0; i < Ends.Length; i += 2)
        {
            Point along = Ends[i + 1] - Ends[i], away = x - Ends[i];
            if (away.Dot(along) is > 0 and var overlap)
                away -= Math.Min(1, overlap / along.Dot(along)) * along;
            least = Math.Min(least, away.Dot(away));
        }
        return Math.Sqrt(least);
    }

    private static (Point, double) BallAround(Point[] points)
    {
        var centre = points.Aggregate((sum, point) => sum + point) / points.Length;
        return (centre, points.Max(point => (point - centre).Length));
    }
}

/// <summary>A refinement on the surface of a ball, or of an upright cylinder between two heights.</summary>
internal sealed record Shell(double Size, Point Centre, double Radius, bool Upright, double Bottom, double Top)
{
    public double Distance(Point x)
    {
        double radial = (Upright ? (x - Centre) with { Z = 0 } : x - Centre).Length - Radius, vertical = Math.Max(Bottom - x.Z, x.Z - Top);
        return radial > 0 && vertical > 0 ? double.Hypot(radial, vertical) : Math.Abs(Math.Max(radial, vertical));
    }
}
