namespace EitPlugin.Tests;

/// <summary>Every prior with every solver, on electrodes that are not where the model has them.</summary>
public class PairingTests
{
    private static readonly EitCase Flat = Cases.Disk with
    {
        Electrodes = new() { Positions = Positions(2, error: 0), Width = [0.2], Contact = [0.1] },
        Estimate = new() { PositionDeviation = 0.05, SizeDeviation = 0.02 },
        Mesh = new() { Size = 0.15, EdgeSize = 0.2, ImageSize = 0.1 },
        Target = new() { Inclusions = [new() { Centre = [0.5, 0], Radius = 0.3, Conductivity = 0.4 }] },
    };

    private static readonly EitCase Solid = Flat with
    {
        Geometry = Cases.Script("cylinder", ("radius", 1.0)) with { Height = 0.6 },
        Electrodes = new() { Positions = Positions(3, error: 0), Width = [0.3], Contact = [0.1] },
        Noise = new() { Relative = 0.005, OfRange = 0.0005 },
        Mesh = new() { Size = 0.35, EdgeSize = 0.3, Growth = 1, ImageSize = 0.2 },
    };

    private static readonly Lazy<EitCase> MeasuredFlat = new(() => Measured(Flat, 2, new())), MeasuredSolid = new(() => Measured(Solid, 3, new() { Size = 0.25, EdgeSize = 0.2 }));

    public static IEnumerable<object[]> Pairs =>
        from dimension in Enumerable.Range(2, 2)
        from prior in (string[])["squared-exponential", "matern", "total-variation"]
        from solver in (string[])["gauss-newton", "levenberg-marquardt", "one-step"]
        where (prior, solver) != ("total-variation", "one-step")
        select new object[] { dimension, prior, solver };

    [Theory]
    [MemberData(nameof(Pairs))]
    public void TheTargetAndTheElectrodesAreFound(int dimension, string prior, string solver)
    {
        var result = Eit.Reconstruct((dimension == 2 ? MeasuredFlat : MeasuredSolid).Value with { Prior = Cases.Plugin(prior), Solver = Cases.Plugin(solver) });
        Assert.Equal(Status.Converged, result.Fit!.Outcome.Status);
        double level = dimension == 2 ? 0 : 0.3;
        double[] found = result.At(new(0.5, 0, level), new(-0.5, 0, level));
        Assert.InRange(found[0], 0.2, 0.7);
        Assert.InRange(found[1], 0.85, 1.2);

        double Distance(IEnumerable<Electrode> electrodes) =>
            Vectors.Norm(Vectors.Sum([.. electrodes.SelectMany(e => new[] { e.Centre.X, e.Centre.Y })], -1, Positions(2, error: 0.04).Values));
        // A linear step puts down to the electrodes some of what is not linear in the target.
        Assert.InRange(Distance(result.Electrodes) / Distance(result.Fit.History[0].Electrodes), 0, solver == "one-step" ? 0.9 : 0.6);
        Assert.Equal(prior != "total-variation", result.PointArrays.ContainsKey("uncertainty"));
    }

    [Fact]
    public void OneStepRefusesAPriorThatIsNotGaussian()
    {
        var source = MeasuredFlat.Value with { Prior = Cases.Plugin("total-variation"), Solver = Cases.Plugin("one-step") };
        Assert.Contains("total-variation is not one", Assert.Throws<InputException>(() => Eit.Reconstruct(source)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void BothIteratingSolversEndAtOneMinimum()
    {
        Result By(string solver) => Eit.Reconstruct(MeasuredFlat.Value with { Solver = Cases.Plugin(solver, ("tolerance", 1e-4)) });
        Assert.InRange(Cases.RelativeError(By("levenberg-marquardt").Conductivity, By("gauss-newton").Conductivity), 0, 0.01);
    }

    private static Matrix Positions(int dimension, double error) =>
        Matrix.Of(12, dimension, (m, axis) => axis == 2 ? 0.3 : Math.Cos(m * Math.Tau / 12 + error * Math.Sin(2.4 * m) - axis * Math.PI / 2));

    private static EitCase Measured(EitCase model, int dimension, MeshSettings mesh) =>
        model.Measuring(model with { Electrodes = model.Electrodes with { Positions = Positions(dimension, error: 0.04) }, Mesh = mesh });
}
