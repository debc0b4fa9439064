using static EitPlugin.Tests.Notices;

namespace EitPlugin.Tests;

/// <summary>Changes from a reference that is not uniform.</summary>
public sealed class ChangeTests
{
    private static readonly Point Place = new(-0.3, 0.45, 0);
    private static readonly NoiseSettings Quiet = new() { Relative = 2e-4 };

    private static readonly EitCase Model = Cases.Disk with
    {
        Data = Cases.Disk.Data with { Driven = false },
        Mesh = new() { Size = 0.15, EdgeSize = 0.2, ImageSize = 0.08 },
        Estimate = new() { Change = true },
        Noise = null,
        Target = null,
    };

    /// <summary>Each is up to 0.004 radii from its place.</summary>
    private static readonly ElectrodeSettings Slipped = Cases.Disk.Electrodes with
    {
        Count = null,
        Positions = Matrix.Of(16, 2, (m, axis) => Math.Cos(2 * Math.PI * m / 16 + 0.004 * Math.Sin(5 * m * m) - axis * Math.PI / 2)),
    };

    private static readonly Lazy<Matrix> Before = new(() => Simulate(1)), After = new(() => Simulate(0.8));

    [Theory]
    [InlineData("squared-exponential", "gauss-newton")]
    [InlineData("matern", "one-step")]
    [InlineData("total-variation", "levenberg-marquardt")]
    public void ItNeedsNoGainsSignsOrUnit(string prior, string solver)
    {
        static Matrix Recorded(Matrix volts) =>
            Matrix.Of(16, 16, (p, k) => 5e4 * Math.Abs(volts[p, k]) * (1 + 0.1 * Math.Sin(3 * p + k * k)));
        var source = Model with { Prior = Cases.Plugin(prior), Solver = Cases.Plugin(solver) };
        var result = Reconstruct(source, Recorded(After.Value), Recorded(Before.Value));
        AssertShowsTheChange(result);
        Assert.DoesNotContain(result.Warnings(), text => !text.Contains("reciprocity"));
    }

    [Fact]
    public void AFaintChangeIsImagedAsAStrongOneIs()
    {
        var model = Model with { Estimate = Model.Estimate with { Contacts = false } };
        double[] PerShare(double share)
        {
            var after = Matrix.Of(16, 16, (p, k) => Before.Value[p, k] + share * (After.Value[p, k] - Before.Value[p, k]));
            return [.. Reconstruct(model, after, Before.Value).PointArrays["change"].Select(change => change / share)];
        }
        Assert.InRange(Cases.RelativeError(PerShare(1e-3), PerShare(0.3)), 0, 0.05);
    }

    [Fact]
    public void ElectrodesThatMoveLeaveNoMarks()
    {
        var moved = Simulate(0.8, electrodes: Slipped);
        double[] still = Reconstruct(Model, After.Value, Before.Value).PointArrays["change"];
        double Error(bool moves)
        {
            var model = Model with { Estimate = Model.Estimate with { Electrodes = moves } };
            return Cases.RelativeError(Reconstruct(model, moved, Before.Value).PointArrays["change"], still);
        }
        Assert.InRange(Error(moves: true), 0, 0.6 * Error(moves: false));
    }

    /// <summary>The mean of the two frames has its electrodes halfway, which suits neither.</summary>
    [Fact]
    [Trait("Category", "Long")]
    public void EachFrameOfASeriesMovesItsOwnElectrodes()
    {
        var frames = new Matrix(2, 256, [.. Before.Value.Values, .. Simulate(0.8, electrodes: Slipped).Values]);
        var result = Reconstruct(Model with { Data = Model.Data with { Series = true } }, frames, Before.Value);
        double[] largest = [.. result.Frames.Select(frame => frame.Change!.Max(Math.Abs))];
        Assert.InRange(largest[1], 0.05, 0.35);
        Assert.InRange(largest[0], 0, 0.02 * largest[1]);
    }

    [Fact]
    public void ASolidShowsItsChangeAtTheRightHeight()
    {
        var truth = Layered.Solid("cylinder", ("radius", 1.0), ("height", 1.4)) with { Noise = Quiet };
        Matrix Volts(double conductivity) => Eit.Simulate(truth with
        {
            Mesh = truth.Mesh with { Size = 0.3 },
            Target = new() { Inclusions = [new() { Centre = [0.5, 0, 1], Radius = 0.3, Conductivity = conductivity }] },
        }).Voltages!;
        var model = truth with { Data = Model.Data, Estimate = Model.Estimate, Solver = Cases.Plugin("one-step"), Noise = null, Target = null };
        var result = Reconstruct(model, Volts(0.3), Volts(0.6));
        double[] changes = ChangeAt(result, new(0.5, 0, 1), new(0.5, 0, 0.3), new(-0.5, 0, 1));
        Assert.InRange(changes[0], -0.6, -0.03);
        Assert.All(changes[1..], other => Assert.InRange(other / changes[0], -0.3, 0.3));
    }

