namespace EitPlugin.Geometry;

/// <summary>One body that the data allow.</summary>
/// <param name="Boundary">Points of its boundary.</param>
/// <param name="Electrodes">Their centres.</param>
internal sealed record Pose(Point[] Boundary, Point[] Electrodes)
{
    /// <summary>At each point, the mean of the outward normals of its segments or triangles, which run anticlockwise.</summary>
    public static Point[] Normals(Point[] points, Elements faces)
    {
        var sums = new Point[points.Length];
        for (int face = 0; face < faces.Count; face++)
        {
            var corners = faces[face];
            var across = faces.Width == 2 ? new Point(0, 0, 1) : points[corners[2]] - points[corners[0]];
            var normal = (points[corners[1]] - points[corners[0]]).Cross(across).Unit();
            foreach (int corner in corners)
                sums[corner] += normal;
        }
        return Array.ConvertAll(sums, sum => sum.Unit());
    }

    public Pose Scaled(double factor) => new([.. Boundary.Select(point => factor * point)], [.. Electrodes.Select(point => factor * point)]);

    /// <summary>
    /// At each point, the sum of the squares of how far other bodies stand out from this one. Voltages cannot tell where a body is,
    /// so each is first turned and shifted to lay its electrodes on these.
    /// </summary>
    public double[] Squares(Elements faces, IEnumerable<Pose> others)
    {
        var (normals, squares) = (Normals(Boundary, faces), new double[Boundary.Length]);
        foreach (var other in others)
        {
            var motion = RigidMotion.Laying(other.Electrodes, Electrodes);
            for (int i = 0; i < squares.Length; i++)
                squares[i] += Math.Pow((motion.Of(other.Boundary[i]) - Boundary[i]).Dot(normals[i]), 2);
        }
        return squares;
    }
}
