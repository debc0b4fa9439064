namespace EitPlugin.Gmsh.Worker;

/// <summary>A script that Gmsh has read, and the meshes of its body. Lengths go in and out in metres.</summary>
internal sealed class ScriptModel(GmshApi gmsh)
{
    /// <summary>Gmsh's numbers for the linear simplices, by dimension.</summary>
    private static readonly int[] SimplexTypes = [15, 1, 2, 4];

    /// <summary>Set after the script has run: it says what the body is, and we say how to mesh it.</summary>
    private static readonly (string Option, double Value)[] Options =
    [
        ("General.Terminal", 1), ("General.Verbosity", 1), ("General.AbortOnError", 2), ("General.NumThreads", 1),
        ("Mesh.Algorithm", 6), ("Mesh.Algorithm3D", 1), ("Mesh.ElementOrder", 1),
        ("Mesh.RecombineAll", 0), ("Mesh.SubdivisionAlgorithm", 0), ("Mesh.Optimize", 1),
        ("Mesh.MeshSizeFactor", 1), ("Mesh.MeshSizeFromPoints", 0), ("Mesh.MeshSizeExtendFromBoundary", 0),
        ("Mesh.LcIntegrationPrecision", 1e-4),
    ];

    private double scale;

    public string Version => gmsh.Version;

    public int Dimension { get; private set; }

    /// <summary>The diagonal of a box around the body.</summary>
    public double Diagonal { get; private set; }

    public void Open(string path, double metresPerUnit)
    {
        scale = metresPerUnit;
        gmsh.Set("General.Verbosity", 1);
        gmsh.Merge(Wire.ParameterFile);
        gmsh.Merge(path);
        foreach (var (option, value) in Options)
            gmsh.Set(option, value);
        gmsh.RemoveConstraints();
        Dimension = gmsh.Dimension;
        if (Dimension < 2)
            throw new InputException("it yields no body: define a Plane Surface in 2D, or a Volume in 3D");
        var boxes = Array.ConvertAll(gmsh.Entities(Dimension), entity => gmsh.BoundingBox(Dimension, entity));
        double Span(int axis) => boxes.Max(box => box.High[axis]) - boxes.Min(box => box.Low[axis]);
        Diagonal = scale * new Point(Span(0), Span(1), Span(2)).Length;
        if (!double.IsNormal(Diagonal))
            throw new InputException("its body has no size");
    }

    /// <summary>The curves or surfaces that bound the body.</summary>
    public int[] Outside => gmsh.Boundary(Dimension);

    /// <summary>The body's outside and the groups within it, close to their true shape: short segments in 2D, quadratic triangles in 3D.</summary>
    public TaggedMesh Survey(SizeField sizes)
    {
        Generate(Dimension - 1, sizes, cellsPerTurn: Dimension == 2 ? 360 : 24);
        return Export(Dimension - 1, Outside, curved: Dimension == 3);
    }

    public TaggedMesh Mesh(SizeField sizes)
    {
        Generate(Dimension, sizes, cellsPerTurn: Dimension == 2 ? 48 : 16);
        return Export(Dimension, gmsh.Entities(Dimension), curved: false);
    }

    private void Generate(int dimension, SizeField sizes, int cellsPerTurn)
    {
        gmsh.Set("Mesh.MeshSizeMax", sizes.Largest / scale);
        // Without a floor, a tip of infinite curvature would be refined for ever.
        gmsh.Set("Mesh.MeshSizeMin", Math.Min(sizes.Smallest, sizes.Largest / (Dimension == 2 ? 30 : 6)) / scale);
        gmsh.Set("Mesh.MeshSizeFromCurvature", cellsPerTurn);
        gmsh.SetSizes(x => sizes.At(scale * x) / scale);
        // Meshing the curves discards the earlier mesh, but not the triangles of a surface that was merged as a mesh.
        gmsh.Generate(1);
        if (dimension > 1)
            gmsh.Generate(dimension);
    }

    /// <summary>The elements of the given entities, and of all others up to their dimension that are in a group.</summary>
    private TaggedMesh Export(int dimension, int[] entities, bool curved)
    {
        var (tags, positions, _) = gmsh.Nodes();
        List<Point> nodes = [.. positions];
        var indexOfTag = new int[tags.Length == 0 ? 0 : tags.Max() + 1];
        for (int i = 0; i < tags.Length; i++)
            indexOfTag[tags[i]] = i;

        var blocks = new List<ElementBlock>();
        var names = new Dictionary<(int, int), string>();
        for (int d = dimension; d >= 0; d--)
            foreach (int entity in d == dimension ? entities.Union(gmsh.Entities(d)) : gmsh.Entities(d))
            {
                int[] groups = gmsh.Groups(d, entity);
                if (groups.Length == 0 && !(d == dimension && entities.Contains(entity)))
                    continue;
                int[] types = gmsh.ElementTypes(d, entity);
                if (types.Length == 0 && d == Dimension)
                    throw new InputException($"Gmsh could not mesh its {(d == 2 ? "surface" : "volume")} {entity}");
                if (types.Any(type => type != SimplexTypes[d]))
                    throw new InputException("it asks for cells other than triangles and tetrahedra: remove Recombine");
                var elements = new Elements(d + 1, Array.ConvertAll(gmsh.ElementNodes(SimplexTypes[d], entity), tag => indexOfTag[tag]));
                blocks.Add(new ElementBlock(d, entity, groups, curved && d == 2 ? CurvedTriangles.Of(elements, nodes, Normals(entity, indexOfTag)) : elements));
                foreach (int group in groups)
                    if (gmsh.GroupName(d, group) is { Length: > 0 } name)
                        names[(d, group)] = name;
            }
        return new TaggedMesh([.. nodes.Select(x => scale * x)], blocks, names);
    }

    private Dictionary<int, Point> Normals(int surface, int[] indexOfTag)
    {
        var (tags, _, parameters) = gmsh.Nodes(surface);
        var normals = new Dictionary<int, Point>();
        foreach (var (tag, normal) in parameters.Length == 2 * tags.Length ? tags.Zip(gmsh.Normals(surface, parameters)) : [])
            normals[indexOfTag[tag]] = normal;
        return normals;
    }
}
