namespace EitPlugin.Tests;

public class PlacementTests
{
    private static readonly MeshSettings Coarse = new() { Size = 0.3 };
    private static readonly GeometrySettings Cylinder = Cases.Script("cylinder", ("radius", 2.0)) with { Height = 1.5 };

    [Fact]
    public void TapeDistancesRunFromTheFirstElectrodeAndRoundCorners()
    {
        var result = Mesh(Cases.Script("square", ("side", 2.0)), new() { Distances = [0, 1, 2.5], First = 90, Clockwise = true, Width = [0.2] });
        Assert.All(new Point[] { new(0, 1), new(1, 1), new(1, -0.5) }, (expected, m) => AssertNear(expected, result.Electrodes[m].Centre, 1e-9));
        Assert.All(result.Mesh.Electrodes, faces => Assert.Equal(0.2, faces.Measure(result.Mesh.Nodes), 1e-4));
        Assert.Equal(4, result.Mesh.Cells.Measure(result.Mesh.Nodes), 1e-12);
    }

    [Fact]
    public void TheThoraxHasItsPerimeterAndIsCentred()
    {
        var mesh = Eit.Mesh(new() { Geometry = Cases.Script("thorax", ("perimeter", 0.9)), Electrodes = new() { Count = 4, Width = [0.02] } }).Mesh;
        var ring = Assert.Single(Ring.Chain(mesh.Nodes, Sides.Outer(mesh.Cells, mesh.Nodes.Length)));
        Assert.Equal(0.9, ring.Perimeter, 5e-4);
        AssertNear(default, ring.Centroid, 5e-5);
    }

    [Fact]
    public void StaggeredBeltsAlternate()
    {
        var result = Mesh(Cylinder, new() { Count = 4, Belts = [0.4, 1.1], Stagger = true, First = 10, Width = [0.4] });
        Assert.All(result.Electrodes, (electrode, m) =>
        {
            var (sin, cos) = Math.SinCos(double.DegreesToRadians(10 + 90 * m + 45 * (m / 4)));
            AssertNear(new Point(2 * cos, 2 * sin, m < 4 ? 0.4 : 1.1), electrode.Centre, 2e-3);
        });
    }

    [Fact]
    public void AnEllipseIsWrappedOnTheWallWithoutStretching()
    {
        var electrode = Eit.Mesh(new()
        {
            Geometry = Cylinder,
            Electrodes = new() { Count = 2, Width = [2.4], Height = [1] },
            Mesh = Coarse with { EdgeSize = 0.08 },
        }).Electrodes[0];
        Assert.All(Sides.Outer(electrode.Faces, electrode.Points.Length).Indices.Select(node => electrode.Points[node]), x =>
        {
            Assert.Equal(2, double.Hypot(x.X, x.Y), 1e-3);
            Assert.Equal(1, double.Hypot(2 * Math.Atan2(x.Y, x.X) / 1.2, (x.Z - 0.75) / 0.5), 5e-3);
        });
    }

    [Fact]
    public void PositionsGoToTheNearestPointOfAnyFace()
    {
        var result = Mesh(Cylinder, new() { Positions = new double[,] { { 0.5, -0.3, 1.7 }, { 1.8, 1.8, 0.6 } }, Width = [0.3] });
        AssertNear(new Point(0.5, -0.3, 1.5), result.Electrodes[0].Centre, 1e-9);
        AssertNear(new Point(Math.Sqrt(2), Math.Sqrt(2), 0.6), result.Electrodes[1].Centre, 2e-3);
        Assert.Contains(result.Notices, notice => notice.Text.StartsWith("Electrode 2 was moved", StringComparison.Ordinal));
    }

    [Fact]
    public void StripsOnAShallowTankDoNotSpillOntoItsLid()
    {
        var mesh = Eit.Mesh(new()
        {
            Geometry = Cases.Script("cylinder", ("radius", 1.0)) with { Height = 0.02 },
            Electrodes = new() { Count = 8, Width = [0.1], Height = [0.02], Shape = ElectrodeShape.Rectangle },
            Mesh = new() { Size = 0.4, EdgeSize = 0.3, Growth = 0.9 },
        }).Mesh;
        Assert.All(mesh.Electrodes, faces => Assert.Equal(1, faces.Measure(mesh.Nodes) / 0.002, 1e-3));
    }

    [Fact]
    public void PlatesMayCoverTheEndsOfACylinder()
    {
        var voltages = Eit.Simulate(new()
        {
            Geometry = Cylinder,
            Electrodes = new() { Positions = new double[,] { { 0, 0, 0 }, { 0, 0, 1.5 } }, Width = [4], Contact = [0.1] },
            Data = Cases.Disk.Data,
            Mesh = Coarse,
        }).Voltages!;
        Assert.Equal(1, voltages[0, 0] / ((1.5 + 0.2) / (4 * Math.PI)), 0.01);
    }

    [Theory]
    [InlineData(2, 0.25, 0.7, "electrodes 1 and 2 overlap")]
    [InlineData(0, 2, 1.4, "electrode 2 .* hangs over an edge")]
    [InlineData(0, 20, 0.7, "electrode 2 .* far from the body")]
    public void AnElectrodeThatDoesNotFitIsNamed(double x, double y, double z, string message) => Assert.Matches(message, Assert.Throws<InputException>(() =>
        Mesh(Cylinder, new() { Positions = new double[,] { { 2, 0, 0.7 }, { x, y, z } }, Width = [0.3] })).Message);

    private static Result Mesh(GeometrySettings geometry, ElectrodeSettings electrodes) =>
        Eit.Mesh(new() { Geometry = geometry, Electrodes = electrodes, Mesh = Coarse with { EdgeSize = 0.25 } });

    private static void AssertNear(Point expected, Point actual, double tolerance) =>
        Assert.True((expected - actual).Length < tolerance, $"{actual} is {(expected - actual).Length} from {expected}");
}
