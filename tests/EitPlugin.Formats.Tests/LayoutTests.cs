namespace EitPlugin.Formats.Tests;

public sealed class LayoutTests : Bench
{
    private static readonly Matrix Full = Readings(noise: 0.003);

    [Theory]
    [InlineData(false, 208, false)]
    [InlineData(true, 208, false)]
    [InlineData(true, 1, false)]
    [InlineData(false, 16, false)]
    [InlineData(true, 16, true)]
    public void ReciprocitySettlesTheOrderOfUndrivenReadings(bool rotating, int rows, bool transposed)
    {
        var table = new Matrix(rows, 208 / rows, Listed(Full, rotating));
        Same(Undriven(Full), ReadText(Csv(transposed ? table.Transposed() : table)).Voltages);
        Assert.Contains(rotating ? "rotates" : "fixed", Said);
    }

    [Fact]
    public void TheOrderIsSettledWithoutSignsAndWithOppositeDrives()
    {
        var opposite = Readings("opposite", noise: 0.003);
        static bool Driven(int p, int k) => (k - p + Count + 1) % 8 < 2;
        double[] listed = [.. Enumerable.Range(0, 256).Select(n => (p: n / 16, k: (n / 16 + n) % 16))
            .Where(s => !Driven(s.p, s.k)).Select(s => Math.Abs(opposite[s.p, s.k]))];
        Same(Matrix.Of(16, 16, (p, k) => Driven(p, k) ? double.NaN : Math.Abs(opposite[p, k])),
            Read(Adjacent with { Currents = "opposite", Voltages = new Matrix(192, 1, listed) }).Voltages);
    }

    [Fact]
    public void AnOrderThatCannotBeSettledNamesBothAndTheKey()
    {
        var random = new Random(1);
        var noise = Adjacent with { Voltages = Matrix.Of(208, 1, (_, _) => random.NextDouble() - 0.5) };
        Refused(() => Read(noise), "fixed order", "rotates", "[data] order");
        Assert.Equal(noise.Voltages.Values![13, 0], Read(noise with { Order = ReadingOrder.Rotating, KeepFaulty = true }).Voltages[1, 3]);
    }

    [Fact]
    public void ASquareTableWithPatternsInColumnsIsNoticed()
    {
        var potentials = Readings(measure: "electrodes", noise: 0.003);
        Same(potentials, ReadText(Csv(potentials.Transposed()), Adjacent with { Measure = "electrodes" }).Voltages);
    }

    [Theory]
    [InlineData(16, true)]
    [InlineData(16, false)]
    [InlineData(5, true)]
    public void FramesAreChosenAveragedOrKeptAsASeries(int frames, bool inColumns)
    {
        double[] one = Listed(Full, rotating: true);
        var table = Matrix.Of(frames, 208, (frame, n) => (frame + 1) * one[n]);
        var data = Adjacent with { Voltages = inColumns ? table.Transposed() : table };
        Matrix Times(double factor) => Patterns.Scaled(Undriven(Full), factor);

        Same(Times(3), Read(data with { Frames = [3] }).Voltages);
        var series = Read(data with { Frames = [3, 5], ReferenceFrames = [1, 2], Series = true });
        Same(Times(4), series.Voltages);
        Same(Times(1.5), series.Reference);
        Same(Times(5), series.Frames.Single(frame => frame.Number == 5).Voltages);
        Assert.DoesNotContain("the first is used", Said);
        Same(Times(1), Read(data).Voltages);
        Assert.Contains("the first is used", Said);
        Refused(() => Read(data with { Frames = [2, 99] }), "[data] frames", $"numbered 1 to {frames}");
    }

    [Fact]
    public void ATableForOtherElectrodesIsNotTakenForFrames() =>
        Refused(() => Read(Adjacent with { Voltages = new Matrix(1024, 1, Readings(count: 32).Values) }), "1024 × 1", "16 patterns × 16");

