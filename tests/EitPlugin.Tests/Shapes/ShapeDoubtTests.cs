namespace EitPlugin.Tests;

public class ShapeDoubtTests
{
    private static readonly EitCase Disk =
        Cases.Disk with { Estimate = new() { Shape = true }, Mesh = new() { Size = 0.15, EdgeSize = 0.15, ImageSize = 0.08 } };
    private static readonly Lazy<EitCase> Measured = new(() => Disk.Measuring(Cases.Disk));

    public static TheoryData<string, string[]> Refusals => new()
    {
        { "only in 3D", ["geometry.script=disk", "estimate.girths=[6.3]"] },
        { "needs electrodes that move", ["geometry.script=disk", "estimate.shape_method=conformal", "estimate.electrodes=false"] },
        { "Use \"morph\"", ["geometry.script=disk", "estimate.shape_method=boundary", "derivative.plugin=sampling"] },
        { "a solver that iterates", ["geometry.script=disk", "solver.plugin=one-step"] },
        { "with [data] reference", ["geometry.script=disk", "estimate.shape_method=refined",
            "data.reference=[[2,-1,0,-1],[-1,2,-1,0],[0,-1,2,-1],[-1,0,-1,2]]"] },
        { "needs a flat body", ["estimate.shape_method=refined"] },
        { "has 2 values, but the electrodes lie in 1", ["estimate.girths=[6, 6]"] },
        { "within a factor of 2", ["estimate.girths=[630]"] },
        { "from 1 to 4", ["estimate.tape=[[1, 5, 1.5]]"] },
        { "within a factor of 2", ["estimate.tape=[[1, 2, 157]]"] },
    };

    [Fact]
    public void EightElectrodesAreTooFew()
    {
        var few = Disk with { Electrodes = Disk.Electrodes with { Count = 8 } };
        AssertDoubts("8 electrodes are too few", few.Measuring(few with { Mesh = new() }));
    }

    [Fact]
    public void AMisfitFarAboveTheNoiseIsDoubted() =>
        AssertDoubts("misfit is far above", Measured.Value with { Noise = new() { OfRange = 1e-5 }, Solver = Cases.Plugin(null, ("iterations", 3)) });

    /// <summary>The electrodes are even, but the tape says that two gaps make up most of the way round, and their lobes meet.</summary>
    [Fact]
    public void AWrongTapeMakesAnOutlineThatCrossesItself()
    {
        double[] gaps = [.. Enumerable.Range(0, 16).Select(m => m is 0 or 3 ? 2.3 : 0.12)];
        AssertDoubts("crosses itself", Measured.Value with
        {
            Electrodes = new() { Distances = [.. gaps.Select((_, m) => gaps[..m].Sum())], Width = [0.06] },
            Estimate = new() { Shape = true, TapeDeviation = 0.001, ShapeDeviation = 1, PositionDeviation = 1 },
        });
    }

    [Theory]
    [MemberData(nameof(Refusals))]
    public void SettingsThatCannotWorkAreRefusedWithTheirCause(string cause, string[] settings)
    {
        using var scratch = new Scratch();
        string path = scratch.Write("case.toml", """
            geometry = { script = "cylinder", radius = 1, height = 1 }
            electrodes = { count = 4, width = 0.4 }
            data = { voltages = [[2, -1, 0, -1], [-1, 2, -1, 0], [0, -1, 2, -1], [-1, 0, -1, 2]], currents = "adjacent", measure = "adjacent" }
            mesh = { size = 0.4, growth = 1 }
            estimate = { shape = true }
            """);
        Assert.Contains(cause, Assert.Throws<InputException>(() => Eit.Reconstruct(Eit.Load(path, settings))).Message);
    }

    private static void AssertDoubts(string cause, EitCase source) => Assert.Contains(Eit.Reconstruct(source).Notices,
        notice => notice.IsWarning && notice.Text.Contains("cannot be trusted", StringComparison.Ordinal)
            && notice.Text.Contains(cause, StringComparison.Ordinal));
}
