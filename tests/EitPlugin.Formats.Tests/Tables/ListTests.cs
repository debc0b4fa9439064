namespace EitPlugin.Formats.Tests;

/// <summary>Lists that name the electrodes of each reading, in our own form and in those of other programs.</summary>
public sealed class ListTests : Tank
{
    private static readonly string Sensors =
        Names(Count, m => $"{Text(100 * double.CosPi(m / 8.0))}\t{Text(100 * double.SinPi(m / 8.0))}\t0", "\n");

    internal static readonly Dictionary<string, string> Lists = new()
    {
        ["a comment as header"] = "% a b m n i/mA u/mV err\n" + Lines(s => $"{Electrodes(s, " ")} 2 {R(s, 2)} 0.03"),
        ["a comment above lines that end in a tab"] = "#a\tb\tm\tn\tr\terr\t\n" + Lines(s => $"{Electrodes(s, "\t")}\t{R(s)}\t0.03\t"),
        ["a comment after another mark"] = "! a b m n curr u\n" + Lines(s => $"{Electrodes(s, " ")} 0.002 {R(s, 0.002)}"),
        ["Syscal's current"] = "A,B,M,N,In,Vp\n" + Lines(s => $"{Electrodes(s)},2,{R(s, 2)}"),
        ["a row of units"] = "A,B,M,N,I,U\n,,,,µA,mV\n" + Lines(s => $"{Electrodes(s)},500,{R(s, 0.5)}"),
        ["a row of dashes and units"] = "C1 C2 P1 P2 R stddev\n- - - - mOhm %\n" +
            Lines(s => $"{Electrodes(s, " ")} {R(s, 1000)} 1.5"),
        ["other names in another order"] = "V+;V-;I+;I-;Voltage (V);Current (A)\n" +
            Lines(s => $"{Electrodes((s.K, s.P), ";")};{R(s, 0.01)};0.01"),
        ["names that are not known"] = "in,out,hi,lo,resistance\n" + Lines(s => $"{Electrodes(s)},{R(s)}"),
        ["MATLAB's names"] = "Var1,Var2,Var3,Var4,Var5,Var6\n" + Lines(s => $"{Electrodes(s)},{R(s, 0.002)},0.002"),
        ["a ratio"] = "A,B,M,N,V/I,I\n" + Lines(s => $"{Electrodes(s)},{R(s)},0.002"),
        ["named electrodes"] = "a,b,m,n,r\n" + Lines(s => $"{Electrodes(s, prefix: "E")},{R(s)}"),
        ["pairs as labels"] = "drive,pair,R\n" + Lines(s => $"{s.P + 1}-{(s.P + 1) % 16 + 1},{s.K + 1}-{(s.K + 1) % 16 + 1},{R(s)}"),
        ["apparent resistivities and factors"] = "a,b,m,n,rhoa,k\n" + Lines(s => $"{Electrodes(s)},{R(s, -3 - s.K)},{-3 - s.K}"),
        ["resistances before apparent resistivities"] = "a,b,m,n,Rho (Ohm.m),R (Ohm),Dev.\n" +
            Lines(s => $"{Electrodes(s)},7.5,{R(s)},0.1"),
        ["complex resistances"] = "a,b,m,n,re_ohm,im_ohm,factor\n" + Lines(s => $"{Electrodes(s)},{R(s)},0.01,0.02"),
        ["a flag"] = "a,b,m,n,r,valid\n1,2,3,4,99,False\n" + Lines(s => $"{Electrodes(s)},{R(s)},True"),
        ["two frequencies"] = "f [kHz],a,b,m,n,Z\n" + Lines(s => $"10,{Electrodes(s)},{R(s)}\n50,{Electrodes(s)},{R(s, 2)}"),
        ["a time before"] = Lines(s => $"{0.01 * (16 * s.P + s.K)},{Electrodes(s, first: 0)},{R(s)}"),
        ["a frame's number before"] = Lines(s => $"1,{Electrodes(s)},{R(s)}"),
        ["pandas without names"] = ",0,1,2,3,4\n" + string.Join('\n', Places.Select((s, n) => $"{n},{Electrodes(s)},{R(s)}")),
        ["JSON records"] = $"[{string.Join(',', Places.Select(s => $$"""{"a": {{s.P}}, "b": {{(s.P + 1) % 16}}, "m": {{s.K}}, "n": {{(s.K + 1) % 16}}, "r": {{R(s)}}}"""))}]",
        ["JSON columns"] = $$"""{"r": [{{Column(s => R(s))}}], "a": [{{Column(s => s.P)}}], "b": [{{Column(s => (s.P + 1) % 16)}}], """ +
            $$"""  "m": [{{Column(s => s.K)}}], "n": [{{Column(s => (s.K + 1) % 16)}}]}""",
        ["pyGIMLi"] = $"16\n# x y z\n{Sensors}\n208\n# a b m n err i ip iperr k r rhoa u valid \n" +
            Lines(s => $"{Electrodes(s, "\t")}\t0.02\t0\t0\t0\t-2.5\t0\t{R(s, -2.5)}\t0\t1") + "\n0\n",
        ["BERT"] = $"# A tank\n16# Number of electrodes\n#x/mm\ty/mm\tz/mm\n{Sensors}\n208 # Number of data\n#a\tb\tm\tn\trho\n" +
            Lines(s => $"{Electrodes(s, "\t")}\t{R(s)}"),
        ["R2 with errors"] = "208\n" + string.Join('\n', Places.Select((s, n) => $"{n + 1} {Electrodes(s, " ")} {R(s)} 0.01")),
        ["cR2 with signs in its phases"] = "208\n" + string.Join('\n', Places.Select((s, n) =>
            $"{n + 1} {Electrodes(s, " ")} {Text(Math.Abs(Volts(0, s)))} {(Volts(0, s) < 0 ? Text(1000 * Math.PI) : "0")} 100.5")),
        ["R3t on two strings"] = "208\n" + string.Join('\n', Places.Select((s, n) =>
            $"{n + 1}\t{string.Join('\t', Electrodes(s, first: 0).Split(',').Select(int.Parse).Select(m => $"{m / 8 + 1} {m % 8 + 1}"))}\t{R(s)}")),
        ["CRTomo with signs twice"] = "208\n" + Lines(s =>
            $"{Packed(s.P)} {Packed(s.K)} {R(s, 1 / Math.Cos(0.1))} {Text(Volts(0, s) < 0 ? 1000 * Math.PI - 100 : -100)}"),
    };

    public static TheoryData<string> Spellings => [.. Lists.Keys];

    [Theory]
    [MemberData(nameof(Spellings))]
    public void EverySpellingGivesTheSameResistances(string spelling)
    {
        var data = ReadText(Lists[spelling], new());
        Same(Expected(0), Matrix.Of(Count, Count, (p, k) => data.Voltages[p, k] / data.Protocol.Currents[p, p]));
    }

    [Fact]
    public void ResistancesKeepTheirValueAtAnyAmplitude() =>
        Same(Patterns.Scaled(Expected(0), 0.002), ReadText(Lists["R2 with errors"], new() { Amplitude = 2, CurrentUnit = "mA" })
            .Voltages);

    [Fact]
    public void AFrequencyIsChosenFromAColumn()
    {
        Same(Expected(1), ReadText(Lists["two frequencies"], new() { Frequency = 50000 }).Voltages);
        Refused(() => ReadText(Lists["two frequencies"], new() { Frequency = 20000 }), "10000, 50000 Hz");
    }

    [Theory]
    [InlineData("a,b,m,n,rhoa", "apparent")]
    [InlineData("A,B,M,N,App. Res. (Ohm m)", "apparent")]
    [InlineData("A,B,M,N,ρa", "apparent")]
    [InlineData("A,B,M,N,value [Ωm]", "apparent")]
    [InlineData("A,B,M,N,err", "no column of readings")]
    public void WhatIsNoVoltageIsRefused(string header, string cause) =>
        Refused(() => ReadText($"{header}\n{Lines(s => $"{Electrodes(s)},{R(s)}")}", new()), cause);

    [Theory]
    [InlineData("A B M N Apparent resistivity")]
    [InlineData("# a b m n app. res. (ohm m)")]
    [InlineData("# a b m n rhoapp")]
    [InlineData("# Apparent resistivities of the tank")]
    public void ApparentResistivitiesBetweenBlanksAreRefused(string header) =>
        Refused(() => ReadText($"{header}\n{Lines(s => $"{Electrodes(s, " ")} {R(s)}")}", new()), "apparent");

    [Fact]
    public void PositionsBesideASequenceAreNotOverruledInSilence()
    {
        var data = new DataSettings { Currents = Scratch.Write("t.shm", Lists["BERT"]) };
        MeasurementReader.ReadProtocol(new EitCase { Geometry = new() { Mesh = "tank.msh" }, Data = data }, Count, Log);
        Assert.Contains("has the electrodes' positions", Said);
    }

    [Fact]
    public void AnUnnamedColumnOfErrorsIsNoCurrent() =>
        Refused(() => ReadText(Lines(s => $"{Electrodes(s)},{R(s)},{Text(0.03 * Math.Abs(Volts(0, s)))}"), new()),
            "errors", "A,B,M,N,R,err");

    [Fact]
    public void OtherProgramsFilesAreCheckedAgainstTheirCounts()
    {
        Refused(() => ReadText(Lists["BERT"][..Lists["BERT"].LastIndexOf('\n')], new()), "announces 208 rows, but 207 follow");
        Refused(() => Read(new() { Voltages = Scratch.Write("t.ohm", Lists["BERT"]) }, 20), "16 electrodes", "20");
        Refused(() => ReadText("2\n1 1 0 2 3 0.5\n2 2 0 3 4 0.5\n", new()), "infinity");
    }

    [Fact]
    public void ListsHoldFramesByNumberOrByRepeating()
    {
        string Frame(int f, string before = "") => Lines(s => $"{before}{Electrodes(s)},{Text(Volts(f, s))}");
        HasEveryFrame("frame,a,b,m,n,u\n" + Each(f => Frame(Frames - 1 - f, $"{Frames - f},")), data: new());
        HasEveryFrame(Each(f => $"Frame {f}\n{Frame(f)}") + "\nFrame 4\n" + Frame(4)[..300], data: new());
        HasEveryFrame(Each(f => "208\n" + string.Join('\n', Frame(f).Split('\n').Select((line, n) => $"{n + 1},{line}"))),
            data: new());
    }

    [Fact]
    public void ADataFileMayBringThePositions()
    {
        Matrix? Of(string text) => PositionsInData.Of(new EitCase { Data = new() { Voltages = Scratch.Write("t.dat", text) } }, Log);
        Same(Matrix.Of(Count, 3, (m, axis) => axis == 2 ? 0 : 0.1 * double.CosPi(m / 8.0 - axis / 2.0)), Of(Lists["BERT"]));
        Same(new(4, 2, [0.01, 0, 0, 0.01, -0.01, 0, 0, -0.01]), Of("""{"electrodes_cm": [[1, 0], [0, 1], [-1, 0], [0, -1]], "v": [1, 2]}"""));
        var ring = new EitCase
        {
            Electrodes = new() { Count = Count },
            Data = new() { Voltages = Scratch.Write("t.ohm", Lists["BERT"]) }
        };
        MeasurementReader.Read(ring, Count, Log);
        Assert.Contains(Log.Notices, notice => notice.IsWarning
            && notice.Text.Contains("has the electrodes' positions", StringComparison.Ordinal));
        Assert.Null(Of(Lists["R2 with errors"]));
    }

    [Theory]
    [InlineData("1,2,3,4\n2,3,6,5\n1,2,3,4\n6,1,3,4")]
    [InlineData("0 1 2 3\n1 2 5 4\n0 1 2 3\n5 0 2 3")]
    [InlineData("0,1,2,3\n1,2,3,4\n2,3,6,5\n1,2,3,4\n6,1,3,4")]
    [InlineData("#\tM\tN\tA\tB\n1\t3\t4\t1\t2\n2\t6\t5\t2\t3\n3\t3\t4\t1\t2\n4\t3\t4\t6\t1")]
    [InlineData("no,M,N,A,B\n1,3,4,1,2\n2,6,5,2,3\n3,3,4,1,2\n4,3,4,6,1")]
    [InlineData("4\n1 1 2 3 4\n2 2 3 6 5\n3 1 2 3 4\n4 6 1 3 4")]
    [InlineData("4\n10002 30004\n20003 60005\n10002 30004\n60001 30004")]
    [InlineData("[[1, 2, 3, 4], [2, 3, 6, 5], [1, 2, 3, 4], [6, 1, 3, 4]]")]
    public void ASequenceFileGivesOneReadingForEachRow(string sequence)
    {
        var data = Read(new()
        {
            Currents = Scratch.Write("s.txt", sequence),
            Voltages = Scratch.Write("v.txt", "1.5\n-7\n2.5\n9"),
            Amplitude = 2
        }, 6);
        Assert.Equal([2, -7, 2, 9], data.Protocol.Listed!.Select(slot => data.Voltages[slot.Pattern, slot.Measurement]));
        var (p, k) = data.Protocol.Listed![1];
        Assert.Equal([0, 2, -2, 0, 0, 0], data.Protocol.Currents.Row(p).ToArray());
        Assert.Equal([0, 0, 0, 0, -1, 1], data.Protocol.Measure.Row(k).ToArray());
    }

    [Fact]
    public void ASequenceMayHaveAColumnForEachReading() => HasEveryFrame(Each(f => List(f)), data: new()
    {
        Currents = Scratch.Write("s.txt", Names(4, n => Column(s => Electrodes(s).Split(',')[n]), "\n")),
    });

    [Fact]
    public void ASequenceMayComeInTwoFilesAndServeFrames() => HasEveryFrame(Each(f => List(f)), data: new()
    {
        Currents = Scratch.Write("ab.txt", Lines(s => $"{s.P + 1} {(s.P + 1) % 16 + 1}")),
        Measure = Scratch.Write("mn.txt", Lines(s => $"{s.K + 1} {(s.K + 1) % 16 + 1}")),
    });

    [DataFact]
    public void MeasuredSurveysHoldTheirKnownValues()
    {
        var settings = new DataSettings { Voltages = MeasuredData.PathOf("limetree/hollow_limetree.ohm") };
        var tree = Read(settings, 24);
        var ohms = Matrix.Of(24, 24, (p, k) => tree.Voltages[p, k] / tree.Protocol.Currents[p, p]);
        Assert.Equal(-4973.547, ohms.Values.Where(double.IsFinite).Sum(), 1e-3);
        Assert.Equal([0, -0.245], PositionsInData.Of(new EitCase { Data = settings }, Log)!.Row(0).ToArray());

        Recording Roots(string name) =>
            new RecordingReader(new EitCase { Data = new() { Voltages = MeasuredData.PathOf($"rhizotron/{name}") } }, 38, Log).Readings();
        var (stored, derived) =
            (Roots("volt.dat"), TableReader.Open(MeasuredData.PathOf("rhizotron/csv/readings.csv"), new EitCase(), "", Log));
        Assert.Equal(derived.Column(4).Sum(), stored.FrameAt(0).Values.Where(double.IsFinite).Sum(), 0.1);
        Assert.Equal(derived.Column(5).Sum(), stored.ImaginaryAt!(0).Values.Where(double.IsFinite).Sum(), 0.01);
    }

    private static string R((int, int) place, double scale = 1) => Text(scale * Volts(0, place));

    private static int Packed(int first) => 10000 * (first + 1) + (first + 1) % Count + 1;

    private static string Column<T>(Func<(int P, int K), T> value) => string.Join(',', Places.Select(value));
}
