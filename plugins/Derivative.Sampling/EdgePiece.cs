namespace EitPlugin.Plugins;

/// <summary>A piece of an electrode's edge: an end point in 2D, a segment in 3D.</summary>
/// <param name="Corners">Its nodes.</param>
/// <param name="Unknowns">Its unknowns: the corners, and the midpoint of a quadratic segment.</param>
/// <param name="Normal">The unit vector along the boundary that points out of the electrode.</param>
internal sealed record EdgePiece(int[] Corners, int[] Unknowns, Point Normal)
{
    /// <summary>The sides that belong to only one of the electrode's faces.</summary>
    public static IEnumerable<EdgePiece> Of(Fields fields, int electrode)
    {
        var faces = fields.Mesh.Electrodes[electrode];
        var unshared = new Dictionary<(int, int), (int Face, int Opposite)>();
        for (int face = 0; face < faces.Count && faces.Width > 1; face++)
            for (int opposite = 0; opposite < faces.Width; opposite++)
            {
                int[] side = Without(faces[face], opposite);
                var key = (Math.Min(side[0], side[^1]), Math.Max(side[0], side[^1]));
                if (!unshared.Remove(key))
                    unshared[key] = (face, opposite);
            }
        return unshared.Values.Select(side => Side(fields, electrode, side.Face, side.Opposite));
    }

    private static EdgePiece Side(Fields fields, int electrode, int face, int opposite)
    {
        var nodes = fields.Mesh.Electrodes[electrode][face];
        var unknowns = fields.ElectrodeUnknowns[electrode][face];
        Span<Point> barycentric = stackalloc Point[nodes.Length];
        Simplex.Gradients(fields.Mesh.Nodes, nodes, barycentric);
        int[] corners = Without(nodes, opposite);
        // A quadratic triangle's last three unknowns lie opposite its corners 2, 1 and 0.
        return new EdgePiece(corners, unknowns.Length == 6 ? [.. corners, unknowns[5 - opposite]] : corners, -barycentric[opposite].Unit());
    }

    private static int[] Without(ReadOnlySpan<int> nodes, int place) => [.. nodes[..place], .. nodes[(place + 1)..]];
}
