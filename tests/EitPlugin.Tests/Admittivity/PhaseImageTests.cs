using System.Numerics;
using static EitPlugin.Tests.Notices;
using static EitPlugin.Tests.Tissue;

namespace EitPlugin.Tests;

/// <summary>A background of 1 S/m at 10°, with one object of twice that modulus, and one of that modulus at 35°.</summary>
public sealed class PhaseImageTests
{
    private static readonly Complex Background = Polar(1, 10);
    private static readonly Lazy<Result> Both = new(() => Eit.Simulate(Truth(Background, (East, Polar(2, 10)), (West, Polar(1, 35)))));
    private static readonly Lazy<Result> Empty = new(() => Eit.Simulate(Truth(Background)));
    private static readonly Lazy<Result> Plain = new(() => Eit.Reconstruct(Model.Reading(Both.Value)));

    [Fact]
    public void TheImageHasTheRealPartThePhaseAndThePermittivity()
    {
        var result = Plain.Value;
        Assert.Empty(result.Warnings());
        Assert.InRange(result.Fit!.Misfit, 0.5, 1.3);
        ShowsBoth(result, background: 10);
        Assert.Equal(Background.Real, result.Background, 0.04);
        Assert.Equal(Polar(1, 35).Real, result.ValueAt(result.Conductivity, West), 0.12);
        Assert.Equal(Polar(1, 35).Imaginary, Unit * result.ValueAt("permittivity", West), 0.12);
        Assert.Equal(result.Conductivity, result.Fit.History[^1].Conductivity);
        double deviation = result.ValueAt("phase_uncertainty", West);
        Assert.InRange(deviation, Math.Abs(result.ValueAt("phase", West) - 35) / 2, 25 / 2.0);
        Assert.Equal(-50, result.Electrodes.Average(electrode => electrode.ContactPhase!.Value), 6.0);
        Assert.InRange(Cases.RelativeError(result.ImaginaryVoltages!.Values, Both.Value.ImaginaryVoltages!.Values), 0, 0.02);
    }

    [Fact]
    public void AnObjectThatDiffersOnlyInOneDoesNotShowInTheOther()
    {
        Result Image(Complex inside) => Eit.Reconstruct(Model.Reading(Eit.Simulate(Truth(Polar(1, 40), (East, inside)))));
        var (strong, turned) = (Image(Polar(3, 40)), Image(Polar(1, 15)));
        Assert.InRange(strong.ValueAt("modulus", East), 2.5, 5);
        Assert.All(strong.PointArrays["phase"], phase => Assert.Equal(40, phase, 1.0));
        Assert.Equal(15, turned.ValueAt("phase", East), 6.0);
        Assert.All(turned.PointArrays["modulus"], modulus => Assert.Equal(1, modulus, 0.03));
    }

    [Fact]
    public void TheOppositeConventionIsRecognised()
    {
        var result = Eit.Reconstruct(Model.Reading(Both.Value, Complex.Conjugate));
        Assert.Contains(result.Warnings(), Saying("opposite sign convention"));
        Assert.InRange(Cases.RelativeError(result.PointArrays["phase"], Plain.Value.PointArrays["phase"]), 0, 1e-5);
    }

    [Theory]
    [InlineData(24)]
    [InlineData(115)]
    public void APhaseThatNoBodyHasIsTheDevices(double degrees)
    {
        var result = Eit.Reconstruct(Model.Reading(Both.Value, z => z * Polar(1, degrees)));
        Assert.Contains("taken as the device's own", Assert.Single(result.Warnings()));
        ShowsBoth(result, background: 0);
    }

