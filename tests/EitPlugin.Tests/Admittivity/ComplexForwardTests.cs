using System.Numerics;
using EitPlugin.Hosting;
using EitPlugin.Tests.Authors;
using EitPlugin.Verification;
using static EitPlugin.Tests.Tissue;

namespace EitPlugin.Tests;

public sealed class ComplexForwardTests
{
    private static readonly EitCase Small = Strangers.Small with
    {
        Estimate = new() { Permittivity = true },
        Mesh = new() { Size = 0.3, EdgeSize = 0.15, ImageSize = 0.3 },
    };

    /// <summary>As in <see cref="ForwardTests"/>, quadratic elements lose a factor of log n at the corner.</summary>
    [Theory]
    [InlineData(2, 1, 8)]
    [InlineData(2, 2, 8)]
    [InlineData(3, 1, 8)]
    [InlineData(3, 2, 4)]
    public void TheErrorFallsAtTheRateOfTheElements(int dimension, int order, int cells)
    {
        var forward = new PluginHost([]).Create<IForwardModel>(Cases.Disk, Cases.Plugin(null, ("order", order)));
        var (gamma, z) = (Polar(1, 90), Polar(1, -40));
        var exact = ComplexSeries.CornerImpedance(gamma, z);
        double Error(int n)
        {
            var mesh = Grid.Block(dimension, n);
            using var model = forward.Discretise(mesh);
            double[] All(double value) => [.. Enumerable.Repeat(value, mesh.Cells.Count)];
            var r = model.Solve(mesh, All(1), [1, 1], new Angles(All(gamma.Phase), [z.Phase, z.Phase])).Fields.Resistance;
            return (new Complex(-4 * r[0, 1], -4 * r[0, 3]) - exact).Magnitude / (order == 2 ? Math.Log(n) : 1);
        }
        Assert.InRange(Math.Log2(Error(cells) / Error(2 * cells)), 2 * order - 0.35, 2 * order + 0.2);
    }

