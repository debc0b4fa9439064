namespace EitPlugin.Formats.Tests;

/// <summary>Positions, outlines and pixels.</summary>
public sealed class PointTests : Tank
{
    private const string Outline = "[geometry] points";

    private static readonly Matrix Ring = Matrix.Of(12, 2, (m, axis) => 0.1 * double.CosPi(m / 6.0 - axis / 2.0));

    internal static readonly Dictionary<string, string> Tables = new()
    {
        ["numbers in reverse"] = "electrode,x,y\n" + Shuffled(m => $"{m + 1},{At(m)}"),
        ["numbers from 0, last"] = "y_mm\tx_mm\tid\n" + Shuffled(m => $"{Text(1000 * Ring[m, 1])}\t{Text(1000 * Ring[m, 0])}\t{m}"),
        ["numbers without a header"] = Shuffled(m => $"{m + 1} {At(m, separator: " ")}"),
        ["numbers under any name"] = "Nr.;X [cm];Y [cm]\n" + Shuffled(m => $"{m + 1};{At(m, 100, ";").Replace('.', ',')}"),
        ["numbers last, without a header"] = Shuffled(m => $"{At(m)},{m + 1}"),
        ["units without a mark"] = "xmm,ymm\n" + InOrder(1000),
        ["inches without brackets"] = "x_in,y_in\n" + InOrder(1 / 0.0254),
        ["pandas' print"] = "   0   1\n" + Names(12, m => $"{m} {At(m, separator: " ")}", "\n"),
        ["labels"] = Shuffled(m => $"E{m + 1},{At(m)}"),
        ["labels with zeros"] = "label,x,y,buried\n" + Shuffled(m => $"ch{m:00},{At(m)},0"),
        ["strings"] = "label,x,y\n" + Shuffled(m => $"{m / 6 + 1} {m % 6 + 1},{At(m)}"),
        ["a sorted data frame"] = ",electrode,x,y\n" + Names(12, m => $"{m * 5 % 12},{m + 1},{At(m)}", "\n"),
        ["an index and labels"] = ",name,x,y\n" +
            string.Join('\n', Shuffled(m => $"E{m + 1},{At(m)}").Split('\n').Select((row, n) => $"{n},{row}")),
        ["a row of units"] = "x,y\nmm,mm\n" + InOrder(1000),
        ["a comment"] = "# x (mm)  y (mm)\n" + InOrder(1000, " "),
        ["a title"] = "Outline traced in cm\nPoints: 12\n" + InOrder(100, " "),
        ["inches"] = "X [in],Y [in]\n" + InOrder(1 / 0.0254),
        ["x and z"] = "x,z\n" + InOrder(1),
        ["pandas"] = "0,1\n" + InOrder(1),
        ["pandas with its index"] = ",0,1\n" + Names(12, m => $"{m},{At(m)}", "\n"),
        ["columns"] = $",{Names(12, m => $"E{12 - m}")}\ny [mm],{Names(12, m => Text(1000 * Ring[11 - m, 1]))}\nx " +
            $"[mm],{Names(12, m => Text(1000 * Ring[11 - m, 0]))}",
        ["polar"] = "r [mm],angle [deg]\n" + Names(12, m => $"100,{30 * m}", "\n"),
        ["tuples"] = $"[{Names(12, m => $"({At(m, separator: ", ")})", ", ")}]",
        ["NumPy"] = $"[{Names(12, m => $"[{At(m, separator: " ")}]", "\n ")}]",
        ["JSON records"] = $$"""{"units": "mm", "electrodes": [{{Shuffled(m => $$"""{"id": {{m}}, "pos": [{{At(m, 1000)}}]}""").Replace('\n', ',')}}]}""",
        ["JSON by name"] = $"{{{Shuffled(m => $"\"E{m + 1}\": [{At(m)}]").Replace('\n', ',')}}}",
        ["JSON columns"] = $$"""{"x": [{{Names(12, m => Text(Ring[m, 0]))}}], "y": [{{Names(12, m => Text(Ring[m, 1]))}}]}""",
    };

    public static TheoryData<string> Spellings => [.. Tables.Keys];

    [Theory]
    [MemberData(nameof(Spellings))]
    public void EverySpellingGivesTheSamePoints(string spelling) => Same(Ring, Points(Tables[spelling]));

    [Fact]
    public void AnOutlinesUnitAndItsScaleCountOnce()
    {
        Same(Patterns.Scaled(Ring, 1000), Points(Tables["a row of units"], Outline, scale: 0.001));
        Same(Ring, Points(Tables["a row of units"], Outline));
        Same(Ring, Points(Tables["a row of units"], scale: 0.01));
        Refused(() => Points(Tables["a row of units"], Outline, scale: 0.01), "mm", "[geometry] scale");
    }

    [Fact]
    public void APointAtZeroOneIsNoHeader()
    {
        var circle = Matrix.Of(12, 2, (m, axis) => axis == 0 ? double.SinPi(m / 6.0) : double.CosPi(m / 6.0));
        Same(circle, Points(Csv(circle)));
        Same(circle, Points("0,1\n" + Csv(circle)));
        Same(new(4, 2, [0, 1, 0, 0, 1, 0, 1, 1]), Points("0,1\n0,0\n1,0\n1,1"));
    }

    [Fact]
    public void DoubtfulNumbersAreRefusedOrWarnedOf()
    {
        Refused(() => Points("electrode,x,y\n1,0,0\n2,1,0\n2,1,1\n3,0,1"), "more than one point has the number 2");
        Refused(() => Points("x,y\nabout 0.5,0\n1,0\n1,1\n0,1"), "line 2", "about");
        Refused(() => Points("x,y\n0,0\n1,0\n1,1\nabout 0.5,1"), "line 5", "about");
        Points("electrode,x,y\n1,0,0\n2,1,0\n4,1,1\n5,0,1");
        Assert.Contains(Log.Notices, notice => notice.IsWarning && notice.Text.Contains("from 1 to 5", StringComparison.Ordinal));
    }

    [Fact]
    public void CrTomosElectrodesAreNodesOfTheGridBesideThem()
    {
        string list = Scratch.Write("elec.dat", "3\n4\n1\n2\n");
        Refused(() => TableReader.ReadPoints(list, new EitCase(), "", Log), "elem.dat");
        Scratch.Write("elem.dat", "4 1 3\n3 2 3\n1 0.0 0.0\n4 1.0 0.0\n2 1.0 1.0\n3 0.0 1.0\n1 2 3\n1 3 4\n");
        Same(new(3, 2, [0, 1, 0, 0, 1, 0]), TableReader.ReadPoints(list, new EitCase(), "", Log));
    }

    [Fact]
    public void ATapesUnitLeavesItsElectrodesAlone() =>
        Same(new(2, 3, [1, 2, 0.04, 2, 3, 0.05]), TableIn(Scratch.Write("t.csv", "from,to,distance (cm)\n1,2,4\n2,3,5")));

    [Theory]
    [InlineData(",,\n1,inf,3\n1,2,3")]
    [InlineData(",0,1,2\n0,,,\n1,1,inf,3\n2,1,2,3")]
    [InlineData("# in mS/cm\nnan nan nan\n10 Inf 30\n10 20 30")]
    public void PixelsKeepTheirEmptyRowsAndInfinities(string text) =>
        Same(new(3, 3, [double.NaN, double.NaN, double.NaN, 1, double.PositiveInfinity, 3, 1, 2, 3]),
            TableReader.ReadPixels(Scratch.Write("p.csv", text), new EitCase(), "", Log).Values);

    private static string At(int m, double scale = 1, string separator = ",") =>
        Text(scale * Ring[m, 0]) + separator + Text(scale * Ring[m, 1]);

    private static string InOrder(double scale, string separator = ",") => Names(12, m => At(m, scale, separator), "\n");

    private static string Shuffled(Func<int, string> row) => Names(12, n => row((5 * n + 3) % 12), "\n");

    private Matrix Points(string text, string key = "[electrodes] positions", double scale = 1) =>
        TableReader.ReadPoints(Scratch.Write("p.csv", text), new EitCase { Geometry = new() { Scale = scale } }, key, Log);
}
