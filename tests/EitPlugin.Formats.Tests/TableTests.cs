using System.Text;

namespace EitPlugin.Formats.Tests;

public sealed class TableTests : Bench
{
    private static readonly Matrix Expected = new(2, 3, [1.5, -0.002, 1234.5, 4, double.NaN, -6]);
    private static readonly Matrix InSamples = Matrix.Of(3, 4, (i, j) => (4 * i + j + 1) / 8.0 - 1);

    [Theory]
    [InlineData("1.5,-0.002,1234.5\n4,,-6")]
    [InlineData("1.5, -2e-3, 1234.5,\r\n4, NaN, -6,\r\n\r\n")]
    [InlineData("sep=;\nTank 2\n\nU1;U2;U3\n1,5;-0,002;1.234,5\n4;#N/A;-6\n")]
    [InlineData("\"1,5\",\"-0,002\",\"1234,5\"\r\"4\",\"\",\"-6\"\r")]
    [InlineData("# a comment, with 3 numbers\n  1.5  -2.0D-03  1234.5 # why\n% another\n 4 nan −6\n")]
    [InlineData("1,5 -0,002 1234,5\n4 - -6\n")]
    [InlineData("Frequency\t1000\t\t\n\tU1\tU2\tU3\nfirst\t1.5\t-0.002\t1234.5\nsecond\t4\t\t-6\n\t\t\t\nEnd of data\t\t\t\n")]
    [InlineData("0,1,2\n1.5,-0.002,1234.5\n4,,-6\n")]
    [InlineData("1.5+2i,(-2e-3-1e-4j),1234.5\n4,,-6\n")]
    public void TablesAsPeopleSaveThemReadAlike(string text) => Same(Expected, TableIn(Scratch.Write("t.csv", text)));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("iso-8859-1", false)]
    public void EveryEncodingGivesTheSameText(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        Assert.Equal(
            "U in µV\n1\n", TextFile.Decode([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes("U in µV\r\n1\r\n")], "t"));
    }

    [Theory]
    [InlineData("1,2,3.5\nERR,5,6\n", "line 2, column 1")]
    [InlineData("ERR,2,3.5\n4,5,6\n", "line 1, column 1")]
    [InlineData("1,2,3.5\n4,5,6\n7,8\n", "line 3 has 2 cells")]
    [InlineData("1;0,5\n2;1.234\n", "thousands")]
    [InlineData("1.5,inf\n2,3\n", "\"inf\"")]
    [InlineData("1,(0.5)\n2,(0.7)\n", "\"(0.5)\"")]
    [InlineData("", "no numbers")]
    public void DoubtfulTablesAreRefusedByPlace(string text, string cause) =>
        Refused(() => TableIn(Scratch.Write("t.csv", text)), "t.csv", cause);

    [Theory]
    [InlineData("v4.mat:U")]
    [InlineData("v4.mat:S")]
    [InlineData("v5.mat:U")]
    [InlineData("v5.mat:S")]
    [InlineData("v5.mat:run.Z")]
    [InlineData("v7.mat")]
    [InlineData("v73.mat")]
    [InlineData("octave.mat:U")]
    [InlineData("octave.mat:runs(2).U")]
    [InlineData("rows.npy")]
    [InlineData("columns.npy")]
    [InlineData("arrays.npz:U")]
    [InlineData("book.xlsx")]
    [InlineData("book.xlsx:Run 1.2")]
    public void EveryFormatGivesTheSameTable(string name) => Same(InSamples, TableIn(Sample(name)));

    [Fact]
    public void AStackOfTablesIsReadFrameAfterFrame() =>
        Same(Matrix.Of(6, 4, (i, j) => (1 + i / 3) * InSamples[i % 3, j]), TableIn(Sample("arrays.npz:stack")));

    [Fact]
    public void AMissingOrUnnamedVariableListsThoseThereAre()
    {
        Refused(() => TableIn(Sample("v5.mat")), "FILE:variable", "\"U\" (3 × 4 numbers)");
        Refused(() => TableIn(Sample("v5.mat:run.V")), "no V", "\"Z\"");
    }

    [Theory]
    [InlineData("0.5,0\n0,0.25\n-1,0\n0,-2\n")]
    [InlineData("0.5 0 -1 0\n0 0.25 0 -2\n")]
    [InlineData("electrode;Y (m);X (m)\n1;0;0,5\n2;0,25;0\n3;0;-1\n4;-2;0\n")]
    [InlineData("0.5\n0.25i\n-1\n-2i\n")]
    public void PointsComeInRowsOrColumnsOrByName(string text) =>
        Same(new(4, 2, [0.5, 0, 0, 0.25, -1, 0, 0, -2]), TableReader.ReadPoints(Scratch.Write("p.csv", text), new EitCase(), "points", Log));

    [Fact]
    public void NumberedPointsWithoutAHeaderAreAmbiguous() =>
        Refused(() =>
            TableReader.ReadPoints(Scratch.Write("p.csv", "1,0.5,0\n2,0,0.5\n3,-1,0\n"), new EitCase(), "points", Log), "n,x,y or x,y,z");

    [Fact]
    public void RandomTablesSurviveEveryDialectExactly()
    {
        var random = new Random(7);
        for (int trial = 0; trial < 200; trial++)
        {
            var table = Matrix.Of(random.Next(1, 9), random.Next(2, 9), (_, _) =>
                (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-12, 9)));
            string separator = random.GetItems([",", ";", "\t", " ", ", "], 1)[0], text = Csv(table, separator);
            Same(table, TableIn(Scratch.Write("t.csv", separator[0] != ',' && trial % 2 == 0 ? text.Replace('.', ',') : text)), tolerance: 0);
        }
    }
}
