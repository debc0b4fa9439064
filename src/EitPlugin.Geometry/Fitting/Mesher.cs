namespace EitPlugin.Geometry;

/// <summary>Has Gmsh mesh a body finely along the edges of its electrodes and inclusions, and then cuts them in.</summary>
/// <param name="body">The body.</param>
/// <param name="focus">Where its electrodes see detail.</param>
/// <param name="thickness">In 2D its thickness, and otherwise 1.</param>
/// <param name="groups">The electrodes of the body's own, found in any of its meshes; null when they are pads.</param>
internal sealed class Mesher(Body body, Focus focus, double thickness, Func<TaggedMesh, Elements[]>? groups)
{
    /// <summary>The errors in an electrode's area above which a mesh file's cells are halved, and above which it is refused.</summary>
    private const double Accurate = 0.02, Acceptable = 0.1;

    /// <summary>A mesh file as it is, which serves both to solve on and for the image.</summary>
    private readonly Lazy<RegionMesh> own =
        new(() => Checked(body.Survey, groups?.Invoke(body.Survey) ?? [], body.Name, thickness).Sorted().Mesh);

    /// <summary>The solid that a flat body stands for, if its electrodes are shorter than it.</summary>
    public Upright? Upright { get; init; }

    /// <summary>A mesh without electrodes.</summary>
    /// <param name="size">Its largest cells, in body radii.</param>
    /// <param name="focused">Their share of the focus; null for even cells.</param>
    public RegionMesh Plain(double size, double? focused)
    {
        if (!body.IsScript)
            return own.Value with { Mesh = own.Value.Mesh with { Electrodes = [] } };
        var field = SizeField.Uniform(size * body.Radius) with { Curves = Focused(focused) };
        var plain = Checked(MeshBudget.Mesh(body, field), electrodes: [], body.Name, thickness);
        return Overrules(plain.Mesh, field) ? CutInto(plain, Owed(field), [], [], null).Regions : plain.Sorted().Mesh;
    }

    /// <summary>A mesh with electrodes and inclusions. A caller may hear that Gmsh is free, before they are cut in.</summary>
    /// <exception cref="InputException">Gmsh failed, or an electrode did not come out at its size.</exception>
    public FittedMesh Fit(MeshSizes sizes, Pad[] pads, IReadOnlyList<IShape> shapes, Action? onceFree = null)
    {
        var bare = FieldOf(sizes, pads);
        var field = Refining(shapes, bare, sizes);
        var tagged = body.IsScript ? MeshBudget.Mesh(body, field) : body.Survey;
        onceFree?.Invoke();
        if (!body.IsScript && pads.Length + shapes.Count == 0)
            return Uncut(own.Value);
        var plain = Checked(tagged, groups?.Invoke(tagged) ?? [], body.Name, thickness);
        var owed = Overrules(plain.Mesh, bare) ? Owed(field) : null;
        if (pads.Length + shapes.Count == 0 && owed is null)
            return Uncut(plain.Sorted().Mesh);

        var fitted = CutInto(plain, owed, pads, shapes, sizes);
        double Share(int m) => fitted.Mesh.Electrodes[m].Measure(fitted.Mesh.Nodes) / pads[m].Measure;
        int[] Missed(double tolerance) => [.. Enumerable.Range(0, pads.Length).Where(m => !pads[m].IsPoint && Math.Abs(Share(m) - 1) > tolerance)];
        // A mesh file's cells may be too large to show an electrode. On a script, a small error is the surface's own curvature.
        if (owed is null && Missed(body.IsScript ? Acceptable : Accurate).Length > 0)
        {
            var enough = new ElectrodeRefinement(body, sizes with { EdgeSize = 0.2 });
            fitted = CutInto(plain, new(double.MaxValue, 1, [.. pads.SelectMany(enough.Of)], []), pads, shapes, sizes);
        }
        return Missed(Acceptable) is [var wrong, ..]
            ? throw new InputException($"{body.Name}: electrode {wrong + 1} at {pads[wrong].Centre.Position} came out at {100 * Share(wrong):F0} % " +
                "of its size. The boundary bends too sharply under it.")
            : fitted with { Extrusion = Upright?.Extrusion(sizes, pads) };
    }

