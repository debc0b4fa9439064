using static EitPlugin.Tests.Notices;

namespace EitPlugin.Tests;

public sealed class PixelTests
{
    private static readonly EitCase Disk =
        Cases.Disk with { Noise = null, Mesh = new() { Size = 0.1, EdgeSize = 0.03, Growth = 0.5 } };

    [Theory]
    [InlineData(2, 1)]
    [InlineData(3, 4)]
    public void StripesAddUpInSeriesAndInParallel(int dimension, int slices)
    {
        using var bar = new Bar(dimension);
        double[] stripes = [1, 4, 0.5, 20];
        var (across, along) =
            (Matrix.Of(4 * slices, 4, (_, j) => stripes[j]), Matrix.Of(4 * slices, 4, (i, _) => stripes[i / slices]));
        Assert.Equal(stripes.Average(sigma => 1 / sigma), bar.Resistance(new TargetSettings { Pixels = across }), 1e-3);
        // Each stripe has its own share of the contacts.
        double parallel = 1 / stripes.Average(sigma => 1 / (1 / sigma + 2 * Bar.Contact));
        Assert.Equal(1, (bar.Resistance(new TargetSettings { Pixels = along }) + 2 * Bar.Contact) / parallel, 0.02);
    }

    [Theory]
    [Trait("Category", "Long")]
    [InlineData(3, 1)]
    public void StripesOfOneSliceAddUpInASolid(int dimension, int slices) =>
        StripesAddUpInSeriesAndInParallel(dimension, slices);

    [Fact]
    public void RowsRunFromTheTopAndSlicesFromTheBottom()
    {
        using var bar = new Bar(3);
        var result = bar.Simulate(new() { Pixels = new double[,] { { 1, 2 }, { 3, 4 }, { 5, 6 }, { 7, 8 } } });
        Assert.Equal([1, 4, 6], result.At(new(0.1, 0.9, 0.1), new(0.9, 0.1, 0.1), new(0.9, 0.9, 0.9))
            .Select(sigma => Math.Round(sigma, 6)));
    }

    [Fact]
    public void ASmoothSlopeHasItsIntegral()
    {
        using var bar = new Bar(2);
        var slope = Matrix.Of(100, 100, (_, j) => Math.Exp((j + 0.5) / 100));
        Assert.Equal(1 - Math.Exp(-1), bar.Resistance(new TargetSettings { Pixels = slope }), 3e-3);
    }

    [Theory]
    [InlineData(double.NaN, 0)]
    [InlineData(0, 0.2)]
    public void ACoreInPixelsMatchesItsSeriesWhateverMarksTheOutside(double outside, double core)
    {
        var pixels = Picture(128, x => x.Length > 1 ? outside : x.Length < 0.6 ? core : 1);
        var result = Eit.Simulate(Disk with { Target = new() { Pixels = pixels } });
        Assert.InRange(
            Cases.RelativeError(result.Voltages!.Values, SeriesSolutions.DiskReadings(16, 0.15, 0.05, 0.6, core).Values), 0, 3e-3);
        Assert.Equal(outside == 0, Array.Exists(result.Notes(), Saying("taken as blank")));
        Assert.Equal(1, result.Background);
    }

    /// <summary>A checkerboard conducts as the geometric mean of its two values, as Keller showed.</summary>
    [Fact]
    public void PixelsTooManyToFollowAreMixedWithANote()
    {
        using var bar = new Bar(2);
        var board = Matrix.Of(200, 200, (i, j) => (i + j) % 2 == 0 ? 1 : 4);
        var result = bar.Simulate(new() { Pixels = board });
        Assert.Equal(0.5 + 2 * Bar.Contact, result.Voltages![0, 0], 0.01);
        Assert.Contains(result.Notes(), Saying("too many for the mesh to follow"));
    }

    [Theory]
    [InlineData(double.NaN, "row 4, column 6 lies in the body")]
    [InlineData(-0.3, "not logarithms")]
    public void ABadPixelInTheBodyIsNamed(double value, string cause)
    {
        var pixels = Picture(10, _ => 1);
        pixels[3, 5] = value;
        Assert.Contains(cause, Assert.Throws<InputException>(() => Eit.Mesh(Disk with { Target = new() { Pixels = pixels } }))
            .Message);
    }

    [Fact]
    public void PixelsMustFillASquare() => Assert.Contains("has 3 rows of 4 pixels",
        Assert.Throws<InputException>(() => Eit.Mesh(Disk with { Target = new() { Pixels = Matrix.Of(3, 4, (_, _) => 1) } })).Message);

    private static Matrix Picture(int side, Func<Point, double> at) =>
        Matrix.Of(side, side, (i, j) => at(new((2 * j + 1.0) / side - 1, 1 - (2 * i + 1.0) / side)));
}
