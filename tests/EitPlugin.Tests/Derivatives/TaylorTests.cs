using EitPlugin.Tests.Authors;
using Xunit.Abstractions;
using static EitPlugin.Tests.Layered;

namespace EitPlugin.Tests;

/// <summary>With the right derivative, r(x + t d) − r(x − t d) is 2t J d at some step t. With any other it is so at none.</summary>
public class TaylorTests(ITestOutputHelper output)
{
    /// <summary>A solid's boundary is known from a survey, so what moves along it has the error of that.</summary>
    private const double Tolerance = 0.01;

    /// <summary>In prior deviations. Each run of a script has its own survey, and only a long step clears their scatter.</summary>
    private static readonly double[] Steps = [1e-4, 0.3];

    private static readonly EitCase Disk = Cases.Disk with
    {
        Electrodes = new() { Count = 5, Width = [0.35], Contact = [0.01] },
        Mesh = new() { Size = 0.3, EdgeSize = 0.2, Growth = 0.7, ImageSize = 0.2 },
    };

    private static readonly EitCase Cylinder = Disk with { Geometry = Cases.Script("cylinder", ("radius", 1.0)) with { Height = 1.2 } };

    /// <summary>Only the driven readings depend on the contacts of points.</summary>
    private static readonly EitCase Points = Disk with { Electrodes = new() { Count = 6, Width = [0] }, Data = Disk.Data with { Driven = true } };

    private static readonly EitCase Upright = Disk with
    {
        Geometry = Disk.Geometry with { Height = 3 },
        Electrodes = Disk.Electrodes with { Height = [0.3] },
    };

    private static readonly PluginChoice Linear = Cases.Plugin(null, ("order", 1));

    private static readonly EstimateSettings Bent = new() { Shape = true, ShapeMethod = ShapeMethod.Boundary };

    private static readonly EstimateSettings Cored = new() { Regions = Named(("core", 0.3)) };

    private static readonly EitCase Complex = Disk with
    {
        Electrodes = Disk.Electrodes with { Contact = [0.1], ContactPhase = [-50] },
        Estimate = new() { Permittivity = true },
    };

    private static readonly EitCase Tank = Disk with
    {
        Geometry = Script("layered-tank.geo"),
        Electrodes = Disk.Electrodes with { Count = 4, Belts = [0.65, 1.1] },
        Estimate = new() { Regions = Named(("layer", 0.1)), Constants = Named(("radius", 0.1), ("level", 0.1)) },
        Forward = Linear,
    };

    /// <summary>Every block must be free in one of these.</summary>
    private static readonly Dictionary<string, EitCase> Problems = new()
    {
        ["disk"] = Disk,
        ["linear disk"] = Disk with { Forward = Linear },
        ["plain values"] = Disk with { Estimate = new() { Logarithms = false, ContactDeviation = 0.003, SizeDeviation = 0.05 } },
        ["cylinder"] = Cylinder,
        ["linear cylinder"] = Cylinder with { Forward = Linear },
        ["bent disk"] = Disk with { Estimate = Bent },
        ["bent cylinder"] = Cylinder with
        {
            Electrodes = Disk.Electrodes with { Count = 4, Belts = [0.3, 0.9] },
            Estimate = Bent,
            Forward = Linear,
        },
        ["bent ball"] = Disk with
        {
            Geometry = Cases.Script("ball", ("radius", 1.0)),
            Electrodes = Disk.Electrodes with { Count = 4, Belts = [-0.4, 0.4] },
            Estimate = Bent,
            Forward = Linear,
        },
        ["change"] = Disk with { Estimate = new() { Change = true } },
        ["trained change"] = Disk with { Estimate = new() { Change = true }, Solver = Cases.Plugin("greit") },
        ["points"] = Points,
        ["solid points"] = Points with { Geometry = Cylinder.Geometry, Forward = Linear },
        ["upright disk"] = Upright,
        ["bent upright disk"] = Upright with { Estimate = Bent, Forward = Linear },
        ["regions"] = Disk with { Geometry = Script("cored-disk.geo"), Estimate = Cored },
        ["plain regions"] = Disk with
        {
            Geometry = Script("cored-disk.geo"),
            Estimate = Cored with { Logarithms = false, BackgroundDeviation = 0.1, ContactDeviation = 0.003, SizeDeviation = 0.05 },
        },
        ["flat constants"] = Disk with
        {
            Geometry = Script("cored-disk.geo"),
            Estimate = Cored with { Constants = Named(("wide", 0.1), ("size", 0.1), ("centre", 0.1)) },
        },
        ["flat constants, built-in kernel"] = Disk with
        {
            Geometry = Script("cored-plate.geo"),
            Estimate = Cored with { Constants = Named(("wide", 0.1), ("size", 0.1)) },
        },
        ["flat constants, groups"] = Disk with
        {
            Geometry = Script("cored-plate.geo"),
            Electrodes = new() { Contact = [0.01] },
            Estimate = Cored with { Constants = Named(("wide", 0.1), ("size", 0.1)) },
        },
        ["complex regions"] = Complex with { Geometry = Script("cored-disk.geo"), Estimate = Cored with { Permittivity = true } },
        ["complex bent disk"] = Complex with { Estimate = Bent with { Permittivity = true }, Noise = Disk.Noise! with { Phase = 0.01 } },
        ["complex change"] = Complex with { Estimate = Complex.Estimate with { Change = true } },
        ["complex upright disk"] = Upright with { Estimate = Complex.Estimate, Forward = Linear },
        ["solid constants"] = Tank,
        ["solid constants, built-in kernel"] = Tank with
        {
            Geometry = Script("layered-box.geo"),
            Estimate = Tank.Estimate with { Constants = Named(("half", 0.1), ("level", 0.1)) },
        },
        ["solid constants, groups"] = Tank with
        {
            Geometry = Script("plated-block.geo"),
            Electrodes = new() { Contact = [0.01] },
            Estimate = Tank.Estimate with { Constants = Named(("long", 0.1), ("level", 0.1)) },
        },
    };

