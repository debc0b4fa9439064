using EitPlugin.Gmsh;
using EitPlugin.Preparation;

namespace EitPlugin.Tests;

/// <summary>Large meshes, which are coarser ones with their edges halved. Here most are halved while they are small.</summary>
public sealed class HalvingTests : IDisposable
{
    private const string OpenCascade = "SetFactory(\"OpenCASCADE\");\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void RimsWallsAndInterfacesKeepTheirTrueShape()
    {
        using var workspace = Open(scratch.Write("body.geo", OpenCascade + """
            Cylinder(1) = {0, 0, -1, 0, 0, 2, 1};
            Sphere(2) = {0, 0, 0, 0.6};
            BooleanFragments{ Volume{1}; Delete; }{ Volume{2}; Delete; }
            Physical Volume("ball") = {2};
            Physical Surface("lid") = Surface In BoundingBox{-2, -2, 0.9, 2, 2, 1.1};

            """));
        var tagged = workspace.Rig.Body.Mesh(SizeField.Uniform(0.1) with { Halvings = 2 });
        var lid = tagged.Blocks.Single(block => block is { Dimension: 2, Groups: [_] }).Elements;
        var regions = RegionMesh.Of(tagged, [lid], "body");
        var (nodes, cells, (faces, isOuter)) = (regions.Mesh.Nodes, regions.Mesh.Cells, regions.Borders());

        static double OffCylinder(Point x) => Math.Max(double.Hypot(x.X, x.Y), Math.Abs(x.Z)) - 1;
        double Off(int node, int place) => isOuter[place / 3] ? OffCylinder(nodes[node]) : nodes[node].Length - 0.6;
        Assert.InRange(faces.Indices.Select(Off).Max(Math.Abs), 0, 1e-7);
        // The coarse mesh has 16 cells to a turn, and lacks 2.6 % of a disk and 5 % of a ball.
        Assert.InRange(lid.Measure(nodes) / Math.PI, 0.998, 1);
        Assert.InRange(cells.Measure(nodes) / (2 * Math.PI), 0.998, 1);
        double ball = regions.CellsOf("ball", cause => new InputException(cause)).Sum(cell => Simplex.Measure(nodes, cells[cell]));
        Assert.InRange(ball / (4 * Math.PI / 3 * Math.Pow(0.6, 3)), 0.995, 1);
        Assert.InRange(Enumerable.Range(0, cells.Count).Min(cell => Quality.Of(nodes, cells[cell])), 0.05, 1);
    }

    [Fact]
    public void AClosedSurfaceKeepsItsFacetsAndItsRims()
    {
        const int Facets = 90;
        static string Vertex(int k, double z, double radius = 1) => FormattableString.Invariant(
            $"vertex {radius * double.CosPi(2.0 * (k % Facets) / Facets):R} {radius * double.SinPi(2.0 * (k % Facets) / Facets):R} {z}\n");
        static string[] Slice(int k) =>
        [
            Vertex(0, -1, radius: 0) + Vertex(k + 1, -1) + Vertex(k, -1), Vertex(k, -1) + Vertex(k + 1, -1) + Vertex(k + 1, 1),
            Vertex(0, 1, radius: 0) + Vertex(k, 1) + Vertex(k + 1, 1), Vertex(k, -1) + Vertex(k + 1, 1) + Vertex(k, 1),
        ];
        var facets = Enumerable.Range(0, Facets).SelectMany(Slice).Select(c => $"facet normal 0 0 0\nouter loop\n{c}endloop\nendfacet\n");
        using var workspace = Open(scratch.Write("body.stl", $"solid can\n{string.Concat(facets)}endsolid can\n"));
        var mesh = RegionMesh.Of(workspace.Rig.Body.Mesh(SizeField.Uniform(0.1) with { Halvings = 2 }), [], "body").Mesh;
        Assert.InRange(mesh.Cells.Measure(mesh.Nodes) / (Facets * double.SinPi(2.0 / Facets)), 0.998, 1);
        Assert.InRange(mesh.Nodes.Count(x => x.Z > 1 - 1e-9 && double.Hypot(x.X, x.Y) > 0.999), 56, 100);
    }

    [Fact]
    public void AFewFoldsAreUndoneAndManyAreRefused()
    {
        const int Squares = 1000;
        Point[] nodes = [.. Enumerable.Range(0, 2 * Squares + 2).Select(node => new Point(node / 2, node % 2))];
        Elements Each(params int[] corners) =>
            new(corners.Length == 2 ? 2 : 3, [.. Enumerable.Range(0, Squares).SelectMany(k => corners.Select(node => 2 * k + node))]);
        ElementBlock[] blocks = [new(2, 1, [], Each(0, 2, 1, 1, 2, 3)), new(1, 1, [], Each(0, 2))];
        var strip = new TaggedMesh(nodes, blocks, new Dictionary<(int, int), string>());
        TaggedMesh Dented(int dents) =>
            Halving.Of(strip, (_, from, to, all) => (all[from] + all[to]) / 2 + new Point(0, from < 2 * dents ? 0.9 : -0.1));

        var halved = Dented(1);
        Assert.Equal(Squares + 0.05 * (Squares - 1), halved.Blocks[0].Elements.Measure(halved.Nodes), 1e-9);
        Assert.Throws<InputException>(() => Dented(10));
    }

    [Fact]
    public void ALargeMeshIsHalvedUnaskedAndHasTheSizeThatIsAsked()
    {
        const double Size = 0.009;
        using var workspace = new Workspace(Cases.Disk);
        var mesh = workspace.Rig.Mesher.Plain(Size, focused: null).Mesh;
        Assert.Equal(Math.PI, mesh.Cells.Measure(mesh.Nodes), 1e-4);
        Assert.InRange(mesh.Cells.Count * Math.Sqrt(3) / 4 * Size * Size / Math.PI, 0.95, 1.05);
        Assert.Equal(4 * workspace.Rig.Mesher.Plain(2 * Size, focused: null).Mesh.Cells.Count, mesh.Cells.Count);
    }

    [Fact]
    public void EdgesTooFineForAnyMachineAreRefused()
    {
        var source = Cases.Disk with { Mesh = new() { EdgeSize = 1e-4, Growth = 0.001 } };
        Assert.Contains("limit", Assert.Throws<InputException>(() => Eit.Mesh(source)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(OpenCascade + "Disk(1) = {0.3, 0.2, 0, 1};\n", true)]
    [InlineData(OpenCascade + "Disk(1) = {0.3, 0.2, 0, 1, 0.9};\n", false)]
    [InlineData("""
        Point(1) = {0.3, 0.2, 0}; Point(2) = {1.3, 0.2, 0}; Point(3) = {-0.3, 1, 0}; Point(4) = {-0.3, -0.6, 0};
        Circle(1) = {2, 1, 3}; Circle(2) = {3, 1, 4}; Circle(3) = {4, 1, 2};
        Curve Loop(1) = {1:3};
        Plane Surface(1) = {1};

        """, true)]
    public void OnlyARoundBodyGetsANodeAtItsCentre(string script, bool isRound)
    {
        using var workspace = Open(scratch.Write("body.geo", script));
        var nodes = workspace.Rig.Mesher.Plain(0.2, focused: null).Mesh.Nodes;
        Assert.Equal(isRound, nodes.Any(node => (node - new Point(0.3, 0.2)).Length < 1e-12));
    }

    private static Workspace Open(string script) =>
        new(new EitCase { Geometry = Cases.Script(script), Electrodes = new() { Count = 4, Width = [0.2] } });
}
