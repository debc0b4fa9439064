using static System.FormattableString;

namespace EitPlugin.Tests;

/// <summary>Closed surfaces and CAD solids as bodies.</summary>
public sealed class SurfaceTests : IDisposable
{
    private static readonly EitCase Ring = new()
    {
        Electrodes = new() { Count = 8, Width = [0.3], Contact = [0.05] },
        Data = new() { Currents = "adjacent", Measure = "adjacent" },
        Mesh = new() { Size = 0.3, EdgeSize = 0.2 },
    };

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void PlatesOnTheEndsOfABoxMeasureItsResistance()
    {
        string box = Repository.PathOf("tests/EitPlugin.Formats.Tests/Samples/bodies/skin-binary.stl");
        var result = Eit.Simulate(new()
        {
            Geometry = Cases.Script(box) with { Scale = 0.5 },
            Electrodes = new()
            {
                Positions = new[,] { { 0, 0.25, 0.25 }, { 1, 0.25, 0.25 } },
                Width = [0.5],
                Shape = ElectrodeShape.Rectangle,
                Contact = [0.1]
            },
            Data = new() { Currents = new double[,] { { 1, -1 } }, Measure = new double[,] { { 1, -1 } } },
            Mesh = new() { Size = 0.5 },
            Target = new() { Conductivity = 2 },
        });
        Assert.Equal((1 / 2.0 + 2 * 0.1) / 0.25, result.Voltages![0, 0], 1e-8);
    }

    [Fact]
    public void AFacetedCylinderGivesTheVoltagesOfARoundOne()
    {
        var source = Ring with { Mesh = new() { Size = 0.2, EdgeSize = 0.15 }, Target = new() };
        double[] Voltages(GeometrySettings geometry) => Eit.Simulate(source with { Geometry = geometry }).Voltages!.Values;
        double[] round = Voltages(Cases.Script("cylinder", ("radius", 1.0)) with { Height = 1 });
        Assert.InRange(Cases.RelativeError(Voltages(Stl(Prism(90))), round), 0, 0.004);
    }

    [Theory]
    [InlineData("prism")]
    [InlineData("untidy surface")]
    public void ElectrodesCrossTheEdgesOfAnOctagon(string body)
    {
        // Every third triangle is inside out, one corner is a rounding away from its twins, and one triangle has no area.
        var triangles = Prism(8).Select((corners, k) => k % 3 == 0 ? [.. corners.Reverse()] : corners).ToList();
        var (a, b, c) = (triangles[1][0], triangles[1][1], triangles[1][2]);
        triangles[1] = [a, (a + b) / 2, c + new Point(1e-7, 0)];
        triangles.AddRange([[(a + b) / 2, b, c], [a, b, (a + b) / 2]]);
        var geometry = body != "prism" ? Stl(triangles)
            : Cases.Script("prism", ("points", (Table)Matrix.Of(8, 2, (k, axis) => Corner(k, 8, 0)[axis]))) with { Height = 1 };
        var mesh = Eit.Mesh(Ring with { Geometry = geometry }).Mesh;
        Assert.Equal(2 * Math.Sqrt(2), mesh.Cells.Measure(mesh.Nodes), 1e-5);
        Assert.All(mesh.Electrodes, faces => Assert.Equal(1, faces.Measure(mesh.Nodes) / (Math.PI * 0.15 * 0.15), 0.02));
    }

    [Fact]
    [Trait("Category", "Long")]
    public void AnElectrodeThatWasMisplacedMovesBackOverTheFacets()
    {
        var model = Ring with
        {
            Geometry = Stl(Prism(12)),
            Mesh =
            Ring.Mesh with { ImageSize = 0.5 },
            Noise = new() { Relative = 0.002, OfRange = 2e-4 }
        };
        double[] distances = [.. Enumerable.Range(0, 8).Select(m => m * 3 * Math.Sin(Math.PI / 12) + (m == 2 ? 0.12 : 0))];
        var truth = model with { Electrodes = model.Electrodes with { Count = null, Distances = distances }, Target = new() };
        static double Gap(Result result, int m) => (result.Electrodes[2].Centre - result.Electrodes[m].Centre).Length;
        var (found, right) = (Eit.Reconstruct(model.Measuring(truth)), Eit.Mesh(truth));
        Assert.Equal(Gap(right, 1) - Gap(right, 3), Gap(found, 1) - Gap(found, 3), 0.06);
    }

