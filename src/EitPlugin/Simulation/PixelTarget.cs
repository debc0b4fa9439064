using EitPlugin.Preparation;

namespace EitPlugin.Simulation;

/// <summary>A conductivity that is constant in each pixel of a grid over the body, or a stack of such samples.</summary>
internal sealed class PixelTarget
{
    public const string Key = "[target] conductivity";

    private readonly PixelGrid grid;
    private readonly PixelPages pages;
    private readonly BlankPixels blanks;
    private readonly double[] first;

    private PixelTarget(PixelGrid grid, PixelPages pages, bool[] within, Workspace workspace)
    {
        (this.grid, this.pages, blanks) = (grid, pages, new BlankPixels(grid, within, workspace));
        // A fault in the last sample must not cost the time of all before it.
        foreach (var (index, sample) in pages.Samples.Index())
            blanks.Check(sample, pages.IsStack ? $"sample {index + 1}: " : "");
        double[] given = blanks.Filled(pages.Samples[0]);
        double[] ordinary = [.. given.Where((value, pixel) => within[pixel] && value > 0 && double.IsFinite(value)).Order()];
        (first, Median) = (Array.ConvertAll(given, Perfect.StandIn), ordinary[(ordinary.Length - 1) / 2]);
        Edges = pages.IsStack ? null : new PixelEdges(grid, first, within, workspace.Rig.Body.Dimension);
    }

    /// <summary>Of the first sample's pixels in the body, without perfect conductors and insulators.</summary>
    public double Median { get; }

    /// <summary>Null for a stack, whose samples share one mesh.</summary>
    public PixelEdges? Edges { get; }

    /// <summary>The number of samples; null unless it is a stack.</summary>
    public int? Stacked => pages.IsStack ? pages.Samples.Count : null;

    public static PixelTarget Read(Table table, Workspace workspace)
    {
        var (source, log, rig) = (workspace.Case, workspace.Log, workspace.Rig);
        bool isFlat = rig.Body.Dimension == 2;
        var pages = isFlat ? PixelPages.Read(table, source, Key, log) : Voxels(table, source, log);
        var grid = PixelGrid.Over(rig.Body.Boundary.Bounds, pages.Side, isFlat ? 1 : pages.Samples[0].Length / pages.Side / pages.Side);
        bool[] within = grid.Within(log.Time("meshing", () => rig.Mesher.Plain(isFlat ? 0.1 : 0.2, focused: null)).Mesh);
        var target = new PixelTarget(grid, pages, within, workspace);
        if (target.Edges?.Averaged > 0)
            log.Note($"{Key}: {target.Edges.Averaged} sharp sides of pixels are too many for the mesh to follow, " +
                "so the cells on them hold the mean of their pixels. A smaller [mesh] size shows how much that matters.");
        return target;
    }

    /// <summary>For each sample, the mean of its pixels in each cell of a mesh. Several threads may ask at once.</summary>
    public Func<int, double[]> MeansIn(Mesh mesh)
    {
        var counts = new SparseRows(grid.Count);
        for (int cell = 0; cell < mesh.Cells.Count; cell++)
        {
            foreach (var point in Mixture.PointsIn(mesh, cell))
                counts.Add(grid.At(point), 1);
            counts.EndRow();
        }
        var cover = counts.ToMatrix();
        return sample =>
        {
            double[] values = sample == 0 ? first : Array.ConvertAll(blanks.Filled(pages.Samples[sample]), Perfect.StandIn);
            var means = new double[cover.Rows];
            for (int cell = 0; cell < means.Length; cell++)
            {
                var own = cover.RowStarts[cell]..cover.RowStarts[cell + 1];
                means[cell] = Mixture.Of(values, cover.Indices.AsSpan(own), cover.Values.AsSpan(own));
            }
            return means;
        };
    }

    private static PixelPages Voxels(Table table, EitCase source, RunLog log)
    {
        var rows = TableReader.ReadPixels(table, source, Key, log).Values;
        int side = rows.Columns;
        return side >= 2 && (rows.Rows == side || rows.Rows == (long)side * side)
            ? new(side, [rows.Values], IsStack: false)
            : throw source.Refuse(Key, $"has {rows.Rows} rows of {side} pixels, but needs N × N over the square that bounds the body, " +
                "or N × N × N over its cube. Pad it with NaN. Only a flat body takes a stack of samples.");
    }
}
