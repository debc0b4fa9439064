namespace EitPlugin.Numerics;

/// <summary>The geometry of a point, segment, triangle or tetrahedron in space, given by the indices of its corners.</summary>
public static class Simplex
{
    /// <summary>The mean of the corners.</summary>
    public static Point Centre(ReadOnlySpan<Point> nodes, ReadOnlySpan<int> corners)
    {
        Point sum = default;
        foreach (int corner in corners)
            sum += nodes[corner];
        return sum / corners.Length;
    }

    /// <summary>The length, area or volume; 1 for a point.</summary>
    public static double Measure(ReadOnlySpan<Point> nodes, ReadOnlySpan<int> corners) => corners.Length switch
    {
        1 => 1,
        2 => (nodes[corners[1]] - nodes[corners[0]]).Length,
        3 => (nodes[corners[1]] - nodes[corners[0]]).Cross(nodes[corners[2]] - nodes[corners[0]]).Length / 2,
        _ => Math.Abs(SignedMeasure(nodes, corners)),
    };

    /// <summary>The area of a triangle in z = 0 or the volume of a tetrahedron, negative when it is inside out.</summary>
    public static double SignedMeasure(ReadOnlySpan<Point> nodes, ReadOnlySpan<int> corners)
    {
        var origin = nodes[corners[0]];
        var normal = (nodes[corners[1]] - origin).Cross(nodes[corners[2]] - origin);
        return corners.Length == 3 ? normal.Z / 2 : normal.Dot(nodes[corners[3]] - origin) / 6;
    }

    /// <summary>Fills in the gradient of each barycentric coordinate λ, within the simplex's own line or plane, and returns the measure.</summary>
    public static double Gradients(ReadOnlySpan<Point> nodes, ReadOnlySpan<int> corners, Span<Point> gradients)
    {
        var origin = nodes[corners[0]];
        if (corners.Length == 1)
        {
            gradients[0] = default;
            return 1;
        }
        var a = nodes[corners[1]] - origin;
        if (corners.Length == 2)
        {
            gradients[1] = a / a.Dot(a);
            gradients[0] = -gradients[1];
            return a.Length;
        }
        // The gradients are the basis dual to the edges from corner 0; a triangle's normal stands in for its third edge.
        var b = nodes[corners[2]] - origin;
        var normal = a.Cross(b);
        var c = corners.Length == 3 ? normal : nodes[corners[3]] - origin;
        double determinant = normal.Dot(c), inverse = 1 / determinant;
        gradients[1] = inverse * b.Cross(c);
        gradients[2] = inverse * c.Cross(a);
        gradients[0] = -gradients[1] - gradients[2];
        if (corners.Length == 3)
            return Math.Sqrt(determinant) / 2;
        gradients[3] = inverse * normal;
        gradients[0] -= gradients[3];
        return Math.Abs(determinant) / 6;
    }
}