    [Fact]
    public void AnInnerShellIsACavity()
    {
        var result = Eit.Mesh(Ring with { Geometry = Stl([.. Prism(8), .. Moved(Prism(4), 0.5, new(0, 0, 0.2))]) });
        Assert.Equal(2 * Math.Sqrt(2) - 0.25, result.Mesh.Cells.Measure(result.Mesh.Nodes), 1e-9);
        Assert.Contains(result.Notes(), Notices.Saying("cavities"));
    }

    [Theory]
    [InlineData("is open", -1, 0, 0)]
    [InlineData("not manifold", 0, 1, 1)]
    [InlineData("in pieces", 0, 0.5, 2)]
    [InlineData("crosses itself", 0, 0.5, 0.7)]
    public void ASurfaceThatBoundsNoSolidIsRefusedByCause(string cause, int more, double size, double height)
    {
        var geometry = Stl([.. Prism(8).SkipLast(-more), .. size > 0 ? Moved(Prism(8), size, new(0, 0, height)) : []]);
        Assert.Contains(cause, Assert.Throws<InputException>(() => Eit.Mesh(Ring with { Geometry = geometry })).Message);
    }

    [Theory]
    [InlineData(".MILLI.", 1e-3, 1e-3)]
    [InlineData(".CENTI.", null, 1e-2)]
    [InlineData("$", 1e-3, 1e-3)]
    public void TheUnitOfAStepFileAppliesOnce(string prefix, double? scale, double unit)
    {
        scratch.Write("box.geo", "SetFactory(\"OpenCASCADE\");\nBox(1) = {0, 0, 0, 40, 30, 20};\nSave \"box.step\";\n");
        Assert.Equal(0, Command.Run(new("gmsh", [scratch.PathOf("box.geo"), "-parse_and_exit"])).ExitCode);
        var geometry =
            Cases.Script(scratch.Write("a\"; Exit; \".Stp", File.ReadAllText(scratch.PathOf("box.step")).Replace(".MILLI.", prefix)));
        var mesh = Eit.Mesh(new()
        {
            Geometry = scale is { } given ? geometry with { Scale = given } : geometry,
            Electrodes = new() { Count = 2, Width = [10 * unit] },
            Mesh = new() { Size = 1, EdgeSize = 0.3 },
        }).Mesh;
        Assert.Equal(24_000, mesh.Cells.Measure(mesh.Nodes) / Math.Pow(unit, 3), 1e-3);
    }

    private static Point Corner(int k, int sides, double z) =>
        new(double.CosPi(2.0 * (k % sides) / sides), double.SinPi(2.0 * (k % sides) / sides), z);

    /// <summary>Over a regular polygon, in long slivers, as CAD programs export it.</summary>
    private static IEnumerable<Point[]> Prism(int n) => Enumerable.Range(0, n).SelectMany(k => (Point[][])
    [
        [Corner(k, n, 0), Corner(k + 1, n, 0), Corner(k + 1, n, 1)], [Corner(k, n, 0), Corner(k + 1, n, 1), Corner(k, n, 1)],
        [default, Corner(k + 1, n, 0), Corner(k, n, 0)], [new(0, 0, 1), Corner(k, n, 1), Corner(k + 1, n, 1)],
    ]);

    private static IEnumerable<Point[]> Moved(IEnumerable<Point[]> triangles, double size, Point shift) =>
        triangles.Select(corners => Array.ConvertAll(corners, corner => size * corner + shift));

    private GeometrySettings Stl(IEnumerable<Point[]> triangles) =>
        Cases.Script(scratch.Write("body.stl", "solid\n" + string.Concat(triangles.Select(
        corners => $"facet normal 0 0 0\nouter " +
            $"loop\n{string.Concat(corners.Select(x => Invariant($"vertex {x.X} {x.Y} {x.Z}\n")))}endloop\nendfacet\n"))));
}