    /// <summary>About the number of nodes that a script's mesh will have.</summary>
    public double Nodes(MeshSizes sizes, Pad[] pads) => MeshBudget.Nodes(body, FieldOf(sizes, pads));

    private SizeField FieldOf(MeshSizes sizes, Pad[] pads)
    {
        var refinement = new ElectrodeRefinement(body, sizes);
        var curves = groups is null ? pads.SelectMany(refinement.Of) : groups(body.Survey).Select(refinement.Of);
        Curve[] fine = body.IsScript ? [.. curves, .. Focused(sizes.Focused)] : [];
        return new SizeField(sizes.Size * body.Radius, sizes.Growth, fine, []) { OnBends = sizes.OnBends };
    }

    private Curve[] Focused(double? share) => share is null ? [] : focus.Refinements(share.Value);

    private static SizeField Refining(IReadOnlyList<IShape> shapes, SizeField field, MeshSizes sizes) =>
        shapes.Aggregate(field, (coarser, shape) => shape.Refining(coarser, sizes));

    /// <summary>The sizes to halve cells down to where a script has overruled ours.</summary>
    private static SizeField Owed(SizeField field) => field with { Largest = 1.5 * field.Largest };

    /// <summary>Whether a script has set our sizes aside, with Transfinite, Layers or Periodic.</summary>
    private bool Overrules(Mesh mesh, SizeField field)
    {
        // A refinement is found by its nodes, as closely as the survey can tell.
        bool IsRefined(Curve curve) => mesh.Nodes
            .Where(node => (node - curve.Ends[0]).Length < Math.Max(5 * curve.Size, 1e-3 * body.Radius)).Skip(body.Dimension - 1).Any();
        bool IsSmall(int cell) => Box.Around(mesh.Nodes, mesh.Cells[cell]).Size.Length < 5 * field.Largest;
        return body.IsScript && !(field.Curves.All(IsRefined) && Enumerable.Range(0, mesh.Cells.Count).All(IsSmall));
    }

    /// <summary>Halves the cells down to any sizes that are given, and cuts the electrodes and inclusions in.</summary>
    private FittedMesh CutInto(RegionMesh plain, SizeField? finer, Pad[] pads, IReadOnlyList<IShape> shapes, MeshSizes? sizes)
    {
        var mesh = new EditableMesh(plain, body.Boundary);
        if (finer is not null)
            Bisection.Refine(mesh, body.Boundary, finer);
        if (shapes.Count > 0)
            MakeRoom(mesh, shapes, sizes!);
        var electrodes = new ElectrodeCuts(mesh, body.Boundary, pads);
        foreach (var (k, shape) in shapes.Index())
            foreach (int cell in shape.CutInto(mesh))
                mesh.Cells.Owners[cell] = k;
        return FittedMesh.Of(mesh, pads, electrodes.Finish());
    }

    /// <summary>A mesh file is halved only right by the shapes, so that its errors elsewhere stay those that it has without them.</summary>
    private void MakeRoom(EditableMesh mesh, IReadOnlyList<IShape> shapes, MeshSizes sizes)
    {
        if (!body.IsScript)
            Bisection.Refine(mesh, body.Boundary, Refining(shapes, SizeField.Uniform(double.MaxValue), sizes with { Size = 1.5 * sizes.Size }));
        foreach (var shape in shapes)
            shape.Prepare(mesh, body.Boundary, sizes);
    }

    private static FittedMesh Uncut(RegionMesh mesh) => new() { Regions = mesh, Inclusions = [.. mesh.Regions.Select(_ => -1)] };

    private static RegionMesh Checked(TaggedMesh tagged, Elements[] electrodes, string name, double thickness)
    {
        var regions = RegionMesh.Of(tagged, electrodes, name);
        return regions with { Mesh = regions.Mesh with { Thickness = thickness } };
    }
}
