using System.Text.Json.Nodes;

namespace EitPlugin.Tests;

/// <summary>A line of 12 electrodes, a tenth as long as its slab is wide, over a small target.</summary>
public class LearnedSettingsTests
{
    private const double Spacing = 0.02;
    private static readonly Point Target = new(0.02, -0.035);

    private static readonly Lazy<EitCase> Exact = new(() => Line(0).Measuring(Line(0)));
    private static readonly Lazy<EitCase> Misplaced = new(() => Line(0).Measuring(Line(0.15 * Spacing)));

    [Theory]
    [InlineData("squared-exponential", "gauss-newton")]
    public void RightElectrodesStayAndWrongOnesMove(string prior, string solver)
    {
        foreach (var (model, error) in new[] { (Exact.Value, 0), (Misplaced.Value, 0.15 * Spacing) })
        {
            var result = Eit.Reconstruct(model with { Prior = Cases.Plugin(prior), Solver = Cases.Plugin(solver) });
            double[] gaps = [.. result.Electrodes.Zip(result.Electrodes.Skip(1), (left, right) => right.Centre.X - left.Centre.X)];
            double[] trueGaps = [.. gaps.Select((_, m) => Place(m + 1, error) - Place(m, error))];
            double before = trueGaps.Max(gap => Math.Abs(gap - Spacing));
            Assert.InRange(Vectors.Sum(gaps, -1, trueGaps).Max(Math.Abs), 0, Math.Max(0.005 * Spacing, before / 2));
            Assert.StartsWith(error == 0 ? "The electrodes are where the case says" : "The electrodes moved by", result.Findings[0]);
            Assert.InRange((result.Mesh.Nodes[Array.IndexOf(result.Conductivity, result.Conductivity.Max())] - Target).Length, 0, 0.015);
            Assert.DoesNotContain(result.Notices, notice => notice.IsWarning);
        }
    }

    [Theory]
    [Trait("Category", "Long")]
    [InlineData("matern", "levenberg-marquardt")]
    [InlineData("total-variation", "gauss-newton")]
    public void TheyDoSoWithOtherPriors(string prior, string solver) => RightElectrodesStayAndWrongOnesMove(prior, solver);

    [Fact]
    public void TheSummaryListsWhatWasLearnedAndNothingThatWasGiven()
    {
        using var scratch = new Scratch();
        JsonNode Summary(EitCase source)
        {
            Eit.Save(Eit.Reconstruct(source), scratch.PathOf("out"));
            return JsonNode.Parse(File.ReadAllText(scratch.PathOf("out/summary.json")))!;
        }
        string[] Keys(JsonNode summary) =>
            [.. summary["learned"]!.AsObject().SelectMany(table => table.Value!.AsObject().Select(entry => $"{table.Key}.{entry.Key}")).Order()];

        Assert.Equal(["estimate.position_deviation", "estimate.size_deviation", "prior.length", "prior.variance"], Keys(Summary(Exact.Value)));
        var given = Summary(Exact.Value with { Estimate = new() { SizeDeviation = 0.3 }, Prior = Cases.Plugin(null, ("variance", 0.2)) });
        Assert.Equal(["estimate.position_deviation", "prior.length"], Keys(given));
        Assert.Equal(0.2, (double)given["settings"]!["prior"]!["variance"]!);
    }

    [Fact]
    public void AUniformBodyGetsASmallVarianceUnlessOneIsGiven()
    {
        var uniform = Cases.Disk.Measuring(Cases.Disk with { Target = new() });
        double Spread(EitCase source) => Eit.Reconstruct(source).Conductivity.Max(sigma => Math.Abs(Math.Log(sigma)));
        Assert.InRange(Spread(uniform), 0, Spread(uniform with { Prior = Cases.Plugin(null, ("variance", 0.5)) }) / 3);
    }

    [Fact]
    public void TheCellsFollowTheArrayUnlessTheirSizeIsGiven()
    {
        static double Growth(EitCase source)
        {
            var mesh = Eit.Reconstruct(source with { Solver = Cases.Plugin(null, ("iterations", 0)) }).Mesh;
            int[] cells = new Interpolator(mesh).Locate([new(0, -0.01), new(0.7, -0.7)]);
            return Math.Sqrt(Simplex.Measure(mesh.Nodes, mesh.Cells[cells[1]]) / Simplex.Measure(mesh.Nodes, mesh.Cells[cells[0]]));
        }
        Assert.InRange(Growth(Exact.Value), 4, 20);
        Assert.InRange(Growth(Exact.Value with { Mesh = new() { ImageSize = 0.1 } }), 0.6, 1.6);
    }

    [Fact]
    [Trait("Category", "Long")]
    public void ElectrodesThatRunALongWayAreWarnedOf()
    {
        // The true electrodes crowd to two sides, which no map of the disk onto itself can undo.
        var ring = Cases.Disk with { Electrodes = new() { Count = 32, Width = [0.02], Contact = [0.02] } };
        double[] crowded = [.. Enumerable.Range(0, 32).Select(m => m * Math.Tau / 32 + 0.4 * Math.Sin(m * Math.Tau / 16))];
        var truth = ring with { Electrodes = ring.Electrodes with { Count = null, Distances = crowded } };
        Assert.Contains(Eit.Reconstruct(ring.Measuring(truth)).Notices, notice => notice.IsWarning && notice.Text.Contains("ran a long way"));
    }

    private static double Place(int m, double error) => Spacing * (m - 5.5) + error * Math.Sin(2.4 * m);

    private static EitCase Line(double error) => Cases.Disk with
    {
        Geometry = Cases.Script("outline", ("points", new double[,] { { -1, 0 }, { -1, -1 }, { 1, -1 }, { 1, 0 } })),
        Electrodes = new() { Positions = Matrix.Of(12, 2, (m, axis) => axis == 0 ? Place(m, error) : 0), Width = [0.004], Contact = [0.001] },
        Target = new() { Inclusions = [new() { Centre = [Target.X, Target.Y], Radius = 0.015, Conductivity = 4 }] },
    };
}
