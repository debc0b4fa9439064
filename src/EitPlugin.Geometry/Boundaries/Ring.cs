namespace EitPlugin.Geometry;

/// <summary>A closed, level polygon that runs anticlockwise, measured by the distance along it.</summary>
internal sealed class Ring
{
    private readonly double[] distances;

    public Ring(IEnumerable<Point> corners)
    {
        Points = [.. corners];
        if (Area < 0)
            Array.Reverse(Points);
        distances = new double[Points.Length + 1];
        for (int i = 0; i < Points.Length; i++)
            distances[i + 1] = distances[i] + Side(i).Length;
    }

    public Point[] Points { get; }

    public double Perimeter => distances[^1];

    public Elements Segments => new(2, [.. Enumerable.Range(1, 2 * Points.Length).Select(end => end / 2 % Points.Length)]);

    public double Area => Enumerable.Range(0, Points.Length).Sum(Fan);

    public Point Centroid => Points[0] + Enumerable.Range(0, Points.Length)
        .Aggregate(default(Point), (sum, i) => sum + Fan(i) / 3 * (2 * (Points[i] - Points[0]) + Side(i))) / Area;

    /// <summary>The closed chains among segments that share their ends, largest first.</summary>
    public static Ring[] Chain(IReadOnlyList<Point> nodes, Elements segments)
    {
        var uses = new Incidence(nodes.Count, segments.Indices);
        var taken = new bool[segments.Count];
        List<Ring> rings = [];
        for (int first = 0; first < segments.Count; first++)
        {
            List<Point> corners = [];
            for (int place = 2 * first; place >= 0 && !taken[place / 2]; place = Next(segments.Indices[place ^ 1]))
            {
                taken[place / 2] = true;
                corners.Add(nodes[segments.Indices[place]]);
            }
            if (corners.Count > 2)
                rings.Add(new Ring(corners));
        }
        return [.. rings.OrderByDescending(ring => ring.Area)];

        int Next(int node)
        {
            foreach (int place in uses[node])
                if (!taken[place / 2])
                    return place;
            return -1;
        }
    }

    /// <summary>From corner i to the next.</summary>
    public Point Side(int i) => Points[(i + 1) % Points.Length] - Points[i];

    /// <summary>Whether a ray from x toward +x crosses the ring an odd number of times.</summary>
    public bool Encloses(Point x)
    {
        bool IsAbove(int corner) => Points[corner % Points.Length].Y > x.Y;
        bool PassesOnTheRight(int side) => Side(side).Cross(x - Points[side]).Z * Side(side).Y > 0;
        return Enumerable.Range(0, Points.Length).Count(side => IsAbove(side) != IsAbove(side + 1) && PassesOnTheRight(side)) % 2 == 1;
    }

    /// <summary>The distance round to a point on side i.</summary>
    public double DistanceTo(int side, Point x) => distances[side] + (x - Points[side]).Length;

    /// <summary>The distance round to the point nearest to x, whatever its height.</summary>
    public double DistanceTo(Point x)
    {
        (int Side, Point Foot, double Gap) nearest = (0, Points[0], double.PositiveInfinity);
        for (int side = 0; side < Points.Length; side++)
        {
            Point along = Side(side), foot = Points[side] + Math.Clamp((x - Points[side]).Dot(along) / along.Dot(along), 0, 1) * along;
            if ((foot - x).Length is var gap && gap < nearest.Gap)
                nearest = (side, foot, gap);
        }
        return DistanceTo(nearest.Side, nearest.Foot);
    }

    /// <summary>The point at any distance, and the side that it is on.</summary>
    public (Point Position, int Side) At(double distance)
    {
        distance -= Math.Floor(distance / Perimeter) * Perimeter;
        int found = Array.BinarySearch(distances, distance), side = Math.Clamp(found < 0 ? ~found - 1 : found, 0, Points.Length - 1);
        return (Points[side] + (distance - distances[side]) * Side(side).Unit(), side);
    }

    /// <summary>The distance round to where a ray from the centroid last leaves the ring; null if it never meets it.</summary>
    public double? DistanceToward(double angle)
    {
        Point centre = Centroid, ray = new(Math.Cos(angle), Math.Sin(angle));
        (double Reach, double? Distance) farthest = (0, null);
        for (int i = 0; i < Points.Length; i++)
        {
            double before = ray.Cross(Points[i] - centre).Z, after = ray.Cross(Points[(i + 1) % Points.Length] - centre).Z;
            if (before > 0 || after <= 0)
                continue;
            var crossing = Points[i] + before / (before - after) * Side(i);
            if (ray.Dot(crossing - centre) > farthest.Reach)
                farthest = (ray.Dot(crossing - centre), DistanceTo(i, crossing));
        }
        return farthest.Distance;
    }

    /// <summary>The signed area of the triangle between the first corner and side i.</summary>
    private double Fan(int i) => (Points[i] - Points[0]).Cross(Side(i)).Z / 2;
}
