using System.Globalization;

namespace EitPlugin.Gmsh.Worker;

/// <summary>A script that Gmsh has read, and the meshes of its body. Lengths go in and out in metres.</summary>
internal sealed class ScriptModel(GmshApi gmsh)
{
    /// <summary>Set after the script has run: it says what the body is, and we say how to mesh it.</summary>
    private static readonly (string Option, double Value)[] Options =
    [
        ("General.Terminal", 1), ("General.Verbosity", 1), ("General.AbortOnError", 2), ("General.NumThreads", 1),
        ("Mesh.Algorithm", 6), ("Mesh.Algorithm3D", 1), ("Mesh.ElementOrder", 1),
        ("Mesh.RecombineAll", 0), ("Mesh.SubdivisionAlgorithm", 0), ("Mesh.Optimize", 1),
        ("Mesh.MeshSizeFromPoints", 0), ("Mesh.MeshSizeExtendFromBoundary", 0),
    ];

    /// <summary>How exactly the sizes are followed along curves. A script may loosen it.</summary>
    private const string Precision = "Mesh.LcIntegrationPrecision";
    private const double UsualPrecision = 1e-4;

    /// <summary>With fewer cells round a bend, they would fold when they are halved.</summary>
    private const int FewestPerTurn = 16;

    private double scale, precision;

    /// <summary>For each dimension, the entities that the body is made of.</summary>
    private int[][] parts = [];

    private int Dimension => parts.Length - 1;

    public ScriptFacts Open(string path, double metresPerUnit)
    {
        if (parts is not [])
            gmsh.Clear();
        scale = metresPerUnit;
        gmsh.Set("General.Verbosity", 1);
        gmsh.Set(Precision, UsualPrecision);
        gmsh.Merge(Wire.ParameterFile);
        gmsh.Merge(path);
        precision = Math.Max(gmsh.Get(Precision), UsualPrecision);
        int dimension = gmsh.Dimension;
        if (dimension == 2 && gmsh.Entities(2) is [var only])
            RoundBody.GiveCentre(gmsh, only);
        SetOptions();
        gmsh.RemoveConstraints();
        if (dimension < 2)
            throw new InputException("it yields no body: define a Plane Surface in 2D, or a Volume in 3D");
        parts = new int[dimension + 1][];
        parts[dimension] = gmsh.Entities(dimension);
        for (int d = dimension; d > 0; d--)
            parts[d - 1] = [.. gmsh.Boundary(d, parts[d], ofUnion: false).Distinct().Order()];
        int[] outside = gmsh.Boundary(dimension, parts[dimension], ofUnion: true);
        return new ScriptFacts(gmsh.Version, dimension, Diagonal(), outside, Topology());
    }

    /// <summary>Before Gmsh 4.9 only a script can read a variable. The name is one that the user's script declares.</summary>
    public double[] ValueOf(string constant)
    {
        const string Question = "value.geo", Answer = "value.txt";
        File.WriteAllText(Answer, "");
        File.WriteAllText(Question, $$"""
            If (#{{constant}}[] > 0)
              For eit_place In {0:#{{constant}}[] - 1}
                Printf("%.17g", {{constant}}[eit_place]) >> "{{Answer}}";
              EndFor
            EndIf

            """);
        gmsh.Merge(Question);
        SetOptions();
        return [.. File.ReadLines(Answer).Select(line => double.Parse(line, CultureInfo.InvariantCulture))];
    }

    /// <summary>The body's curves and faces, and the groups within it, close to their true shape: short segments, or quadratic triangles.</summary>
    public TaggedMesh Survey(SizeField sizes)
    {
        // The built-in kernel's curvature is noisy, and a tighter precision would chase that noise for seconds.
        gmsh.Set(Precision, 1e-2);
        Generate(Dimension - 1, sizes, cellsPerTurn: Dimension == 2 ? 360 : 24);
        var export = new Export(gmsh, Dimension);
        var survey = export.Of(Dimension - 1, isWanted: (d, entity) => d > 0 && parts[d].Contains(entity));
        return InMetres(export.Curved(survey));
    }

    public TaggedMesh Mesh(SizeField sizes)
    {
        gmsh.Set(Precision, precision);
        // A surface that was merged as a mesh keeps its triangles, and they are fine enough.
        int halvings = sizes.Halvings > 0 && parts[2].Any(surface => gmsh.IsMesh(2, surface)) ? 0 : sizes.Halvings;
        Generate(Dimension, sizes with { Halvings = halvings }, cellsPerTurn: Dimension == 2 ? 48 : 16);
        var export = new Export(gmsh, Dimension);
        var mesh = export.Of(Dimension, isWanted: (d, entity) => d == Dimension || halvings > 0 && d > 0 && parts[d].Contains(entity));
        return InMetres(export.Halved(mesh, halvings));
    }

    private TaggedMesh InMetres(TaggedMesh mesh) => mesh with { Nodes = Array.ConvertAll(mesh.Nodes, x => scale * x) };

    private void SetOptions()
    {
        foreach (var (option, value) in Options)
            gmsh.Set(option, value);
    }

    private double Diagonal()
    {
        var boxes = Array.ConvertAll(parts[Dimension], entity => gmsh.BoundingBox(Dimension, entity));
        double Span(int axis) => boxes.Max(box => box.High[axis]) - boxes.Min(box => box.Low[axis]);
        double diagonal = scale * new Point(Span(0), Span(1), Span(2)).Length;
        return double.IsNormal(diagonal) ? diagonal : throw new InputException("its body has no size");
    }

    /// <summary>A line for each entity of the body or of a group, with its groups and what bounds it.</summary>
    private string Topology() => string.Join('\n',
        from d in Enumerable.Range(0, Dimension + 1)
        from entity in gmsh.Entities(d)
        let groups = gmsh.Groups(d, entity)
        where groups.Length > 0 || parts[d].Contains(entity)
        let bounds = d == 0 ? [] : gmsh.Boundary(d, entity)
        select $"{d} {entity} in {string.Join(' ', groups)} within {string.Join(' ', bounds.Order())}");

    private void Generate(int dimension, SizeField sizes, int cellsPerTurn)
    {
        // Gmsh multiplies all sizes by its factor, and so those of a script's background field too.
        double factor = 1 << sizes.Halvings, unit = scale * factor;
        sizes = sizes.BeforeHalving();
        gmsh.Set("Mesh.MeshSizeFactor", factor);
        gmsh.Set("Mesh.MeshSizeMax", sizes.Largest / unit);
        // Without a floor, a tip of infinite curvature would be refined for ever.
        gmsh.Set("Mesh.MeshSizeMin", Math.Min(sizes.Smallest, sizes.Largest / (Dimension == 2 ? 30 : 6)) / unit);
        gmsh.Set("Mesh.MeshSizeFromCurvature", Math.Round(Math.Max(cellsPerTurn, FewestPerTurn * factor) / sizes.OnBends));
        gmsh.SetSizes(x => sizes.At(scale * x) / unit);
        // Meshing the curves discards the earlier mesh, but not the triangles of a surface that was merged as a mesh.
        gmsh.Generate(1);
        if (dimension > 1)
            gmsh.Generate(dimension);
    }
}
