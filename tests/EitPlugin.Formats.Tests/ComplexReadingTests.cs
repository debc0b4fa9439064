using System.Numerics;

namespace EitPlugin.Formats.Tests;

/// <summary>The body conducts as one and stores charge as another, so the imaginary parts are no multiple of the real ones.</summary>
public sealed class ComplexReadingTests : Bench
{
    private static readonly Matrix Real = Readings(), Imaginary = Patterns.Scaled(Readings(seed: 2), -0.3);

    [Theory]
    [InlineData("", "({0}{1:+0.0##############e0;-0.0##############e0}j)")]
    [InlineData("", "{0}{1: + 0.0##############e0; - 0.0##############e0}i")]
    [InlineData("", "{0}{1: + 0.0##############e0; - 0.0##############e0}im")]
    [InlineData("", "{0}{1:+0.0##############E0;-0.0##############E0}I")]
    [InlineData("Re,Im", "{0},{1}")]
    [InlineData("in-phase,quadrature", "{0},{1}")]
    [InlineData("magnitude,phase [deg]", "{2},{3}")]
    public void BothPartsAreKeptHoweverTheyAreSpelled(string header, string format)
    {
        string Cell(double re, double im) =>
            string.Format(null, format, re, im, double.Hypot(re, im), double.RadiansToDegrees(Math.Atan2(im, re)));
        string[] cells = [.. Real.Values.Zip(Imaginary.Values, Cell)];
        foreach (int width in new[] { 1, Count })
        {
            var lines = cells.Chunk(width).Prepend([.. Enumerable.Repeat(header, header == "" ? 0 : width)]);
            string text = string.Join('\n', lines.Select(line => string.Join(',', line)));
            AssertBoth(ReadBoth(Adjacent with { Voltages = Scratch.Write("v.csv", text) }));
        }
    }

    [Theory]
    [InlineData("(nan+nanj)")]
    [InlineData("(nan+0j)")]
    [InlineData("NaN + NaNi")]
    public void AComplexNaNWasNotMeasured(string gap)
    {
        var cells = Real.Values.Zip(Imaginary.Values, (re, im) => $"{re:R}+{im:R}i").Select((cell, n) => n == 20 ? gap : cell);
        string text = string.Join('\n', cells.Chunk(Count).Select(row => string.Join(' ', row)));
        var data = ReadBoth(Adjacent with { Voltages = Scratch.Write("v.txt", text) });
        Assert.Equal([Imaginary.Values[19], double.NaN, Imaginary.Values[21]], data.Imaginary!.Values[19..22]);
    }

    [Theory]
    [InlineData("v.txt", "magnitudes: {0}\nphases (mrad): {1}\n")]
    [InlineData("v.json", "{{\"magnitude\": [{0}], \"phase_mrad\": [{1}]}}")]
    public void PhasesOnOtherLinesAreUsedOnlyWhenTheyAreImaged(string name, string format)
    {
        Complex[] readings = [.. Real.Values.Zip(Imaginary.Values, (re, im) => new Complex(re, im))];
        string text = string.Format(null, format,
            string.Join(", ", readings.Select(z => z.Magnitude)), string.Join(", ", readings.Select(z => 1000 * z.Phase)));
        var data = Adjacent with { Voltages = Scratch.Write(name, text) };
        AssertBoth(ReadBoth(data));
        Assert.Equal(readings[5].Magnitude, Read(data).Voltages[0, 5]);
    }

    [Fact]
    public void ASecondTableFollowsTheLayoutAndTheUnitOfTheFirst()
    {
        static Matrix Rotating(Matrix full) => Matrix.Of(Count, Count - 3, (p, k) => 1000 * full[p, (p + 2 + k) % Count]);
        var data = ReadBoth(Adjacent with { Voltages = Rotating(Real), Imaginary = Rotating(Imaginary), VoltageUnit = "mV" });
        Same(Undriven(Real), data.Voltages);
        Same(Undriven(Imaginary), data.Imaginary);
        AssertBoth(ReadBoth(Adjacent with
        {
            Voltages = Scratch.Write("re.csv", "# in uV\n" + Csv(Patterns.Scaled(Real, 1e6))),
            Imaginary = Scratch.Write("im.csv", "# in mV\n" +
                Csv(Patterns.Scaled(Imaginary, 1000)).Replace("\n", ",\n", StringComparison.Ordinal)),
        }));
    }

    [Fact]
    public void AListTakesAColumnOrAListInItsOwnOrder()
    {
        string List(Matrix values, IEnumerable<int> order) => "A,B,M,N,V\n" + string.Concat(order.Select(n =>
            $"{n / Count + 1},{(n / Count + 1) % Count + 1},{n % Count + 1},{(n + 1) % Count + 1},{values.Values[n]:R}\n"));
        var all = Enumerable.Range(0, Count * Count);
        var data = new DataSettings { Voltages = Scratch.Write("re.csv", List(Real, all)) };
        AssertBoth(ReadBoth(data with { Imaginary = new Matrix(Count * Count, 1, Imaginary.Values) }));
        AssertBoth(ReadBoth(data with { Imaginary = Scratch.Write("im.csv", List(Imaginary, all)) }));
        Refused(() => ReadBoth(data with { Imaginary = Scratch.Write("im.csv", List(Imaginary, all.Reverse())) }), "line 2", "one order");
    }

