using System.Diagnostics;
using EitPlugin.Hosting;

namespace EitPlugin.Tests;

public class ForwardTests
{
    private static readonly EitCase CoredDisk = Cases.Disk with
    {
        Noise = null,
        Target = new() { Inclusions = [new() { Centre = [0, 0], Radius = 0.6, Conductivity = 0.2 }] },
    };

    /// <summary>
    /// Voltages are energies, so their error falls with twice the order of the elements. Where the two electrodes meet, the potential
    /// has a term r² log r, which costs quadratic elements a factor of log n.
    /// </summary>
    [Theory]
    [InlineData(2, 1, 8)]
    [InlineData(2, 2, 8)]
    [InlineData(3, 1, 8)]
    [InlineData(3, 2, 4)]
    public void TheErrorFallsAtTheRateOfTheElements(int dimension, int order, int cells)
    {
        var forward = new PluginHost([]).Create<IForwardModel>(Cases.Disk, Cases.Plugin(null, ("order", order)));
        double exact = SeriesSolutions.CornerResistance(z: 1);
        double Error(int n)
        {
            var mesh = Grid.Block(dimension, n);
            using var model = forward.Discretise(mesh);
            var r = model.Solve(mesh, [.. Enumerable.Repeat(1.0, mesh.Cells.Count)], [1, 1]).Fields.Resistance;
            return Math.Abs(r[0, 0] - r[0, 1] - r[1, 0] + r[1, 1] - exact) / (order == 2 ? Math.Log(n) : 1);
        }
        Assert.InRange(Math.Log2(Error(cells) / Error(2 * cells)), 2 * order - 0.35, 2 * order + 0.2);
    }

    [Theory]
    [InlineData(2, 3e-4)]
    [InlineData(1, 3e-3)]
    public void ADiskWithACoreMatchesItsSeries(int order, double tolerance)
    {
        var voltages = Eit.Simulate(CoredDisk with { Forward = Cases.Plugin(null, ("order", order)) }).Voltages!;
        Assert.InRange(Cases.RelativeError(voltages.Values, SeriesSolutions.DiskReadings(16, 0.15, 0.05, 0.6, 0.2).Values), 0, tolerance);
    }

    [Fact]
    public void FullHeightStripsOnACylinderMatchTheDisk()
    {
        var strips = CoredDisk with
        {
            Geometry = Cases.Script("cylinder", ("radius", 1.0)) with { Height = 0.25 },
            Electrodes = new() { Count = 8, Width = [0.4], Height = [0.25], Shape = ElectrodeShape.Rectangle, Contact = [0.1] },
        };
        double[] flat = [.. SeriesSolutions.DiskReadings(8, 0.4, 0.1, 0.6, 0.2).Values.Select(reading => reading / 0.25)];
        Assert.InRange(Cases.RelativeError(Eit.Simulate(strips).Voltages!.Values, flat), 0, 4e-3);
    }

    [Fact]
    public void DrivingAndMeasuringCanBeExchanged()
    {
        var uneven = Cases.Disk with
        {
            Geometry = Cases.Script("thorax", ("perimeter", 7.0)),
            Electrodes = new() { Distances = [0, 0.7, 2, 2.5, 4, 5.9], Width = [0.1, 0.3, 0.2, 0.1, 0.5, 0.2], Contact = [1, 0.01, 0.3, 0.1, 2, 0.05] },
            Noise = null,
        };
        var one = Eit.Simulate(uneven with { Data = new() { Currents = "trigonometric", Measure = "skip-1" } }).Voltages!;
        var other = Eit.Simulate(uneven with { Data = new() { Currents = "skip-1", Measure = "trigonometric" } }).Voltages!;
        Assert.InRange(Cases.RelativeError(one.Values, other.Transposed().Values), 0, 1e-10);
    }

    [Fact]
    public void NoiseHasTheStatedSizeAndFollowsItsSeed()
    {
        var coarse = Cases.Disk with { Mesh = new() { Size = 0.2, EdgeSize = 0.2 }, Noise = null };
        double[] Run(NoiseSettings? noise) => Eit.Simulate(coarse with { Noise = noise }).Voltages!.Values;
        double[] clean = Run(null), noisy = Run(new() { Relative = 0.01 });
        Assert.InRange(Math.Sqrt(clean.Zip(noisy, (a, b) => Math.Pow(b / a - 1, 2)).Average()), 0.0085, 0.0115);
        Assert.Equal(noisy, Run(new() { Relative = 0.01 }));
        Assert.NotEqual(noisy, Run(new() { Relative = 0.01, Seed = 2 }));
    }

    [Fact]
    public void TheManagedSolversGiveTheSameVoltagesAndSaySo()
    {
        using var scratch = new Scratch();
        Command.Eit(scratch.Folder, "new", "case", "case.toml");
        (string Errors, double[] Voltages) Run(string output, string libraries)
        {
            var run = Command.Run(new ProcessStartInfo(Command.EitPath, ["simulate", "case.toml", "--output", output, "--set", "mesh.edge_size=0.05"])
            {
                WorkingDirectory = scratch.Folder,
                Environment = { ["EIT_CHOLMOD"] = libraries, ["EIT_OPENBLAS"] = libraries },
            });
            return (run.Errors, Formats.TableReader.Read(scratch.PathOf($"{output}/voltages.csv"), new EitCase(), "", new RunLog()).Values);
        }
        var (native, managed) = (Run("native", ""), Run("managed", "none"));
        Assert.DoesNotContain("not installed", native.Errors);
        Assert.Matches("CHOLMOD is not installed.*apt-get install", managed.Errors);
        Assert.Matches("OpenBLAS is not installed.*apt-get install", managed.Errors);
        Assert.InRange(Cases.RelativeError(managed.Voltages, native.Voltages), 0, 1e-10);
    }
}