    [Theory]
    [InlineData("A,B,M,N,V,I\n", 1, 1)]
    [InlineData("", 0, 1)]
    [InlineData("C1,C2,P1,P2,U (mV),current_mA\n", 1, 1000)]
    public void QuadrupolesComeInAnyOrderAndAtAnyCurrent(string header, int first, double scale)
    {
        int[] places = [.. Enumerable.Range(0, 256).Where(n => !IsDriven(n / 16, n % 16))];
        new Random(3).Shuffle(places);
        var rows = places.SelectMany(n => new double[] { n / 16 + first, (n / 16 + 1) % 16 + first, n % 16 + first, (n + 1) % 16 + first }
            .Concat(new[] { Full.Values[n], 1 }.Select(value => scale * 0.001 * (1 + n % 3) * value)));
        var data = ReadText(header + Csv(new Matrix(208, 6, [.. rows])), new DataSettings());
        Same(Undriven(Full), Matrix.Of(16, 16, (p, k) => data.Voltages[p, k] / data.Protocol.Currents[p, p]));
        Assert.InRange(data.Protocol.Currents[0, 0], 0.001, 0.003);
    }

    [Fact]
    public void EidorsStimulationGivesTheProtocolAndTheOrder()
    {
        var full = Readings(count: 8);
        double[] listed = [.. Listed(full, rotating: false).Select(value => -0.01 * value)];
        var data = Read(new DataSettings { Currents = Sample("eidors.mat"), Voltages = new Matrix(40, 1, listed) }, electrodes: 8);
        Assert.Equal([-0.01, 0.01, 0], data.Protocol.Currents.Values[..3]);
        Assert.Equal(listed[0], data.Voltages[0, 0]);
        Assert.InRange(data.Reciprocity!.Value, 0, 1e-5);
    }

    [Fact]
    public void UnitsAmplitudeReferenceAndExclusionApplyTogether()
    {
        var data = Read(Adjacent with
        {
            Voltages = Full,
            Reference = Undriven(Full),
            Amplitude = 2,
            CurrentUnit = "mA",
            VoltageUnit = "uV",
            Exclude = [1]
        });
        Same(Matrix.Of(16, 16, (p, k) => p is 0 or 15 || k is 0 or 15
            || IsDriven(p, k) ? double.NaN : 1e-6 * Full[p, k]), data.Voltages, 1e-18);
        Assert.Equal([0.002, -0.002, 0], data.Protocol.Currents.Values[..3]);
        Assert.Equal([0], data.Excluded);
    }

    [Fact]
    public void AReferenceIsMatchedByItsOwnPatterns()
    {
        var data = Read(new DataSettings
        {
            Voltages = Scratch.Write("v.csv", "1,2,3,4,0.5,1\n2,3,4,1,0.25,1\n"),
            Reference = Scratch.Write("r.csv", "3,2,4,1,0.5,2\n1,2,4,3,0.75,1\n"),
        }, electrodes: 4);
        Same(new(2, 2, [-0.75, double.NaN, double.NaN, -0.25]), data.Reference);
    }

    [Fact]
    public void CurrentsMayBeRoundedButNotUnbalanced()
    {
        Protocol Of(double last) => MeasurementReader.ReadProtocol(new EitCase
        {
            Data =
            Adjacent with { Currents = new[,] { { 1, -1, 0, 0 }, { 1, -0.333, -0.333, last } } }
        }, 4, Log);
        Assert.Equal(0, Of(-0.333).Currents.Row(1).ToArray().Sum(), 1e-15);
        Refused(() => Of(-0.3), "pattern 2");
    }

    [Fact]
    public void PotentialsAgainstGroundHaveAnUnknownOffset()
    {
        var potentials = Readings(measure: "electrodes");
        var data = Read(Adjacent with
        {
            Measure = Matrix.Of(16, 16, (k, m) =>
            k == m ? 1 : 0),
            Voltages = Matrix.Of(16, 16, (p, k) => potentials[p, k] + p)
        });
        Assert.True(data.Protocol.IgnoresOffset);
        Assert.InRange(data.Reciprocity!.Value, 0, 1e-5);
    }

    private static double[] Listed(Matrix full, bool rotating) => [.. Enumerable.Range(0, full.Values.Length)
        .Select(n => (p: n / full.Rows, k: (n + (rotating ? n / full.Rows : 0)) % full.Rows))
        .Where(s => !IsDriven(s.p, s.k, full.Rows)).Select(s => full[s.p, s.k])];
}
