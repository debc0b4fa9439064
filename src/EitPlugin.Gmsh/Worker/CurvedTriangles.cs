namespace EitPlugin.Gmsh.Worker;

/// <summary>
/// Makes a surface's flat triangles quadratic, from its normals at their corners. Gmsh's own second order projects each new node
/// on the surface, which on a lofted one takes a hundred times longer than meshing it.
/// </summary>
internal static class CurvedTriangles
{
    /// <summary>The triangles with the middles of their sides 0–1, 1–2 and 2–0, which are added to the nodes.</summary>
    public static Elements Of(Elements triangles, List<Point> nodes, Dictionary<int, Point> normals)
    {
        List<int> indices = [];
        for (int t = 0; t < triangles.Count; t++)
        {
            int[] corners = triangles[t].ToArray();
            var flat = (nodes[corners[1]] - nodes[corners[0]]).Cross(nodes[corners[2]] - nodes[corners[0]]).Unit();
            // A pole, a tip or a surface that is itself a mesh has no normal to trust.
            Point? Normal(int node) => normals.GetValueOrDefault(node) is var normal && Math.Abs(normal.Dot(flat)) > 0.8 ? normal / normal.Dot(flat) : null;
            indices.AddRange(corners);
            for (int side = 0; side < 3; side++)
            {
                var (a, b) = (corners[side], corners[(side + 1) % 3]);
                var chord = nodes[b] - nodes[a];
                // A parabola over the chord rises by a quarter of the slope at either end.
                double?[] rises = [-Normal(a)?.Dot(chord) / 4, Normal(b)?.Dot(chord) / 4];
                indices.Add(nodes.Count);
                nodes.Add(nodes[a] + chord / 2 + (rises.Average() ?? 0) * flat);
            }
        }
        return new Elements(6, [.. indices]);
    }
}
