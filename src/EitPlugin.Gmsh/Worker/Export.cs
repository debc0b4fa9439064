namespace EitPlugin.Gmsh.Worker;

/// <summary>Reads the mesh that Gmsh holds, in the script's unit.</summary>
internal sealed class Export
{
    /// <summary>Gmsh's numbers for the linear simplices, by dimension.</summary>
    private static readonly int[] SimplexTypes = [15, 1, 2, 4];

    private readonly GmshApi gmsh;
    private readonly int bodyDimension;
    private readonly Point[] positions;
    private readonly int[] indexOfTag;

    public Export(GmshApi gmsh, int bodyDimension)
    {
        (this.gmsh, this.bodyDimension) = (gmsh, bodyDimension);
        (var tags, positions, _) = gmsh.Nodes();
        indexOfTag = new int[tags.Length == 0 ? 0 : tags.Max() + 1];
        for (int i = 0; i < tags.Length; i++)
            indexOfTag[tags[i]] = i;
    }

    /// <summary>The elements of the entities up to a dimension that are wanted or are in a group.</summary>
    public TaggedMesh Of(int dimension, Func<int, int, bool> isWanted)
    {
        var blocks = new List<ElementBlock>();
        var names = new Dictionary<(int, int), string>();
        for (int d = dimension; d >= 0; d--)
            foreach (int entity in gmsh.Entities(d))
            {
                int[] groups = gmsh.Groups(d, entity);
                if (groups.Length > 0 || isWanted(d, entity))
                    blocks.Add(new ElementBlock(d, entity, groups, ElementsOf(d, entity)));
                foreach (int group in groups)
                    if (gmsh.GroupName(d, group) is { Length: > 0 } name)
                        names[(d, group)] = name;
            }
        return new TaggedMesh(positions, blocks, names);
    }

    /// <summary>That mesh, with its triangles made quadratic.</summary>
    public TaggedMesh Curved(TaggedMesh mesh)
    {
        List<Point> nodes = [.. mesh.Nodes];
        ElementBlock[] blocks = [.. mesh.Blocks.Select(block =>
            block.Dimension == 2 ? block with { Elements = CurvedTriangles.Of(block.Elements, nodes, Normals(block.Entity)) } : block)];
        return mesh with { Nodes = [.. nodes], Blocks = blocks };
    }

    /// <summary>That mesh, which must have all its curves and faces, with its edges halved some times.</summary>
    public TaggedMesh Halved(TaggedMesh mesh, int times)
    {
        var shape = new TrueShape(gmsh, indexOfTag);
        for (int time = 0; time < times; time++)
            mesh = Halving.Of(mesh, shape.Middle);
        return mesh;
    }

    private Elements ElementsOf(int dimension, int entity)
    {
        int[] types = gmsh.ElementTypes(dimension, entity);
        if (types.Length == 0 && dimension == bodyDimension)
            throw new InputException($"Gmsh could not mesh its {(dimension == 2 ? "surface" : "volume")} {entity}");
        if (types.Any(type => type != SimplexTypes[dimension]))
            throw new InputException("it asks for cells other than triangles and tetrahedra: remove Recombine");
        return new Elements(dimension + 1, Array.ConvertAll(gmsh.ElementNodes(SimplexTypes[dimension], entity), tag => indexOfTag[tag]));
    }

    private Dictionary<int, Point> Normals(int surface)
    {
        // A plane needs none, and the built-in kernel would go round its whole outline for each.
        if (gmsh.TypeOf(2, surface) == "Plane")
            return [];
        var (tags, _, parameters) = gmsh.Nodes(2, surface);
        var normals = new Dictionary<int, Point>();
        foreach (var (tag, normal) in parameters.Length == 2 * tags.Length ? tags.Zip(gmsh.Normals(surface, parameters)) : [])
            normals[indexOfTag[tag]] = normal;
        return normals;
    }
}
