namespace EitPlugin.Tests;

/// <summary>A mesh file with far more nodes than an image needs has its field on a coarser grid.</summary>
public sealed class GridImageTests : IDisposable
{
    private static readonly Point Place = new(0.7, 0.35);

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("eit-test-");
    private Matrix[]? frames;

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void TheImageOfALargeMeshIsThatOfASmallOne()
    {
        var (large, small) = (Eit.Reconstruct(Change(cells: 230)), Eit.Reconstruct(Change(cells: 60)));
        Assert.Contains(large.Notes(), Notices.Saying("found on a grid"));
        Assert.DoesNotContain(small.Notes(), Notices.Saying("found on a grid"));
        Assert.InRange(large.Mesh.Nodes.Length, 231 * 231, 60_000);

        double[] change = large.PointArrays["change"];
        Assert.InRange((large.Mesh.Nodes[Array.IndexOf(change, change.Max())] - Place).Length, 0, 0.05);
        var within = large.Mesh.Nodes.Index().Where(node => node.Item is { X: > 0.11 and < 0.29, Y: > 0.61 and < 0.89 }).ToArray();
        Assert.All(within, node => Assert.Equal((0.5, 0, 0), (Math.Round(large.Conductivity[node.Index], 9), change[node.Index], large.PointArrays["uncertainty"][node.Index])));
        foreach (string name in new[] { "change", "uncertainty", "seen" })
        {
            Point[] probes = [.. Enumerable.Range(0, 36).Select(k => new Point(0.4 + 0.1 * (k % 6), 0.1 + 0.15 * (k / 6)))];
            double[] At(Result result) => (result with { Conductivity = result.PointArrays[name] }).At(probes);
            Assert.InRange(Cases.RelativeError(At(large), At(small)), 0, 0.15);
        }
        Assert.InRange(Cases.RelativeError(large.Frames[1].Change!, Array.ConvertAll(change, own => 1.5 * own)), 0, 0.15);
    }

    [Fact]
    public void ALatticeCoversItsMeshAndFollowsTheSizes()
    {
        var block = Grid.Block(3, 24);
        int[] kept = [.. Enumerable.Range(0, block.Cells.Count).Where(cell => Simplex.Centre(block.Nodes, block.Cells[cell]) is not { X: > 0.5, Y: > 0.5 })];
        var mesh = block with { Cells = new Elements(4, [.. kept.SelectMany(cell => block.Cells[cell].ToArray())]) };
        var grid = new Lattice(mesh, x => 0.05 + 0.2 * x.Length).ToMesh();

        var (interpolator, centres) = (new Interpolator(grid), mesh.Centres());
        var weights = interpolator.Weights(centres, interpolator.Locate(centres));
        static double Linear(Point x) => 1 + x.X - 2 * x.Y + 3 * x.Z;
        Assert.InRange(Cases.RelativeError(weights.Times([.. grid.Nodes.Select(Linear)]), [.. centres.Select(Linear)]), 0, 1e-12);
        Assert.InRange(grid.Cells.Measure(grid.Nodes), 0.75, 0.95);
        Assert.InRange(grid.Nodes.Where(x => x.X > 0).Min(x => x.X), 0.02, 0.05);
        Assert.InRange(grid.Nodes.Length, 100, 2500);
    }

    /// <summary>A square with a known block in it. Its two frames have a half and one and a half times their mean's change.</summary>
    private EitCase Change(int cells)
    {
        EitCase On(int side)
        {
            string path = Path.Combine(folder.FullName, $"{side}.msh");
            File.WriteAllText(path, MshText.Of(Grid.Block(2, side), x => x is { X: > 0.1 and < 0.3, Y: > 0.6 and < 0.9 } ? "block" : "rest"));
            return Cases.Disk with
            {
                Geometry = new() { Mesh = path },
                Electrodes = new() { Count = 12, Width = [0.1], Contact = [0.05] },
                Forward = Cases.Plugin(null, ("order", side > 100 ? 1 : 2)),
                Noise = null,
            };
        }
        var known = new Dictionary<string, double> { ["block"] = 0.5 };
        Matrix Readings(double inside) => Eit.Simulate(On(70) with
        {
            Target = new() { Regions = known, Inclusions = [new() { Centre = [Place.X, Place.Y], Radius = 0.1, Conductivity = inside }] },
        }).Voltages!;
        frames ??= [Readings(1), Readings(1.02), Readings(1.06)];
        var model = On(cells);
        return model with
        {
            Data = model.Data with { Reference = frames[0], Voltages = new Matrix(2, 144, [.. frames[1].Values, .. frames[2].Values]), Series = true },
            Estimate = new() { Change = true, Known = known },
            Solver = Cases.Plugin("one-step"),
            Noise = new() { OfRange = 1e-5 },
            Target = null,
        };
    }
}
