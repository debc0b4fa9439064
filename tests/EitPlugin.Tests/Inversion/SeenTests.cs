namespace EitPlugin.Tests;

public class SeenTests
{
    private const double Noise = 0.01;

    /// <summary>Electrodes on a quarter of a unit disk's rim, from its top to its left.</summary>
    private static readonly EitCase Arc = Cases.Disk with
    {
        Electrodes = new() { Positions = Matrix.Of(8, 2, (m, axis) => double.CosPi(0.5 + m / 14.0 - axis / 2.0)), Width = [0.08] },
        Noise = new() { Relative = Noise, OfRange = 0 },
        Estimate = new() { Electrodes = false },
        Target = new(),
    };

    /// <summary>This far from the electrodes the focus is the body's radius, so the disk that is doubled has a tenth of that.</summary>
    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.4, -0.4)]
    public void ItTellsTheSignalOfASimulatedInclusion(double x, double y)
    {
        Matrix Voltages(double conductivity) => Eit.Simulate(Arc with
        {
            Noise = new() { Relative = 0, OfRange = 0 },
            Target = new() { Inclusions = [new() { Centre = [x, y], Radius = 0.1, Conductivity = conductivity }] },
        }).Voltages!;
        var (uniform, doubled) = (Voltages(1), Voltages(2));
        double expected = Vectors.Norm([.. uniform.Values.Zip(doubled.Values, (before, after) => (after / before - 1) / Noise)]);

        var result = Eit.Reconstruct(Arc with { Data = Arc.Data with { Voltages = uniform }, Target = null });
        double seen = SeenAt(result, new Point(x, y))[0];
        Assert.InRange(Math.Sqrt(seen / (1 - seen)) / expected, 0.8, 1.25);
    }

    [Fact]
    public void ATankIsSeenEverywhereWhateverThePriorAndSolver()
    {
        var tank = Cases.Disk.Measuring(Cases.Disk) with { Mesh = new() { Size = 0.1, ImageSize = 0.08 } };
        double[] usual = Eit.Reconstruct(tank).PointArrays["seen"];
        Assert.All(usual, seen => Assert.InRange(seen, 0.9, 1));
        EitCase[] others = [tank with { Prior = Cases.Plugin("total-variation") }, tank with { Solver = Cases.Plugin("one-step") }];
        Assert.All(others, other => Assert.InRange(Cases.RelativeError(Eit.Reconstruct(other).PointArrays["seen"], usual), 0, 1e-6));
    }

    [Fact]
    [Trait("Category", "Long")]
    public void OneBeltSeesNeitherEndOfATallCylinder()
    {
        var result = WithOneBelt(height: 6);
        double[] seen = SeenAt(result, new(0.8, 0, 0.2), new(0.8, 0, 3), new(0.8, 0, 5.8));
        Assert.Equal([0, 1, 0], seen.Select(value => Math.Round(value, 1)));
    }

    [Fact]
    public void ASymmetricLayoutIsNotedAndIsNoFaultOfTheProtocol()
    {
        var result = WithOneBelt(height: 2);
        Assert.DoesNotContain(result.Notices, IsOfTheProtocol);
        Assert.Contains(result.Notices, notice => !notice.IsWarning && notice.Text.Contains("apart"));
    }

    /// <summary>A half turn reverses both an opposite drive and an opposite measurement, so it leaves their reading as it was.</summary>
    [Theory]
    [InlineData("opposite", "opposite", true)]
    [InlineData("opposite", "adjacent", false)]
    [InlineData("skip-3", "skip-3", false)]
    [InlineData("adjacent", "adjacent", false)]
    public void AProtocolThatConfusesPlacesIsNamed(string currents, string measure, bool isBlind)
    {
        var tank = Cases.Disk with { Data = new() { Currents = currents, Measure = measure } };
        Assert.Equal(isBlind, Eit.Reconstruct(tank.Measuring(tank)).Notices.Any(IsOfTheProtocol));
    }

    [Fact]
    public void OneCurrentPatternIsTooFew()
    {
        var across = Matrix.Of(1, 16, (_, m) => m == 0 ? 1 : m == 8 ? -1 : 0);
        var tank = Cases.Disk with { Data = new() { Currents = across, Measure = "adjacent" } };
        var warning = Assert.Single(Eit.Reconstruct(tank.Measuring(tank)).Notices, IsOfTheProtocol);
        Assert.Contains("only 15 independent readings", warning.Text);
    }

    private static Result WithOneBelt(double height)
    {
        var cylinder = Cases.Disk with
        {
            Geometry = Cases.Script("cylinder", ("radius", 1.0), ("height", height)),
            Electrodes = new() { Count = 12, Width = [0.2], Belts = [height / 2] },
            Mesh = new() { Size = 0.25, EdgeSize = 0.5 },
            Solver = Cases.Plugin("one-step"),
            Estimate = new() { Electrodes = false },
            Target = new(),
        };
        return Eit.Reconstruct(cylinder.Measuring(cylinder));
    }

    private static double[] SeenAt(Result result, params Point[] points) =>
        (result with { Conductivity = result.PointArrays["seen"] }).At(points);

    private static bool IsOfTheProtocol(Notice notice) =>
        notice.IsWarning && notice.Text.StartsWith("The protocol", StringComparison.Ordinal);
}
