using EitPlugin.Preparation;
using MathNet.Numerics.Distributions;
using Xunit.Abstractions;

namespace EitPlugin.Tests;

public class UncertaintyTests(ITestOutputHelper output)
{
    private const int Electrodes = 12;
    private const double Variance = 0.5, Length = 0.3, Width = 0.2, Contact = 0.05, Noise = 0.002;

    private static readonly EitCase Model = Cases.Disk with
    {
        Electrodes = new() { Count = Electrodes, Width = [Width] },
        Estimate = new() { PositionDeviation = 0.02, SizeDeviation = 0.05, ContactDeviation = 0.5 },
        Mesh = new() { EdgeSize = 0.15, ImageSize = 0.09 },
        Noise = new() { OfRange = Noise },
        Target = null,
    };

    /// <summary>For a Gaussian posterior 95 % of the errors lie within two deviations, and their root mean square is one.</summary>
    [Theory]
    [InlineData("matern", 6)]
    public void TwoDeviationsCoverTargetsDrawnFromThePrior(string prior, int draws)
    {
        var random = new Random(1);
        double[] Around(Func<int, double, double> value) => [.. Enumerable.Range(0, Electrodes).Select(m => value(m, Normal.Sample(random, 0, 1)))];
        List<double> image = [], electrodes = [];
        for (int draw = 0; draw < draws; draw++)
        {
            var field = Field(random, rough: prior == "matern");
            double[] angles = Around((m, x) => m * Math.Tau / Electrodes + 0.02 * x);
            double[] widths = Around((_, x) => Width * Math.Exp(0.05 * x)), contacts = Around((_, x) => Contact * Math.Exp(0.5 * x));
            var result = Eit.Reconstruct(Model with { Prior = Cases.Plugin(prior), Data = Model.Data with { Voltages = Voltages(field, angles, widths, contacts, random) } });

            image.AddRange(result.Mesh.Nodes.Select((node, k) => (result.Conductivity[k] - Math.Exp(field(node))) / result.PointArrays["uncertainty"][k]));
            foreach (var (m, found) in result.Electrodes.Index())
                electrodes.AddRange(
                    Math.IEEERemainder(Math.Atan2(found.Centre.Y, found.Centre.X) - angles[m], Math.Tau) / found.Uncertainty!.Position!.Value,
                    (found.Width - widths[m]) / found.Uncertainty.Width!.Value,
                    (found.Contact!.Value - contacts[m]) / found.Uncertainty.Contact!.Value);
        }

        double[] covered = [.. new[] { image, electrodes }.Select(errors => errors.Average(error => Math.Abs(error) <= 2 ? 1.0 : 0))];
        output.WriteLine($"{prior}: {covered[0]:P1} of the nodes and {covered[1]:P1} of the electrodes' parameters");
        Assert.All(covered, share => Assert.InRange(share, 0.9, 0.99));
    }

    [Theory]
    [Trait("Category", "Long")]
    [InlineData("squared-exponential", 20)]
    public void TheyCoverManyDrawsFromTheDefaultPrior(string prior, int draws) =>
        TwoDeviationsCoverTargetsDrawnFromThePrior(prior, draws);

    /// <summary>A sum of waves whose numbers are drawn from the covariance's spectrum, which is Gaussian, or Student's for Matérn's.</summary>
    private static Func<Point, double> Field(Random random, bool rough)
    {
        const int Count = 150;
        (Point Number, double Phase)[] waves = [.. Enumerable.Range(0, Count).Select(_ => (
            new Point(Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1)) / (Length * (rough ? Math.Sqrt(Exponential.Sample(random, 1)) : 1)),
            Math.Tau * random.NextDouble()))];
        return point => Math.Sqrt(2 * Variance / Count) * waves.Sum(wave => Math.Cos(wave.Number.Dot(point) + wave.Phase));
    }

    private static Matrix Voltages(Func<Point, double> field, double[] angles, double[] widths, double[] contacts, Random random)
    {
        var truth = Model with
        {
            Electrodes = new() { Positions = Matrix.Of(Electrodes, 2, (m, axis) => Math.Cos(angles[m] - axis * Math.PI / 2)), Width = widths },
            Mesh = new() { Size = 0.06, EdgeSize = 0.06 },
        };
        using var workspace = new Workspace(truth);
        var mesh = workspace.Rig.Mesher.Fit(workspace.Sizes(simulation: true), workspace.Rig.Pads, []).Mesh;
        using var model = workspace.Plugins.Forward.Discretise(mesh);
        var resistance = model.Solve(mesh, [.. mesh.Centres().Select(centre => Math.Exp(field(centre)))], contacts).Fields.Resistance;
        var adjacent = Matrix.Of(Electrodes, Electrodes, (j, m) => m == j ? 1 : m == (j + 1) % Electrodes ? -1 : 0);
        var exact = adjacent.Times(resistance).TimesTransposed(adjacent);
        double deviation = Noise * (exact.Values.Max() - exact.Values.Min());
        return Matrix.Of(Electrodes, Electrodes, (i, j) => Normal.Sample(random, exact[i, j], deviation));
    }
}
