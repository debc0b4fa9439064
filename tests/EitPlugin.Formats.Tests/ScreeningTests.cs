namespace EitPlugin.Formats.Tests;

public sealed class ScreeningTests : Bench
{
    public static TheoryData<string, string> Protocols => new()
    {
        { "adjacent", "adjacent" }, { "skip-2", "adjacent" }, { "adjacent", "electrodes" }, { "trigonometric", "electrodes" },
    };

    [Fact]
    public void ForLikePairsTheErrorIsTheAsymmetry()
    {
        var readings = Undriven(Readings(noise: 0.01));
        double asymmetry = Reciprocity.Norm(Matrix.Of(16, 16, (p, k) => readings[p, k] - readings[k, p])) / Reciprocity.Norm(readings);
        Assert.Equal(asymmetry, Read(Adjacent with { Voltages = readings }).Reciprocity!.Value, 0.01 * asymmetry);
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public void TheNoiseThatWasAddedIsFound(string currents, string measure)
    {
        var (exact, random) = (Readings(currents, measure), new Random(5));
        double range = exact.Values.Max() - exact.Values.Min();
        var noisy = Matrix.Of(exact.Rows, exact.Columns, (p, k) =>
            exact[p, k] + (2 * random.Next(2) - 1) * double.Hypot(0.015 * exact[p, k], 0.003 * range));
        Assert.InRange(Read(new() { Currents = currents, Measure = measure, Voltages = noisy }).Noise!.Relative, 0.012, 0.018);
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public void NoiseAloneIsNeverTakenForAFault(string currents, string measure)
    {
        for (int seed = 0; seed < 24; seed++)
        {
            var readings = Readings(currents, measure, noise: new[] { 0, 0.001, 0.01, 0.05 }[seed % 4], seed);
            Same(readings, Read(new() { Currents = currents, Measure = measure, Voltages = readings }).Voltages);
        }
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public void LooseElectrodesAreNamedAndLeftOut(string currents, string measure)
    {
        var (readings, random) = (Readings(currents, measure, noise: 0.002), new Random(2));
        var read = Patterns.Named(measure, Count, cause => new(cause));
        double size = readings.Values.Max();
        foreach (int loose in new[] { 4, 11 })
            for (int p = 0; p < readings.Rows; p++)
            {
                double stray = size * (random.NextDouble() - 0.5);
                for (int k = 0; k < readings.Columns; k++)
                    readings[p, k] += stray * read[k, loose];
            }
        var settings = new DataSettings { Currents = currents, Measure = measure, Voltages = readings };
        var data = Read(settings);
        Assert.Equal([4, 11], data.Excluded);
        Assert.InRange(data.Reciprocity!.Value, 0, 0.01);
        Assert.Contains("electrode 5", Said);
        Same(readings, Read(settings with { KeepFaulty = true }).Voltages);
    }

    [Fact]
    public void ClippedReadingsAreLeftOut()
    {
        var readings = Readings(noise: 0.002);
        double ceiling = 0.7 * readings[0, 0];
        var data = Read(Adjacent with { Voltages = Matrix.Of(16, 16, (p, k) => Math.Min(readings[p, k], ceiling)) });
        Same(Matrix.Of(16, 16, (p, k) => p == k ? double.NaN : readings[p, k]), data.Voltages);
        Assert.Contains("clipped", Said);
    }

    [Fact]
    public void ErrorsThatTheReferenceSharesDoNotCount()
    {
        Matrix Offset(Matrix readings) => Matrix.Of(16, 16, (p, k) => readings[p, k] + 0.05 * Math.Sin(k));
        var data = Adjacent with { Voltages = Offset(Readings(seed: 1)) };
        Assert.InRange(Read(data).Reciprocity!.Value, 0.01, 1);
        Assert.InRange(Read(data with { Reference = Offset(Readings(seed: 2)) }).Reciprocity!.Value, 0, 1e-5);
    }

    [Fact]
    public void AProtocolThatReadsNothingTwiceCannotBeTested()
    {
        var readings = Undriven(Readings(noise: 0.05));
        Assert.Null(Read(Adjacent with { Voltages = Matrix.Of(16, 16, (p, k) => k > p ? readings[p, k] : double.NaN) }).Reciprocity);
    }
}
