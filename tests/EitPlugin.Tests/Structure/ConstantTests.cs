using static EitPlugin.Tests.Layered;

namespace EitPlugin.Tests;

/// <summary>The key [estimate] constants.</summary>
public sealed class ConstantTests
{
    private static readonly EstimateSettings KnownCore = Alone with { Known = Named(("core", Inner)) };

    [Theory]
    [InlineData("cored-disk.geo")]
    [InlineData("cored-plate.geo")]
    public void ASizeAndAConductivityAreFoundTogetherFromTheScriptsDefault(string script)
    {
        var result = Eit.Reconstruct(Flat(script, ("size", 0.55)).Measured() with
        {
            Geometry = Script(script),
            Estimate = Alone with { Regions = Named(("core", 0.5)), Constants = Named(("size", 0.2)) },
        });
        result.AssertFinds("size", 0.55, mostUncertainty: 0.02);
        result.AssertFinds("core", Inner, mostUncertainty: 0.03);
        result.AssertIsSound();
        Assert.Equal([0.5, 0.4], result.Estimates.Select(estimate => estimate.Guess));
    }

    [Theory]
    [InlineData("layered-box.geo")]
    public void TheLevelInASolidIsFoundFromTheCasesGuess(string script)
    {
        var result = Eit.Reconstruct(Solid(script, ("level", 0.85)).Measured() with
        {
            Geometry = Script(script, ("level", 0.5)),
            Estimate = Alone with { Known = Named(("layer", Inner)), Constants = Named(("level", 0.3)) },
        });
        result.AssertFinds("level", 0.85, mostUncertainty: 0.05);
        Assert.Equal(0.5, result.Estimates[0].Guess);
    }

    [Theory]
    [Trait("Category", "Long")]
    [InlineData("layered-tank.geo")]
    public void TheLevelInARoundTankIsFoundToo(string script) => TheLevelInASolidIsFoundFromTheCasesGuess(script);

    [Fact]
    public void AFlatImageAndMovingElectrodesLeaveASizeToBeFound()
    {
        var model = Flat("cored-disk.geo");
        double[] distances = [.. Enumerable.Range(0, 12).Select(m => 0.4975 * m + 0.05 * Math.Sin(2.4 * m))];
        var truth = Flat("cored-disk.geo", ("size", 0.55)) with
        {
            Electrodes = model.Electrodes with { Count = null, Distances = distances },
            Target = model.Target! with { Inclusions = [new() { Centre = [-0.65, -0.2], Radius = 0.18, Conductivity = 3 }] },
        };
        var result = Eit.Reconstruct(model with
        {
            Data = truth.Measured().Data,
            Estimate = new() { Known = KnownCore.Known, Constants = Named(("size", 0.2)) },
            Target = null,
        });
        result.AssertFinds("size", 0.55, mostUncertainty: 0.05);
        result.AssertIsSound();
        Assert.InRange(result.At(new Point(-0.65, -0.2))[0], 1.8, 4.5);

        static double[] Gaps(IReadOnlyList<Electrode> all) => [.. all.Zip(all.Skip(1), (a, b) => (a.Centre - b.Centre).Length)];
        double[] wanted = Gaps(Eit.Mesh(truth).Electrodes);
        double first = Cases.RelativeError(Gaps(result.Fit!.History[0].Electrodes), wanted);
        Assert.InRange(Cases.RelativeError(Gaps(result.Electrodes), wanted), 0, 0.65 * first);
    }

    [Fact]
    [Trait("Category", "Long")]
    public void ASolidsImageAndMovingElectrodesLeaveALevelToBeFound()
    {
        var result = Eit.Reconstruct(Solid("layered-tank.geo", ("level", 0.85)).Measured() with
        {
            Geometry = Script("layered-tank.geo", ("level", 0.5)),
            Estimate = new() { Known = Named(("layer", Inner)), Constants = Named(("level", 0.3)), PositionDeviation = 0.02 },
        });
        result.AssertFinds("level", 0.85, mostUncertainty: 0.05);
        result.AssertIsSound();
    }

