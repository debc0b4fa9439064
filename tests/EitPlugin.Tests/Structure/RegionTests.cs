using static EitPlugin.Tests.Layered;

namespace EitPlugin.Tests;

/// <summary>The key [estimate] regions.</summary>
public sealed class RegionTests
{
    private static readonly Point Spot = new(-0.55, -0.2), Empty = new(-0.1, 0.7);
    private static readonly EitCase Disk = Flat("cored-disk.geo");
    private static readonly EstimateSettings Core = new() { Regions = Named(("core", 0.6)) };
    private static readonly EstimateSettings CoreAlone = Alone with { Regions = Core.Regions };
    private static readonly Lazy<EitCase> Plain = new(() => Disk.Measured());

    private static readonly Lazy<EitCase> Spotted = new(() => (Disk with
    {
        Target = Disk.Target! with { Inclusions = [new() { Centre = [Spot.X, Spot.Y], Radius = 0.2, Conductivity = 3 }] },
    }).Measured());

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ARegionAloneIsFoundWithItsBackground(bool logarithms)
    {
        var result = Eit.Reconstruct(Plain.Value with { Estimate = CoreAlone with { Logarithms = logarithms } });
        result.AssertFinds("core", Inner, mostUncertainty: 0.01);
        result.AssertIsSound();
        Assert.Equal(1, result.Background, 0.01);
        Assert.Equal(result.Estimates[0].Value, result.CellConductivity!.Min(), 1e-9);
    }

    [Fact]
    public void RegionsMayFillTheBody()
    {
        var result = Eit.Reconstruct(Plain.Value with { Estimate = Alone with { Regions = Named(("core", 0.6), ("rim", 2)) } });
        result.AssertFinds("core", Inner, mostUncertainty: 0.01);
        result.AssertFinds("rim", 1, mostUncertainty: 0.01);
        result.AssertIsSound();
    }

    [Theory]
    [InlineData("squared-exponential")]
    [InlineData("total-variation")]
    public void AnImageShowsWhatTheRegionsLeave(string prior)
    {
        var result = Eit.Reconstruct(Spotted.Value with { Estimate = Core, Prior = Cases.Plugin(prior) });
        result.AssertFinds("core", Inner, mostUncertainty: 0.04);
        result.AssertIsSound();
        Assert.InRange(result.At(Spot)[0], 1.8, 4.5);
        Assert.InRange(result.At(Empty)[0], 0.8, 1.25);
    }

    [Fact]
    public void UnderAnImageARegionsValueIsItsGeometricMean()
    {
        var result = Eit.Reconstruct(Spotted.Value with { Estimate = new() { Regions = Named(("rim", 2)), Electrodes = false } });
        var (mesh, sigma) = (result.Mesh, result.CellConductivity!);
        int[] rim = [.. Enumerable.Range(0, sigma.Length).Where(cell => result.Layers![cell] >= 0)];
        double Area(int cell) => Simplex.Measure(mesh.Nodes, mesh.Cells[cell]);
        Assert.InRange(rim.Max(cell => sigma[cell]), 1.8, 4.5);
        Assert.Equal(Math.Exp(rim.Sum(cell => Area(cell) * Math.Log(sigma[cell])) / rim.Sum(Area)), result.Estimates[0].Value, 1e-9);
    }

    [Fact]
    [Trait("Category", "Long")]
    public void ALayerOfASolidIsFoundAloneAndUnderAnImage()
    {
        var (tank, layer) = (Solid("layered-tank.geo", ("level", 0.6)), Named(("layer", 0.6)));
        var alone = Eit.Reconstruct(tank.Measured() with { Estimate = Alone with { Regions = layer } });
        alone.AssertFinds("layer", Inner, mostUncertainty: 0.02);

        var ball = new Inclusion { Centre = [0.5, 0, 1.05], Radius = 0.3, Conductivity = 4 };
        var spotted = tank with { Target = tank.Target! with { Inclusions = [ball] } };
        var imaged = Eit.Reconstruct(spotted.Measured() with { Estimate = new() { Regions = layer, Electrodes = false } });
        imaged.AssertFinds("layer", Inner, mostUncertainty: 0.03);
        imaged.AssertIsSound();
        Assert.InRange(imaged.At(new Point(0.5, 0, 1.05))[0], 1.5, 5);
        Assert.InRange(imaged.At(new Point(-0.5, 0, 1.05))[0], 0.8, 1.25);
    }

    [Fact]
    public void AMeshFileHasRegionsToo()
    {
        using var scratch = new Scratch();
        var mesh = Eit.Mesh(Disk with { Mesh = new() { Size = 0.07, EdgeSize = 0.03 } }).Mesh;
        static string GroupAt(Point centre) => (centre - new Point(0.2, 0.1)).Length < 0.4 ? "core" : "rim";
        string file = scratch.Write("disk.msh", MshText.Of(mesh, GroupAt));
        var result = Eit.Reconstruct(Plain.Value with { Geometry = new() { Mesh = file }, Mesh = new(), Estimate = CoreAlone });
        result.AssertFinds("core", Inner, mostUncertainty: 0.01);
        result.AssertIsSound();
    }

    [Fact]
    public void EachFrameOfASeriesHasItsOwnValue()
    {
        double[] truths = [0.15, 0.3, 0.6];
        static Matrix Frame(double core) =>
            (Disk with { Target = new() { Regions = Named(("core", core)) } }).Measured().Data.Voltages!.Values!;
        var recording = new Matrix(truths.Length, 12 * 12, [.. truths.SelectMany(core => Frame(core).Values)]);
        var result = Eit.Reconstruct(Plain.Value with
        {
            Data = Disk.Data with { Voltages = recording, Series = true },
            Estimate = CoreAlone,
        });
        Assert.Equal(truths.Length, result.Frames.Count);
        Assert.All(result.Frames, (frame, k) => Assert.Equal(1, frame.Conductivity.Min() / truths[k], 0.06));
    }
}
