namespace EitPlugin.Geometry;

/// <summary>Meshes the solid within a closed surface: the triangles are laid here, and Gmsh fills them.</summary>
internal sealed class SurfaceMesher(ClosedSurface shape, Surface boundary, string name, ScriptRunner runner)
{
    /// <summary>Large triangles may cut through a thin wall. Where they do, smaller ones are tried, as shares of the largest.</summary>
    private static readonly double[] Shares = [0.3, 0.1, 0.03];

    private const int MostPlaces = 300;

    public TaggedMesh Survey => Tagged(shape);

    public TaggedMesh Mesh(SizeField sizes)
    {
        var mesh = Filled(sizes.BeforeHalving());
        if (sizes.Halvings == 0)
            return mesh;
        var skin = new ElementBlock(2, Entity: 1, Groups: [], Sides.Outer(mesh.Blocks[0].Elements, mesh.Nodes.Length));
        mesh = mesh with { Blocks = [.. mesh.Blocks, skin] };
        for (int time = 0; time < sizes.Halvings; time++)
            mesh = Halving.Of(mesh, (_, from, to, nodes) => Middle(nodes[from], nodes[to]));
        return mesh;
    }

    /// <summary>The point of the surface over the middle of an edge. An edge along a crease keeps to that.</summary>
    private Point Middle(Point from, Point to)
    {
        var (straight, length) = ((from + to) / 2, (to - from).Length);
        bool IsByCrease(Point x, double share) => (boundary.NearestCrease(x) - x)?.Length < share * length;
        return IsByCrease(from, 1e-6) && IsByCrease(to, 1e-6) && IsByCrease(straight, 0.12)
            ? boundary.NearestCrease(straight)!.Value
            : boundary.Closest(straight, boundary.Nearest(straight).Facet).Position;
    }

    private TaggedMesh Filled(SizeField sizes)
    {
        for (int tries = 0; ; tries++)
        {
            var skin = Remesher.Of(shape, boundary, sizes);
            Point[] places = [.. Collisions.All(skin.Nodes, skin.Triangles)];
            if (places.Length == 0)
                return runner.Fill(Tagged(skin), name, sizes);
            // A small fault of the file's own may vanish between the new nodes, so it is refused only if it shows.
            if (Collisions.All(shape.Nodes, shape.Triangles).Any(own => (own - places[0]).Length < sizes.Largest))
                throw new InputException(
                    $"{name}: the surface touches or crosses itself near {places[0]}. Unite the solids that overlap, or repair it, " +
                        "as MeshLab can.");
            if (tries == Shares.Length)
                throw new InputException($"{name}: at {places[0]} a wall or a gap is too thin for the cells. " +
                    "Lower [mesh] size and image_size, or remove such small details.");
            var some = places.Where((_, k) => k % (1 + places.Length / MostPlaces) == 0);
            var finer = some.Select(place => new Curve(Shares[tries] * sizes.Largest, [place, place]) { Growth = 0.4 });
            sizes = sizes with { Curves = [.. sizes.Curves, .. finer] };
        }
    }

    private static TaggedMesh Tagged(ClosedSurface surface)
    {
        var blocks = surface.Triangles.Indices.Chunk(3).Zip(surface.Shells).GroupBy(entry => entry.Second, entry => entry.First)
            .OrderBy(shell => shell.Key)
            .Select(shell => new ElementBlock(2, shell.Key + 1, [], new Elements(3, [.. shell.SelectMany(corners => corners)])));
        return new TaggedMesh(surface.Nodes, [.. blocks], new Dictionary<(int, int), string>());
    }
}