    [Fact]
    public void EachNumberOfAListIsFound()
    {
        var result = Eit.Reconstruct(Flat("cored-disk.geo", ("centre", new[] { -0.1, 0.25 })).Measured() with
        {
            Geometry = Script("cored-disk.geo"),
            Estimate = KnownCore with { Constants = Named(("centre", 0.3)) },
        });
        result.AssertFinds("centre[1]", -0.1, mostUncertainty: 0.005);
        result.AssertFinds("centre[2]", 0.25, mostUncertainty: 0.005);
        Assert.Equal([0.2, 0.1], result.Estimates.Select(estimate => estimate.Guess));
    }

    [Fact]
    public void AConstantIsInTheScriptsOwnUnit()
    {
        const double Scale = 0.01;
        var truth = Flat("cored-disk.geo", ("size", 0.55));
        var small = truth with
        {
            Geometry = truth.Geometry with { Scale = Scale },
            Electrodes = truth.Electrodes with { Width = [0.2 * Scale], Contact = [0.05 * Scale] },
        };
        var result = Eit.Reconstruct(small.Measured() with
        {
            Geometry = Script("cored-disk.geo") with { Scale = Scale },
            Estimate = KnownCore with { Constants = Named(("size", 0.2)) },
        });
        result.AssertFinds("size", 0.55, mostUncertainty: 0.005);
        Assert.Equal(Scale, result.Mesh.Nodes.Max(node => node.X), 0.01 * Scale);
    }

    /// <summary>It is tall, because the height of a low one would only scale the readings, as its conductivity does.</summary>
    [Fact]
    [Trait("Category", "Long")]
    public void ABuiltInBodysHeightIsFoundAndItsBeltStaysHalfwayUp()
    {
        var truth = Solid("cylinder") with
        {
            Geometry = Cylinder(radius: 1, height: 2),
            Electrodes = new() { Count = 8, Width = [0.3], Contact = [0.1] },
            Target = new(),
        };
        var result = Eit.Reconstruct(truth.Measured() with
        {
            Geometry = Cylinder(radius: 1, height: 1.3),
            Estimate = Alone with { Constants = Named(("height", 0.5)) },
        });
        result.AssertFinds("height", 2, mostUncertainty: 0.15);
        double height = result.Estimates[0].Value;
        Assert.Equal(height, result.Mesh.Nodes.Max(node => node.Z), 1e-6);
        Assert.All(result.Electrodes, electrode => Assert.Equal(height / 2, electrode.Centre.Z, 1e-3));
    }

    [Fact]
    public void ABuiltInBodysRadiusIsFound()
    {
        var truth = Solid("cylinder") with { Geometry = Cylinder(radius: 1, height: 1.4), Target = new() };
        var result = Eit.Reconstruct(truth.Measured() with
        {
            Geometry = Cylinder(radius: 1.25, height: 1.4),
            Estimate = Alone with { Constants = Named(("radius", 0.3)) },
        });
        result.AssertFinds("radius", 1, mostUncertainty: 0.05);
    }

    [Fact]
    public void ElectrodesThatAreGroupsGoWithTheBody()
    {
        var truth = Flat("cored-plate.geo", ("wide", 1.15)) with { Electrodes = new() { Contact = [0.05] } };
        var result = Eit.Reconstruct(truth.Measured() with
        {
            Geometry = Script("cored-plate.geo"),
            Estimate = KnownCore with { Constants = Named(("wide", 0.2)) },
        });
        result.AssertFinds("wide", 1.15, mostUncertainty: 0.02);
        Assert.All(result.Electrodes, electrode => Assert.Equal(result.Estimates[0].Value, Math.Abs(electrode.Centre.X), 1e-6));
    }

    private static GeometrySettings Cylinder(double radius, double height) =>
        Script("cylinder", ("radius", radius)) with { Height = height };
}
