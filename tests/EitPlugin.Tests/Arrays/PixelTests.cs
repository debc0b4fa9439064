using EitPlugin.Analyses;

namespace EitPlugin.Tests.Arrays;

public sealed class PixelTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void ALinearImageIsExactAtTheCentresAndNothingLiesOutside(int dimension)
    {
        // One simplex, twice as long in x as along the other axes, which the square or cube is centred on.
        Point[] nodes = [new(0, 0), new(2, 0), new(0, 1), new(0, 0, 1)];
        static double Image(Point x) => 1 + x.X + 10 * x.Y + 100 * x.Z;
        var mesh = new Mesh { Nodes = nodes[..(dimension + 1)], Cells = new(dimension + 1, [.. Enumerable.Range(0, dimension + 1)]) };
        var result = new Result { Mesh = mesh, Conductivity = Array.ConvertAll(mesh.Nodes, Image), Background = 1, Electrodes = [] };

        var pixels = Pixels.Of(result, 8);
        Assert.Equal(Enumerable.Repeat(8, dimension), pixels.Shape);
        Assert.All(pixels.All().Index(), pixel =>
        {
            int n = pixel.Index;
            var x = new Point((n % 8 + 0.5) / 4, 1.5 - (n / 8 % 8 + 0.5) / 4, dimension == 2 ? 0 : (n / 64 + 0.5) / 4 - 0.5);
            Assert.Equal(x.Y >= 0 && x.Z >= 0 && x.X / 2 + x.Y + x.Z <= 1 ? Image(x) : double.NaN, pixel.Item, 1e-12);
        });
        var change = result.WithArray("change", new double[dimension + 1]) with { IsChange = true };
        Assert.Equal([0.0], Pixels.Of(change, 8).All().Where(double.IsFinite).Distinct());
        Assert.Contains("conductivity, change",
            Assert.Throws<InputException>(() => Pixels.Of(change, 8, "phase")).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void PixelsThatWereSimulatedComeBackAsTheyWere()
    {
        var given = Matrix.Of(8, 8, (row, column) => row is 1 or 2 && column is 4 or 5 ? 3 : 1);
        var result = Eit.Simulate(Coarse.Disk with { Target = new() { Pixels = given }, Output = new() { Pixels = 8 } });
        double[] found = result.Arrays["pixels"].All();
        Assert.Equal(12, found.Count(double.IsNaN));
        Assert.All(found.Zip(given.Values).Where(pair => !double.IsNaN(pair.First)), pair => Assert.Equal(pair.Second, pair.First, 1e-6));
    }
}