    [Theory]
    [InlineData(0.5, 0.1, 0.1, 0.4, -60)]
    [InlineData(0, 1, 2, 0, -90)]
    [InlineData(1, 1, double.PositiveInfinity, 0, 0)]
    public void ADiskWithACoreMatchesItsSeries(double rim, double rimImaginary, double core, double coreImaginary, double contactPhase)
    {
        var result = Eit.Simulate(Model with
        {
            Electrodes = new() { Count = 8, Width = [0.3], Contact = [0.2], ContactPhase = [contactPhase] },
            Noise = null,
            Mesh = new() { Size = 0.06, EdgeSize = 0.03 },
            Target = new()
            {
                Conductivity = rim,
                Permittivity = rimImaginary / Unit,
                Inclusions = [new() { Centre = [0, 0], Radius = 0.5, Conductivity = core, Permittivity = coreImaginary / Unit }],
            },
        });
        var exact =
            ComplexSeries.DiskReadings(8, 0.3, Polar(0.2, contactPhase), new(rim, rimImaginary), 0.5, new(Math.Min(core, 1e12), coreImaginary));
        Assert.InRange(Cases.RelativeError(result.Voltages!.Values, [.. exact.Select(z => z.Real)]), 0, 3e-3);
        Assert.InRange(Cases.RelativeError(result.ImaginaryVoltages!.Values, [.. exact.Select(z => z.Imaginary)]), 0, 1e-3);
        Assert.Equal(rimImaginary / Unit, result.ValueAt("permittivity", new(0.8, 0.1)), 1e-6 / Unit);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void EitherSolverLeavesNoResidualAndKnowsASingularMatrix(bool isManaged)
    {
        var mesh = Grid.Block(2, 6);
        var random = new Random(1);
        SparseMatrix Part(double mass) => new LinearCells(mesh, 1).Stiffness(
            [.. Enumerable.Range(0, mesh.Cells.Count).Select(_ => random.NextDouble())], Array.ConvertAll(mesh.Nodes, _ => mass));
        var (real, imaginary) = (Part(0), Part(0.1));
        double[] x = Array.ConvertAll(mesh.Nodes, node => node.X), y = Array.ConvertAll(mesh.Nodes, node => 1 + node.Y * node.X);
        double[][] side = [Vectors.Sum(real.Times(x), -1, imaginary.Times(y)), Vectors.Sum(real.Times(y), 1, imaginary.Times(x))];

        Assert.True(isManaged || Umfpack.Installed is not null, "UMFPACK is not installed.");
        using var solver = new SparseComplexSolver(real, isManaged ? null : Umfpack.Installed);
        Assert.Throws<ArithmeticException>(() => solver.Factor(new double[real.Values.Length], new double[real.Values.Length]));
        solver.Factor(real.Values, imaginary.Values);
        var found = solver.SolveColumns(Matrix.Of(x.Length, 2, (i, part) => side[part][i])).Transposed();
        Assert.InRange(Cases.RelativeError(found.Values, [.. x, .. y]), 0, 1e-12);
    }

    [Fact]
    public void NoiseInThePhaseLeavesTheModulusAlone()
    {
        var source = Truth(Polar(1, 40)) with { Mesh = Small.Mesh };
        Complex[] Run(NoiseSettings? noise) => Eit.Simulate(source with { Noise = noise }).Readings();
        Complex[] ratios = [.. Run(new() { Relative = 0.001, Phase = 1 }).Zip(Run(null), Complex.Divide)];
        Assert.InRange(Math.Sqrt(ratios.Average(ratio => Math.Pow(ratio.Real - 1, 2))), 0.0008, 0.0012);
        Assert.InRange(double.RadiansToDegrees(Math.Sqrt(ratios.Average(ratio => ratio.Phase * ratio.Phase))), 0.8, 1.2);
    }

    [Theory]
    [InlineData("morph", 2)]
    [InlineData("morph", 3)]
    [InlineData("sampling", 2)]
    public void VerifyPassesBothDerivatives(string derivative, int dimension)
    {
        var source =
            Small with { Derivative = Cases.Plugin(derivative), Mesh = Small.Mesh with { EdgeSize = derivative == "morph" ? 0.3 : 0.05 } };
        if (dimension == 3)
            source = source with
            {
                Geometry = Cases.Script("cylinder", ("radius", 1.0)) with { Height = 1 },
                Electrodes = new() { Count = 4, Width = [0.5] },
                Mesh = new() { Size = 0.5, EdgeSize = 0.4, Growth = 1, ImageSize = 0.5 },
            };
        Finding[] findings = [.. Verifier.Run(source, new RunOptions(), CancellationToken.None)];
        Assert.Contains(findings, finding => finding.Test == "Taylor: phases");
        Assert.All(findings, finding => Assert.True(finding.Passed, finding.ToString()));
    }

    [Fact]
    public void PluginsThatKnowOnlyRealBodiesAreNamed()
    {
        var source = Truth(Polar(1, 10)) with { Mesh = Small.Mesh };
        var measured = Model.Reading(Eit.Simulate(source));
        var (forward, derivative) = (Cases.Plugin("template-forward"), Cases.Plugin("template-derivative"));
        void IsUnable(string plugin, Action run) => Assert.Contains($"{plugin} is unable", Assert.Throws<InputException>(run).Message);
        IsUnable("template-forward", () => Eit.Simulate(source with { Forward = forward }, Strangers.Options));
        IsUnable("template-forward", () => Eit.Reconstruct(measured with { Forward = forward }, Strangers.Options));
        IsUnable("template-derivative", () => Eit.Reconstruct(measured with { Derivative = derivative }, Strangers.Options));
    }

    [Fact]
    public void APermittivityWithoutAFrequencyIsRefused() => Assert.Contains("[data] frequency",
        Assert.Throws<InputException>(() => Eit.Simulate(Truth(Polar(1, 10)) with { Data = Cases.Disk.Data })).Message);
}
