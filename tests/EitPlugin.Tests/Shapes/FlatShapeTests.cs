using System.Numerics;
using EitPlugin.Scoring;
using EitPlugin.ShapeStudy;

namespace EitPlugin.Tests;

public class FlatShapeTests
{
    private static readonly Lazy<(Result Truth, EitCase Model)> Body = new(() => new RandomBody(seed: 103).Measured(new Conditions()));

    private static Result Truth => Body.Value.Truth;

    private static EitCase Model => Body.Value.Model with { Estimate = new() { Shape = true } };

    [Fact]
    public void ArcLengthsGiveAPolynomialMapBack()
    {
        static Point Exact(Complex w) => (w + 0.12 * Complex.Pow(w, 3) + new Complex(0, 0.03) * Complex.Pow(w, 4)).AsPoint();
        var circle = new Ring(Enumerable.Range(0, 2000).Select(k => Complex.FromPolarCoordinates(1, Math.Tau * k / 2000).AsPoint()));
        double Taped(double turns) =>
            TapePath.LengthOf([.. Enumerable.Range(0, 2001).Select(k => Exact(Complex.FromPolarCoordinates(1, Math.Tau * turns * k / 2000)))]);
        double[] places = [.. Enumerable.Range(0, 32).Select(m => m / 32.0)];
        double scale = circle.Perimeter / Taped(1);
        var seen = new Sightings(
            circle.Perimeter, [.. places.Select(turns => scale * Taped(turns))], [.. places.Select(turns => turns * circle.Perimeter)],
            new double[32], TapeDeviation: 1e-4);

        var fit = OutlineFit.Of(new SmoothOutlines(circle, modes: 15) { Deviation = 1 }, seen);
        var map = fit.Family.Map(fit.Parameters);
        Assert.All(Enumerable.Range(0, 50).Select(k => Complex.FromPolarCoordinates(1 - k % 3 / 3.0, k)),
            w => Assert.InRange((map.Of(w.AsPoint()) - scale * Exact(w)).Length, 0, 2e-4));
    }

    [Theory]
    [InlineData(ShapeMethod.Conformal)]
    [InlineData(ShapeMethod.Refined)]
    [InlineData(ShapeMethod.Boundary)]
    public void AWavyBodyIsRecoveredWithItsImage(ShapeMethod method)
    {
        var result = Eit.Reconstruct(Model with
        {
            Electrodes = Model.Electrodes with { First = 90 },
            Estimate = new() { Shape = true, ShapeMethod = method },
        });
        var score = Score.Of(result, Truth);
        Assert.InRange(Score.BeforeUnwarping(result, Truth).Overlap, 0, 0.8);
        Assert.InRange(score.Overlap, 0.97, 1);
        Assert.InRange(score.ImageError, 0, 0.65);
        Assert.Empty(result.Notices);
        var run = Run.Of(result, Truth);
        Assert.Equal(0, run.Corners);
        Assert.InRange(run.Coverage, 0.9, 1);
        Assert.InRange(run.Reach, 0, 0.07);
        Assert.Equal(Math.PI / 2, result.Electrodes[0].Centre.AsComplex().Phase, 1e-3);
        Assert.Equal((double)Model.Geometry.Parameters["perimeter"], new Ring(result.Outline!).Perimeter, 0.03);
    }

    [Fact]
    public void TheOutlineIsTheGeometryOfANextRun()
    {
        using var scratch = new Scratch();
        Eit.Save(Eit.Reconstruct(Model), scratch.Folder);
        var next = Model with
        {
            Geometry = Cases.Script("outline", ("points", scratch.PathOf("outline.csv"))),
            Electrodes = new() { Positions = scratch.PathOf("outline-electrodes.csv"), Width = Model.Electrodes.Width },
            Estimate = new(),
        };
        var score = Score.Of(Eit.Reconstruct(next), Truth);
        Assert.InRange(score.Overlap, 0.97, 1);
        Assert.InRange(score.ImageError, 0, 0.65);
    }

    [Fact]
    [Trait("Category", "Long")]
    public void AModelThatIsNotRoundAndALostElectrodeDoNoHarm()
    {
        var result = Eit.Reconstruct(Model with
        {
            Geometry = Model.Geometry with { Script = "thorax" },
            Data = Model.Data with { Exclude = [5] },
        });
        Assert.InRange(Score.Of(result, Truth).Overlap, 0.96, 1);
        Assert.True(result.Electrodes[4].Excluded);
        var outline = new Ring(result.Outline!);
        Assert.Equal(Model.Electrodes.Distances![4],
            (outline.DistanceTo(result.Electrodes[4].Centre) - outline.DistanceTo(result.Electrodes[0].Centre) + outline.Perimeter) % outline.Perimeter, 0.04);
    }

    /// <summary>Metal rings near the wall are what a smooth prior explains worst.</summary>
    [DataTheory]
    [Trait("Category", "Long")]
    [InlineData("1_0")]
    [InlineData("2_2")]
    [InlineData("5_2")]
    public void TheRoundTankStaysRound(string file)
    {
        var result = Eit.Reconstruct(new EitCase
        {
            Geometry = Cases.Script("disk", ("radius", 0.14)) with { Height = 0.07 },
            Electrodes = new() { Count = 16, Width = [0.025], First = 90, Clockwise = true },
            Data = new() { Voltages = MeasuredData.PathOf($"kit4/datamat_{file}.mat"), CurrentUnit = "mA" },
            Estimate = new() { Shape = true },
        });
        Assert.InRange(Comparison.Overlap(result.Mesh, result.ModelBody!), 0.97, 1);
        Assert.Contains(result.Notices, notice => notice.Text.Contains("evenly spaced", StringComparison.Ordinal));
    }

    [DataTheory]
    [Trait("Category", "Long")]
    [InlineData(25)]
    [InlineData(27)]
    public void ASqueezedTankMatchesItsPhotograph(int number)
    {
        string PathOf(string name) => MeasuredData.PathOf($"ottawa_deform/csv/{name}.csv");
        var result = Eit.Reconstruct(new EitCase
        {
            Geometry = Cases.Script("disk", ("perimeter", 0.2927)),
            Electrodes = new() { Count = 16, Width = [0.005] },
            Data = new() { Voltages = PathOf($"case{number}"), Currents = PathOf("currents"), Measure = "adjacent" },
            Noise = new() { Relative = 0.01, OfRange = 0.001 },
            Estimate = new() { Shape = true },
        });
        Point[] photographed = [.. File.ReadLines(PathOf($"case{number}-positions")).Select(line => Array.ConvertAll(line.Split(','), double.Parse))
            .Select(row => new Point(row[0], row[1]))];
        double Error(IReadOnlyList<Electrode> electrodes)
        {
            Point[] centres = [.. electrodes.Select(electrode => electrode.Centre)];
            return Vectors.Norm([.. centres.Select(RigidMotion.Laying(centres, photographed).Of).Zip(photographed, (own, real) => (own - real).Length)]);
        }
        Assert.InRange(Error(result.Electrodes) / Error(result.Fit!.History[0].Electrodes), 0, 0.55);
    }
}
