namespace EitPlugin.Analyses;

/// <summary>
/// Sorts the pixels of a flat image into background, resistive and conductive. The contrast (σ − σ₀) / (σ + σ₀) treats both kinds
/// alike, and stays finite for metal and plastic. Small and deep targets come out fainter and wider, so each is cut at a share of
/// its own peak. In a region with a value of its own, σ₀ is that value, so the region itself is no peak.
/// </summary>
internal static class Segmentation
{
    private const int Resistive = 1, Conductive = 2;

    /// <summary>The share of its peak at which the strongest target ends, and toward which that rises for fainter ones.</summary>
    private const double StrongEdge = 0.48, FaintEdge = 0.9;

    /// <summary>No peak below this contrast is a target: 10 % of the conductivity.</summary>
    private const double Faintest = 0.05;

    /// <summary>
    /// Artefacts are both faint and small. A peak counts if it has the first share of the highest one, or else the second share
    /// of that and the third of the largest target's summed contrast.
    /// </summary>
    private const double Certain = 0.5, Possible = 0.2, Sizeable = 0.07;

    public static Matrix Of(Result result, int pixels)
    {
        var (mesh, surroundings) = (result.Mesh, Surroundings(result));
        double[] contrast = result.Layers is null
            ? Array.ConvertAll(result.Conductivity, sigma => Contrast(sigma, result.Background))
            : mesh.AtNodes([.. result.CellConductivity!.Zip(surroundings, Contrast)]);
        int[] peaks = Peaks.Of(mesh.Cells, contrast);
        double highest = contrast.Max(Math.Abs);

        var kinds = new Matrix(pixels, pixels);
        var owners = new Dictionary<int, int>();
        var sums = new double[contrast.Length];
        var grid = PixelGrid.Over(Box.Around(mesh.Nodes, mesh.Cells.Indices), pixels, slices: 1);
        grid.Visit(mesh, (pixel, cell, weights) =>
        {
            double value = PixelCover.Between(contrast, mesh.Cells[cell], weights);
            kinds.Values[pixel] = Kind(Contrast(surroundings[cell], result.Background));
            int peak = peaks[Farthest(mesh.Cells[cell], contrast, value)];
            double height = Math.Abs(contrast[peak]), edge = double.Lerp(FaintEdge, StrongEdge, height / highest);
            if (height >= Faintest && value / contrast[peak] >= edge && owners.TryAdd(pixel, peak))
                sums[peak] += Math.Abs(value);
        });

        double largest = sums.Max();
        foreach (var (pixel, peak) in owners)
        {
            double share = Math.Abs(contrast[peak]) / highest;
            if (share >= Certain || share >= Possible && sums[peak] >= Sizeable * largest)
                kinds.Values[pixel] = Kind(contrast[peak]);
        }
        return kinds;
    }

    private static double Contrast(double sigma, double around) => (sigma - around) / (sigma + around);

    private static int Kind(double contrast) => Math.Abs(contrast) < Faintest ? 0 : contrast < 0 ? Resistive : Conductive;

    /// <summary>σ₀ of each cell: the median of its region, or the background.</summary>
    private static double[] Surroundings(Result result)
    {
        var mesh = result.Mesh;
        if (result.Layers is not { } layers)
            return [.. Enumerable.Repeat(result.Background, mesh.Cells.Count)];
        double Median(int layer) => MeshMeasures.Median(
            result.CellConductivity!,
            [.. layers.Select((own, cell) => own == layer ? Simplex.Measure(mesh.Nodes, mesh.Cells[cell]) : 0)]);
        var medians = layers.Distinct().ToDictionary(layer => layer, layer => layer < 0 ? result.Background : Median(layer));
        return Array.ConvertAll(layers, layer => medians[layer]);
    }

    /// <summary>The corner that goes farthest the way of a value within its cell.</summary>
    private static int Farthest(ReadOnlySpan<int> corners, double[] values, double way)
    {
        int farthest = corners[0];
        foreach (int corner in corners)
            if (way < 0 ? values[corner] < values[farthest] : values[corner] >= values[farthest])
                farthest = corner;
        return farthest;
    }
}
