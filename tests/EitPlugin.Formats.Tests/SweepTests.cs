namespace EitPlugin.Formats.Tests;

/// <summary>Each frequency has a body of its own, by its seed.</summary>
public sealed class SweepTests : Bench
{
    private static readonly int[] Kilohertz = [100, 1, 10];

    [Fact]
    public void AColumnOfFrequenciesGivesEachItsReadingsUnderOneProtocol()
    {
        // The current differs between frequencies, and one of them lacks a reading.
        string Line(int f, int p, int k) => (f, p, k) == (10, 0, 5) ? ""
            : $"{f},{p + 1},{(p + 1) % Count + 1},{k + 1},{(k + 1) % Count + 1},{f},{f * At(f)[p, k]:R},{-0.1 * f * At(f)[p, k]:R}\n";
        string text = "frequency [kHz],A,B,M,N,I,Re,Im\n" + string.Concat(
            from f in Kilohertz from p in Enumerable.Range(0, Count) from k in Enumerable.Range(0, Count) select Line(f, p, k));
        var data = ReadBoth(new() { Voltages = Scratch.Write("v.csv", text), Sweep = true });

        Assert.Equal([1e3, 1e4, 1e5], data.Sweep.Select(each => each.Frequency));
        Assert.All(data.Sweep, each =>
        {
            var expected = At((int)(each.Frequency!.Value / 1000));
            expected[0, 5] = double.NaN;
            Same(expected, each.Voltages);
            Same(Patterns.Scaled(expected, -0.1), each.Imaginary);
            Assert.Same(data.Protocol, each.Protocol);
        });
        Assert.Equal(1e3, data.Frequency);
    }

    [Fact]
    public void FramesMayBeFrequenciesAndOneOfThemTheReference()
    {
        var data = Read(Frames() with { ReferenceFrequency = 1000, Frequency = 1e5 });
        Assert.Equal([1e4, 1e5], data.Sweep.Select(each => each.Frequency));
        Assert.Equal((1e5, 1e3), (data.Frequency, data.ReferenceFrequency));
        Same(At(100), data.Voltages);
        Same(At(10), data.Sweep[0].Voltages);
        Assert.All(data.Sweep, each => Same(At(1), each.Reference));
    }

    [Fact]
    public void WhatNamesNoFrequencyOfTheFileIsRefused()
    {
        Refused(() => Read(Frames() with { Frequencies = [1, 2] }), "[data] frequencies", "3 frames");
        Refused(() => Read(Frames() with { Frequencies = [1, 2, 1] }), "twice");
        Refused(() => Read(Frames() with { Frequencies = null, Sweep = true }), "[data] sweep", "names no frequencies");
        Refused(() => Read(Frames() with { ReferenceFrequency = 5 }), "[data] reference_frequency", "100000, 1000");
        Refused(() => Read(Frames() with { Frequency = 5 }), "[data] frequency:");
        Refused(() => Read(Frames() with { Frequency = 1000, ReferenceFrequency = 1000 }), "is that of the reference");
        Refused(() => Read(Frames() with { Series = true }), "series");
    }

    [DataFact]
    public void ASciospecSweepHasWhatEachFrequencyHasAlone()
    {
        string folder = MeasuredData.PathOf("sciospec/sweep3");
        var data = new DataSettings { Voltages = folder, Driven = true, KeepFaulty = true, Measure = "electrodes" };
        var sweep = ReadBoth(data with { Sweep = true }, electrodes: 32).Sweep;
        Assert.Equal([1000.0, 1500, 2000], sweep.Select(each => each.Frequency));
        Same(ReadBoth(data with { Frequency = 1500 }, electrodes: 32).Imaginary!, sweep[1].Imaginary);
        Assert.NotEqual(sweep[0].Imaginary!.Values, sweep[1].Imaginary!.Values);
        Refused(() => Read(data with { Frequency = 1000, ReferenceFrequency = 1000 }, electrodes: 32), "nothing would change");
    }

    private static Matrix At(int kilohertz) => Readings(seed: kilohertz);

    private static DataSettings Frames() => Adjacent with
    {
        Voltages = new Matrix(3 * Count, Count, [.. Kilohertz.SelectMany(f => At(f).Values)]),
        Frequencies = [.. Kilohertz.Select(f => 1000.0 * f)],
    };
}
