using System.Text.Json.Nodes;
using static EitPlugin.Tests.Notices;
using static EitPlugin.Tests.Tissue;

namespace EitPlugin.Tests;

/// <summary>One object has the background's spectrum at three times its size, and the other is far more capacitive.</summary>
public sealed class SweepTests
{
    private static readonly DataSettings Sweep = Cases.Disk.Data with { Frequencies = [Hertz / 10, Hertz, Hertz / 2] };

    /// <summary>Electrode 3 is a quarter of a spacing from where the model has it.</summary>
    private static readonly Lazy<Result> Simulated = new(() =>
    {
        var truth = Truth(Polar(1, 15), (East, Polar(3, 15)), (West, Polar(1.2, 50)));
        double[] distances = [.. Enumerable.Range(0, 12).Select(m => Math.Tau / 12 * (m == 2 ? 2.25 : m))];
        return Eit.Simulate(truth with { Data = Sweep, Electrodes = truth.Electrodes with { Count = null, Distances = distances } });
    });

    [Fact]
    public void EachFrequencyHasItsImageOnTheGeometryOfOne()
    {
        var result = Eit.Reconstruct((Model with { Data = Sweep }).Reading(Simulated.Value));
        Assert.Equal(Status.Converged, result.Fit!.Outcome.Status);
        // With the electrode in the model's place, the other frequencies would warn of their residuals.
        Assert.Empty(result.Warnings());
        Assert.Equal([Hertz / 10, Hertz / 2, Hertz], result.Spectrum.Select(image => image.Frequency));
        foreach (var image in result.Spectrum)
        {
            double True(double degrees) => double.RadiansToDegrees(Math.Atan(image.Frequency / Hertz * double.TanPi(degrees / 180)));
            Assert.Equal(True(50), result.ValueAt(image.PointArrays["phase"], West), 0.3 * True(50));
            Assert.Equal(True(15), result.ValueAt(image.PointArrays["phase"], North), 0.12 * True(50));
            Assert.Equal(Polar(1.2, 50).Imaginary, Unit * result.ValueAt(image.PointArrays["permittivity"], West), 0.3);
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void TheWeightedDifferenceShowsOnlyWhatHasAnotherSpectrum(bool isComplex)
    {
        // The background and one object gain 40 % between the two frequencies, and the other doubles and turns.
        var low = Eit.Simulate(Truth(1, (East, 3), (West, 1)) with { Noise = Model.Noise });
        var high = Eit.Simulate(Truth(Polar(1.4, 20), (East, Polar(4.2, 20)), (West, Polar(2.1, isComplex ? 40 : 20))));
        var source = Model.Reading(high, reference: low);
        var result = Eit.Reconstruct(source with
        {
            Data = source.Data with { ReferenceFrequency = Hertz / 100 },
            Estimate = new() { Permittivity = isComplex },
        });
        Assert.Equal(Status.Converged, result.Fit!.Outcome.Status);
        double turned = isComplex ? double.CosPi(40 / 180.0) / double.CosPi(20 / 180.0) : 1;
        Assert.Equal(1.5 * turned - 1, result.ValueAt("change", West), 0.15);
        Assert.Equal(0, result.ValueAt("change", East), 0.07);
        Assert.Equal(0, result.ValueAt("change", North), 0.07);
        if (!isComplex)
            return;
        Assert.Equal(20, result.ValueAt("phase_change", West), 6.0);
        Assert.Equal(0, result.ValueAt("phase_change", East), 4.0);
    }

    [Fact]
    [Trait("Category", "Long")]
    public void AFrequencyThatNoBodyFitsIsLeftOutByName()
    {
        var source =
            (Model with { Data = Sweep with { Signs = ReadingSigns.AsGiven }, Estimate = Layered.Alone }).Reading(Simulated.Value);
        Vectors.Scale(source.Data.Voltages!.Values!.Values.AsSpan(^144..), -1);
        var result = Eit.Reconstruct(source);
        Assert.Equal([Hertz / 10, Hertz], result.Spectrum.Select(image => image.Frequency));
        Assert.Contains(result.Warnings(), Saying("At 50000 Hz: This frequency is left out"));
    }

    /// <summary>
    /// A tank of water has one conductivity from 1 to 2 kHz, and next to no phase. This device is poor, so the bounds are
    /// wide.
    /// </summary>
    [DataFact]
    [Trait("Category", "Long")]
    public void ASciospecSweepOfWaterGivesOneImageThreeTimes()
    {
        var result = Eit.Reconstruct(new EitCase
        {
            Geometry = Cases.Script("disk", ("radius", 0.1)) with { Height = 0.05 },
            Electrodes = new() { Count = 32, Width = [0.008] },
            Data = new() { Voltages = MeasuredData.PathOf("sciospec/sweep3"), Sweep = true },
            Estimate = new() { Permittivity = true },
        });
        Assert.Equal([1000, 1500, 2000], result.Spectrum.Select(image => image.Frequency));
        Assert.All(result.Spectrum, image => Assert.InRange(Cases.RelativeError(image.Conductivity, result.Conductivity), 0, 0.25));
        Assert.All(result.Spectrum.Skip(1), image => Assert.InRange(image.PointArrays["phase"].Max(Math.Abs), 0, 5));
    }

    [Fact]
    [Trait("Category", "Long")]
    public void TheTutorialRuns()
    {
        using var scratch = new Scratch();
        Tutorial.Follow("docs/admittivity.md", scratch);
        foreach (string folder in (string[])["sweep", "difference"])
        {
            var summary = JsonNode.Parse(File.ReadAllText(scratch.PathOf($"{folder}/summary.json")))!;
            Assert.Equal(("converged", "good"), ((string)summary["status"]!, (string)summary["fit"]!));
            Assert.Empty(summary["warnings"]!.AsArray());
        }
    }
}