    [Fact]
    public void ALargeChangeStartsFromAnImageOfTheReference()
    {
        var result = Reconstruct(Model with { Estimate = new() }, Simulate(0.2, scale: 3), Before.Value);
        Assert.Contains(result.Notes(), Saying("so the image is the change from it"));
        Assert.Contains(result.Notes(), Saying("The reference was imaged first"));
        double[] factors = [.. ChangeAt(result, Place, new(0.45, 0.2, 0), new(-0.35, -0.35, 0)).Select(change => 1 + change)];
        Assert.InRange(factors[0], 0.3, 1);
        Assert.All(factors[1..], factor => Assert.InRange(factor, 2.6, 3.4));
        result.AssertIsSound();
    }

    [Fact]
    public void AUniformReferenceKeepsTheImageAbsolute()
    {
        var water = Eit.Simulate(Cases.Disk with { Target = new(), Noise = Quiet }).Voltages!;
        var result = Reconstruct(Model with { Estimate = new() }, Before.Value, water);
        Assert.False(result.IsChange);
        Assert.InRange(Cases.RelativeError(result.PointArrays["change"], [.. result.Conductivity.Select(sigma => sigma - 1)]), 0, 0.03);
    }

    [Theory]
    [InlineData(false, "no larger than the noise")]
    [InlineData(true, "explains next to nothing")]
    public void AChangeThatIsOnlyNoiseSaysSo(bool isHalfSet, string verdict)
    {
        var random = new Random(1);
        var noisy = Matrix.Of(16, 16, (p, k) =>
            isHalfSet && k < p ? double.NaN : Before.Value[p, k] * (1 + 0.01 * (random.NextDouble() - 0.5)));
        Assert.Contains(Reconstruct(Model, noisy, Before.Value).Warnings(), Saying(verdict));
    }

    [Fact]
    public void RegionsAreFoundFromTheReference()
    {
        var truth = Layered.Flat("walled-disk.geo", ("size", 0.45));
        var spot = new Inclusion { Centre = [0.7, 0], Radius = 0.15, Conductivity = 0.7 };
        var after = (truth with { Target = truth.Target! with { Inclusions = [spot] }, Noise = Quiet }).Measured();
        var before = (truth with { Noise = Quiet }).Measured().Data.Voltages;
        var result = Eit.Reconstruct(after with
        {
            Data = after.Data with { Reference = before },
            Estimate = new() { Change = true, Electrodes = false, Regions = Layered.Named(("core", 0.5)) },
            Noise = null,
        });
        Assert.Equal(Layered.Inner, result.Estimates[0].Value, 0.04);
        double[] changes = ChangeAt(result, new(0.7, 0, 0), new(-0.2, 0, 0));
        Assert.InRange(changes[0], -0.3, -0.05);
        Assert.InRange(changes[1], -0.015, 0.015);
        result.AssertIsSound();
    }

    [Fact]
    public void AChangeNeedsAReference() => Assert.Contains(
        "[data] reference",
        Assert.Throws<InputException>(() => Eit.Reconstruct(Model with { Data = Model.Data with { Voltages = After.Value } })).Message);

    /// <summary>The disk's two inclusions are always there. A third has the background's conductivity times a factor.</summary>
    private static Matrix Simulate(double factor, double scale = 1, ElectrodeSettings? electrodes = null)
    {
        Inclusion[] inclusions = [.. Cases.Disk.Target!.Inclusions, new() { Centre = [Place.X, Place.Y], Radius = 0.25, Conductivity = factor }];
        return Eit.Simulate(Cases.Disk with
        {
            Electrodes = electrodes ?? Cases.Disk.Electrodes,
            Target = new() { Conductivity = scale, Inclusions = [.. inclusions.Select(own => own with { Conductivity = scale * own.Conductivity })] },
            Noise = Quiet with { Seed = (int)(10 * factor) },
        }).Voltages!;
    }

    private static Result Reconstruct(EitCase model, Matrix after, Matrix before) =>
        Eit.Reconstruct(model with { Data = model.Data with { Voltages = after, Reference = before } });

    private static double[] ChangeAt(Result result, params Point[] points) =>
        (result with { Conductivity = result.PointArrays["change"] }).At(points);

    private static void AssertShowsTheChange(Result result)
    {
        double[] change = result.PointArrays["change"];
        double deepest = change.Min();
        Assert.Equal(Status.Converged, result.Fit!.Outcome.Status);
        Assert.InRange(deepest, -0.35, -0.05);
        Assert.InRange((result.Mesh.Nodes[Array.IndexOf(change, deepest)] - Place).Length, 0, 0.2);
        Assert.All(change.Where((_, node) => (result.Mesh.Nodes[node] - Place).Length > 0.6), far => Assert.InRange(far / deepest, -0.25, 0.25));
    }
}