    public static TheoryData<string> Names => [.. Problems.Keys];

    /// <summary>It takes the blocks and the terms from the problem, so a new one is tested with no code of its own.</summary>
    [Theory]
    [MemberData(nameof(Names))]
    public void EveryBlockIsRightToFirstOrderInEveryTerm(string name) => Assert.Empty(WrongBlocks(Problems[name]));

    [Fact]
    public void ADerivativeThatIsWrongByThreePerCentFails()
    {
        static Matrix Spoil(Matrix right) => Matrix.Of(right.Rows, right.Columns, (i, j) => 1.03 * right[i, j]);
        var source = Problems["flat constants"];
        var inGeometry = source with { Derivative = new() { Instance = new WrongDerivative("morph", Spoil, FollowsShape: true) } };
        var inConductivity = source with { Forward = new() { Instance = new WrongForward { InConductivity = Spoil } } };
        Assert.Equal(["electrodes", "constants"], WrongBlocks(inGeometry));
        Assert.Equal(["background", "conductivity", "regions"], WrongBlocks(inConductivity));
    }

    [Fact]
    public void ThoseProblemsLeaveNoBlockOut()
    {
        HashSet<Type> tested = [];
        foreach (string name in (string[])["bent disk", "flat constants", "trained change", "complex regions"])
        {
            using var open = new OpenProblem(Problems[name]);
            tested.UnionWith(open.Problem.Blocks.Free.Select(slot => slot.Block.GetType()));
        }
        Assert.Equal([.. typeof(Eit).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Engine.Block)))], tested);
    }

    /// <summary>Sampling differentiates the continuous model, so it needs a mesh that resolves the contacts.</summary>
    [Fact]
    public void SamplingIsExactToFirstOrderOnAFineMesh()
    {
        using var open = new OpenProblem(Cases.Disk with
        {
            Geometry = Cases.Script("thorax", ("perimeter", 6.0)),
            Electrodes = new() { Count = 6, Width = [0.3], Contact = [0.1] },
            Derivative = Cases.Plugin("sampling"),
            Mesh = new() { Size = 0.04, EdgeSize = 0.001, Growth = 0.25 },
        });
        double[] x = open.Random(1, 0.5, "conductivity"), direction = open.Random(3, 1, "electrodes");
        var here = open.At(x);
        double[] slope = here.Linearise().Jacobian.Times(direction);
        double[] Change(double t) => Vectors.Sum(open.At(Vectors.Sum(x, t, direction)).Residual, -1, here.Residual);
        double Remainder(double t) => Vectors.Norm(Vectors.Sum(Change(t), -t, slope));
        Assert.InRange(Math.Log2(Remainder(0.2) / Remainder(0.05)) / 2, 1.8, 2.2);
    }

    [Fact]
    public void TheCostsGradientMatchesItsDifferences()
    {
        using var open = new OpenProblem(Cases.Disk with { Data = new() { Currents = "trigonometric", Measure = "electrodes" } });
        string[] blocks = [.. open.Problem.Blocks.Free.Select(slot => slot.Name)];
        double[] x = open.Random(1, 0.05, blocks), direction = open.Random(2, 1, blocks);
        var model = open.At(x).Linearise();
        double slope = Vectors.Dot(model.Residual, model.Jacobian.Times(direction)) + Vectors.Dot(model.Penalty.Gradient, direction);
        double difference = (open.At(Vectors.Sum(x, 1e-4, direction)).Cost - open.At(Vectors.Sum(x, -1e-4, direction)).Cost) / 2e-4;
        Assert.InRange(difference / slope, 0.998, 1.002);
    }

    /// <summary>The blocks whose slope along a random direction is wrong, in the readings or in the other terms.</summary>
    private string[] WrongBlocks(EitCase source)
    {
        using var open = new OpenProblem(source);
        string[] blocks = [.. open.Problem.Blocks.Free.Select(slot => slot.Name)];
        double[] x = open.Random(1, 0.1, blocks);
        var here = open.At(x);
        var jacobian = here.Linearise().Jacobian;
        int readings = open.Problem.Statement.Data.Residual(here.Body).Length;

        bool Agrees(string block, double step)
        {
            double[] direction = open.Random(3, step, block);
            double[] Residual(double side) => open.At(Vectors.Sum(x, side, direction)).Residual;
            double[] change = Vectors.Sum(Residual(1), -1, Residual(-1));
            double[] remainder = Vectors.Sum(change, -2, jacobian.Times(direction));
            return Array.TrueForAll((Range[])[0..readings, readings..], rows =>
            {
                var (error, size) = (Vectors.Norm(remainder.AsSpan(rows)), Vectors.Norm(change.AsSpan(rows)));
                output.WriteLine($"{block}, step {step}, rows {rows}: {error:G2} of {size:G2}");
                return error <= Tolerance * size;
            });
        }
        return [.. blocks.Where(block => !Steps.Any(step => Agrees(block, step)))];
    }
}