    [Fact]
    [Trait("Category", "Long")]
    public void AStatedDeviceGivesTheBodysOwnPhaseAndReadingsLikeItsOwn()
    {
        var source = Model.Reading(Both.Value, z => Complex.Conjugate(z) * Polar(1, -70));
        var result = Eit.Reconstruct(source with { Data = source.Data with { DevicePhase = -70, Conjugate = true } });
        Assert.Empty(result.Warnings());
        Assert.InRange(Cases.RelativeError(result.PointArrays["phase"], Plain.Value.PointArrays["phase"]), 0, 1e-5);
        Assert.InRange(Cases.RelativeError(result.Fit!.ImaginaryMeasured!.Values, source.Data.Imaginary!.Values!.Values), 0, 1e-12);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AReferenceTakesUpTheDevicesPhase(bool isChange)
    {
        var source = Model.Reading(Both.Value, z => z * Polar(1, 115), reference: Empty.Value);
        var result = Eit.Reconstruct(source with { Estimate = source.Estimate with { Change = isChange } });
        Assert.Empty(result.Warnings());
        ShowsBoth(result, background: 0);
        Assert.Equal(25, result.ValueAt("phase_change", West), 7.0);
        Assert.Equal(1, result.ValueAt("change", East), 0.45);
    }

    [Theory]
    [InlineData("matern")]
    [InlineData("total-variation")]
    [Trait("Category", "Long")]
    public void OtherPriorsServeThePhaseToo(string prior) =>
        ShowsBoth(Eit.Reconstruct(Model.Reading(Both.Value) with { Prior = Cases.Plugin(prior) }), background: 10);

    [Fact]
    [Trait("Category", "Long")]
    public void ObjectsHaveTheirRealPartAndPhase()
    {
        var simulated = Eit.Simulate(Truth(Background, (East, Polar(2.5, 45))));
        var source = Model.Reading(simulated) with { Prior = Cases.Plugin("objects"), Mesh = new() };
        var found = Assert.Single(Eit.Reconstruct(source).Objects!);
        Assert.Equal(45, found.Phase!.Value, 7.0);
        Assert.Equal(Polar(2.5, 45).Real, found.Conductivity, 0.35);
    }

    [Fact]
    public void ARegionHasItsRealPartAndPhaseWithinTheirUncertainties()
    {
        using var scratch = new Scratch();
        var core = Polar(0.3, 40);
        string spelled = FormattableString.Invariant($"core = {{ conductivity = {core.Real}, permittivity = {core.Imaginary / Unit} }}");
        scratch.Write("case.toml", $"[geometry]\nscript = 'disk'\n[target]\nregions = {{ {spelled} }}");
        var (target, geometry) = (Eit.Load(scratch.PathOf("case.toml")).Target, Layered.Script("cored-disk.geo"));
        var simulated = Eit.Simulate(Truth(1) with { Geometry = geometry, Target = target });
        var estimate = Layered.Alone with { Permittivity = true, Regions = Layered.Named(("core", 1)) };
        var estimates = Eit.Reconstruct(Model.Reading(simulated) with { Geometry = geometry, Estimate = estimate }).Estimates;
        foreach (var (group, truth) in new[] { ("regions", core.Real), ("region_phases", 40) })
        {
            var found = estimates.Single(one => one.Group == group);
            Assert.InRange(found.Uncertainty!.Value, 1e-4 * truth, 0.05 * truth);
            Assert.Equal(truth, found.Value, 3 * found.Uncertainty.Value);
        }
    }

    [Theory]
    [InlineData("one-step")]
    [InlineData("gauss-newton")]
    [Trait("Category", "Long")]
    public void EachFrameOfASeriesHasItsOwnPhase(string solver)
    {
        Matrix Frames(Func<Result, Matrix> part) => Engine.Stack.Rows([part(Empty.Value), part(Both.Value)]);
        var data =
            Model.Data with { Voltages = Frames(one => one.Voltages!), Imaginary = Frames(one => one.ImaginaryVoltages!), Series = true };
        var result = Eit.Reconstruct(Model with { Data = data, Solver = Cases.Plugin(solver) });
        double[][] phases = result.Series!.Phases!([0, 1]);
        Assert.Equal(10, result.ValueAt(phases[0], West), 3.0);
        Assert.Equal(35, result.ValueAt(phases[1], West), 7.0);
        Assert.Equal(Polar(1, 35).Real, result.ValueAt(result.Frames[1].Conductivity, West), 0.15);
    }

    private static void ShowsBoth(Result result, double background)
    {
        Assert.InRange(result.ValueAt("modulus", East), 1.7, 2.8);
        Assert.InRange(result.ValueAt("modulus", West), 0.85, 1.15);
        Assert.Equal(background, result.ValueAt("phase", East), 4.0);
        Assert.Equal(background + 25, result.ValueAt("phase", West), 7.0);
        Assert.Equal(background, result.ValueAt("phase", North), 4.0);
    }
}