    [Fact]
    public void TheReferenceAndEachFrameHaveBothPartsWithTheSameGaps()
    {
        static Matrix Frames(Matrix one) => Matrix.Of(3, Count * Count, (frame, n) => (frame + 1) * one.Values[n]);
        var parts = Frames(Imaginary);
        parts[0, 5] = double.NaN;
        var recording = Adjacent with { Voltages = Frames(Real), Imaginary = parts };
        var data = ReadBoth(recording with { ReferenceFrames = [1], Frames = [2, 3], Series = true });
        Matrix Expected(Matrix one, double factor) => Matrix.Of(Count, Count, (p, k) => (p, k) == (0, 5) ? double.NaN : factor * one[p, k]);
        Same(Expected(Real, 2.5), data.Voltages);
        Same(Expected(Imaginary, 2.5), data.Imaginary);
        Same(Expected(Imaginary, 1), data.ReferenceImaginary);
        Same(Expected(Imaginary, -3), data.Select((_, _, value) => -value).Frames[1].Imaginary);
    }

    [Fact]
    public void ALooseElectrodeIsFoundWhereTheRealPartsAreOnlyNoise()
    {
        var (random, sound) = (new Random(1), Readings(noise: 0.001));
        double[] strays = [.. Enumerable.Range(0, Count).Select(_ => random.NextDouble() - 0.5)];
        var loose = Matrix.Of(Count, Count, (p, k) => sound[p, k] + strays[p] * (k == 4 ? -1 : k == 5 ? 1 : 0));
        var noise = Matrix.Of(Count, Count, (_, _) => 1e-4 * (random.NextDouble() - 0.5));
        var data = ReadBoth(Adjacent with { Voltages = noise, Imaginary = loose, Layout = DataLayout.PatternRows, Order = ReadingOrder.Fixed });
        Assert.Equal([5], data.Excluded);
        Assert.True(double.IsNaN(data.Imaginary![0, 4]));
    }

    [Theory]
    [InlineData(-20, true)]
    [InlineData(3, false)]
    public void APhaseThatIsNotImagedIsReportedAndALargeOneIsNoted(double degrees, bool isNoted)
    {
        var (sin, cos) = double.SinCosPi(degrees / 180);
        var data = Adjacent with { Voltages = Patterns.Scaled(Real, cos), Imaginary = Patterns.Scaled(Real, sin) };
        Assert.Contains($"Phase: the readings share {degrees:0.0}°, and scatter by 0.0° about that",
            Inspector.OfCase(new() { Data = data }, Count, Log));
        Assert.Equal(isNoted, Said.Contains("phase of about 20°, which is ignored", StringComparison.Ordinal));
        Assert.Null(Read(data).Imaginary);
    }

    [Fact]
    public void WhatIsNoPairOfPartsIsRefused()
    {
        var data = Adjacent with { Voltages = Real };
        Refused(() => ReadBoth(data), "[estimate] permittivity", "no imaginary parts");
        Refused(() => ReadBoth(data with { Imaginary = Imaginary, Reference = Real }), "reference_imaginary");
        Refused(() => ReadBoth(data with { Imaginary = new Matrix(Count, 13) }), "[data] imaginary", "16 × 13");
        string spoiled = Csv(Imaginary).Replace($"{Imaginary[3, 4]}", "#DIV/0!", StringComparison.Ordinal);
        Refused(() => ReadBoth(data with { Imaginary = Scratch.Write("i.csv", spoiled) }), "i.csv", "not a number");
        string noPhases = "magnitude,phase [deg]\n" + string.Concat(Real.Values.Select(volts => $"{volts},\n"));
        Refused(() => ReadBoth(data with { Voltages = Scratch.Write("m.csv", noPhases) }), "no imaginary parts");
        Refused(() => ReadBoth(data with { Imaginary = Real }), "the very numbers");
        Refused(() => ReadBoth(data with { Imaginary = Scratch.Write("p.csv", "# phase in deg\n" + Csv(Imaginary)) }), "holds phases");
        Refused(() => ReadBoth(data with { Voltages = Scratch.Write("z.csv", "1+2j,3\n"), Imaginary = Imaginary }), "already");
    }

    [DataFact]
    public void CrTomosPhasesGiveTheImaginaryParts()
    {
        var data = ReadBoth(new() { Voltages = MeasuredData.PathOf("rhizotron/volt.dat"), KeepFaulty = true }, electrodes: 38);
        int at = Array.FindIndex(data.Voltages.Values, ohms => Math.Abs(ohms - 838.92305) < 1e-4);
        Assert.Equal(838.923062 * -0.183704e-3, data.Imaginary!.Values[at], 1e-6);
    }

    private static void AssertBoth(Measurements data)
    {
        Same(Real, data.Voltages, 1e-9);
        Same(Imaginary, data.Imaginary, 1e-9);
    }
}
