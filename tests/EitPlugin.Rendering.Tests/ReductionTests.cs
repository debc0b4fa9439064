using EitPlugin.Numerics;
using static EitPlugin.Rendering.Tests.Synthetic;

namespace EitPlugin.Rendering.Tests;

public sealed class ReductionTests
{
    private const int MostNodes = 4000;
    private const double Skull = 0.01;

    [Theory]
    [InlineData(2, 200)]
    [InlineData(3, 40)]
    public void ABodyKeepsItsSizeAndALayerOneCellThick(int dimension, int divisions)
    {
        Result whole = Reconstruction(dimension, divisions, iterations: 1);
        // The cells are in order, so this is one row of squares or one layer of cubes.
        int inLayer = dimension == 2 ? 2 * divisions : 6 * divisions * divisions;
        whole = whole with
        {
            CellConductivity = [.. Enumerable.Range(0, whole.Mesh.Cells.Count).Select(cell => cell / inLayer == 17 ? Skull : Background)],
        };
        Result reduced = Reduction.Of(whole, MostNodes);

        Assert.InRange(reduced.Mesh.Nodes.Length, MostNodes / 4, MostNodes);
        Assert.Equal(1, SizeOf(reduced, Background) / SizeOf(whole, Background), 0.01);
        Assert.Equal(1, SizeOf(reduced, Skull) / SizeOf(whole, Skull), 0.03);
    }

    [Fact]
    public void EveryValueIsTheResultsOwnAndALonePeakStays()
    {
        Result whole = Reconstruction(3, divisions: 24, iterations: 1);
        double[] heights = Array.ConvertAll(whole.Mesh.Nodes, node => node.Z);
        whole.Conductivity[5000] = 100;
        whole = whole with
        {
            PointArrays = new Dictionary<string, double[]> { ["change"] = heights },
            Baseline = heights,
            Series = SeriesOf([1], [heights]),
            Flows = [new(() => heights, () => [])],
            Spectrum = [new(50, heights, whole.PointArrays)],
            Fit = whole.Fit! with { History = [whole.Fit.History[0] with { Conductivity = heights, Nodes = whole.Mesh.Nodes }] },
        };
        Result reduced = Reduction.Of(whole, MostNodes);

        double[][] arrays =
        [
            reduced.PointArrays["change"], reduced.Baseline!, reduced.Frames[0].Conductivity, reduced.Flows[0].Potential(),
            reduced.Spectrum[0].Conductivity, reduced.Fit!.History[0].Conductivity,
        ];
        Assert.True(reduced.Mesh.Nodes.Length < MostNodes);
        Assert.All(arrays, values => Assert.Equal(reduced.Mesh.Nodes.Select(node => node.Z), values));
        Assert.Equal(reduced.Mesh.Nodes, reduced.Fit.History[0].Nodes);
        Assert.Equal(100, reduced.Conductivity[Array.IndexOf(reduced.Mesh.Nodes, whole.Mesh.Nodes[5000])]);
    }

    [Fact]
    public void AnImageOfNoiseIsReducedToo()
    {
        Result whole = Reconstruction(3, divisions: 30, iterations: 1);
        var random = new Random(1);
        whole = whole with { CellConductivity = [.. Enumerable.Range(0, whole.Mesh.Cells.Count).Select(_ => Math.Exp(60 * random.NextDouble()))] };
        Assert.True(Reduction.Of(whole, MostNodes).Mesh.Nodes.Length < MostNodes);
    }

    private static double SizeOf(Result result, double conductivity) => Enumerable.Range(0, result.Mesh.Cells.Count)
        .Where(cell => result.CellConductivity![cell] == conductivity)
        .Sum(cell => Simplex.SignedMeasure(result.Mesh.Nodes, result.Mesh.Cells[cell]));
}
