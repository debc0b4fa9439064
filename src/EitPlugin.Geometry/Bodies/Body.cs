namespace EitPlugin.Geometry;

/// <summary>A body from a script or a closed surface, which can be meshed anew at any sizes, or from a mesh file, which has its one mesh.</summary>
internal sealed class Body
{
    private const int NodesInCache = 100_000;

    private readonly Func<SizeField, TaggedMesh> generate;
    private readonly Lazy<IBoundary> boundary;

    private Body(string name, int dimension, TaggedMesh survey, Elements outside, Func<SizeField, TaggedMesh> generate, IBoundary? known = null)
    {
        (Name, Dimension, Survey, this.generate) = (name, dimension, survey, generate);
        var box = Box.Around(survey.Nodes, outside.Indices);
        if (dimension == 2 && Math.Max(Math.Abs(box.Low.Z), Math.Abs(box.High.Z)) > 1e-6 * box.Size.Length)
            throw new InputException($"{name}: it has no volume, and its surfaces do not lie in the plane z = 0.");
        var size = box.Size;
        Radius = (dimension == 2 ? Math.Sqrt(size.X * size.Y) : new[] { size.X, size.Y, size.Z }.Order().ElementAt(1)) / 2;
        if (!(Radius > 1e-6 * size.Length))
            throw new InputException($"{name}: it yields no body, only a line or a point. Surfaces that enclose a solid need a Volume.");
        BoxMeasure = size.X * size.Y * (dimension == 2 ? 1 : size.Z);
        boundary = known is not null ? new(known) : new(() => dimension == 2
            ? new Outline(Array.ConvertAll(survey.Nodes, node => node with { Z = 0 }), outside)
            : new Surface(survey.Nodes, outside));
    }

    /// <summary>How messages name it.</summary>
    public string Name { get; }

    public int Dimension { get; }

    /// <summary>The length that every default is relative to: half the mean side of its box in 2D, and half the middle side in 3D.</summary>
    public double Radius { get; }

    /// <summary>The area or volume of its box.</summary>
    public double BoxMeasure { get; }

    /// <summary>A mesh that has at least its outside, and the groups that may be electrodes.</summary>
    public TaggedMesh Survey { get; }

    public IBoundary Boundary => boundary.Value;

    /// <summary>Whether it follows the sizes that it is asked for.</summary>
    public bool IsScript { get; private init; }

    /// <summary>What made it, unless it was read from a mesh file or a surface.</summary>
    public ScriptMesher? Script { get; private init; }

    public Wireframe Wireframe => field ??= new Wireframe(Survey);

    public static Body OfScript(ScriptMesher mesher)
    {
        var (name, facts, dimension) = (mesher.Script.Name, mesher.Facts, mesher.Facts.Dimension);
        var survey = mesher.Survey(facts.Diagonal / (dimension == 2 ? 600 : 20));
        var blocks = facts.Outside.Distinct()
            .SelectMany(entity => survey.Blocks.Where(block => block.Dimension == dimension - 1 && block.Entity == entity)).ToArray();
        if (blocks.Length == 0)
            throw new InputException($"{name}: it yields no body with a boundary. Surfaces that enclose a solid need a Volume, " +
                "and a mesh file belongs in [geometry] mesh.");
        var outside = new Elements(blocks[0].Elements.Width, [.. blocks.SelectMany(block => block.Elements.Indices)]);
        var body = new Body(name, dimension, survey, outside, mesher.Mesh) { Script = mesher, IsScript = true };
        if (facts.Parts > 1)
            Seams.Refuse(survey.Nodes, outside, dimension, name);
        return dimension == 2 && Outline.Fault(survey.Nodes, outside) is { } fault ? throw new InputException($"{name}: {fault}") : body;
    }

    public static Body OfSurface(TaggedMesh triangles, string name, ScriptRunner runner, RunLog log)
    {
        var (shape, boundary) = Scans.Tamed(ClosedSurface.Of(triangles, name, log), name, log);
        var mesher = new SurfaceMesher(shape, boundary, name, runner);
        return new Body(name, 3, mesher.Survey, shape.Triangles, mesher.Mesh, boundary) { IsScript = true };
    }

    public static Body OfMesh(TaggedMesh mesh, string name, RunLog? log = null)
    {
        int dimension = mesh.Blocks.Select(block => block.Dimension).DefaultIfEmpty().Max();
        if (dimension < 2)
            throw new InputException($"{name}: it has no triangles or tetrahedra. If it has physical groups, one of them must hold the body.");
        // In a file's own order, every pass over a large mesh would wait for memory.
        if (mesh.Nodes.Length > NodesInCache)
            mesh = SpatialOrder.Of(mesh, dimension);
        var (joined, outside) = Seams.Joined(mesh, dimension, name, log ?? new RunLog());
        return new Body(name, dimension, joined, outside, _ => joined);
    }

    /// <summary>Why no motion leads from this body to another from the same script, as a sentence; null if one does.</summary>
    public string? ObstacleTo(Body other) =>
        other == this ? null
        : other.Script!.Facts.Topology != Script!.Facts.Topology || !other.Wireframe.Chains.Keys.SequenceEqual(Wireframe.Chains.Keys)
            ? "Beyond it the script's topology changes: parts meet, part or vanish."
        : Wireframe.IsReversedIn(other.Wireframe) ? "Beyond it a part of the body turns inside out."
        : null;

    public TaggedMesh Mesh(SizeField sizes) => generate(sizes);
}
