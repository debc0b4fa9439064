namespace EitPlugin.Evaluation;

/// <summary>
/// Sorts the pixels of a flat image into background, resistive and conductive. The contrast (σ − σ₀) / (σ + σ₀) treats both kinds alike,
/// and stays finite for metal and plastic. Small and deep targets come out fainter and wider, so each is cut at a share of its own peak.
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

    public static Matrix Of(Mesh mesh, double[] conductivity, double background, int pixels)
    {
        double[] contrast = Array.ConvertAll(conductivity, sigma => (sigma - background) / (sigma + background));
        int[] peaks = Peaks.Of(mesh.Cells, contrast), owners = new int[pixels * pixels];
        double highest = contrast.Max(Math.Abs);
        var sums = new double[contrast.Length];
        Array.Fill(owners, -1);
        foreach (var (pixel, value, corner) in Raster(mesh, contrast, pixels))
        {
            double peak = contrast[peaks[corner]];
            if (owners[pixel] < 0 && Math.Abs(peak) >= Faintest && value / peak >= double.Lerp(FaintEdge, StrongEdge, Math.Abs(peak) / highest))
                sums[owners[pixel] = peaks[corner]] += Math.Abs(value);
        }

        double largest = sums.Max();
        bool IsTarget(int peak) => Math.Abs(contrast[peak]) / highest is var share && (share >= Certain || share >= Possible && sums[peak] >= Sizeable * largest);
        return new Matrix(pixels, pixels, Array.ConvertAll(owners, double (peak) => peak < 0 || !IsTarget(peak) ? 0 : contrast[peak] < 0 ? Resistive : Conductive));
    }

    /// <summary>
    /// The pixels of the bounding square, from the top row down, whose centres lie in the body: each with the value there,
    /// and the corner of its cell that goes farthest the same way.
    /// </summary>
    private static IEnumerable<(int Pixel, double Value, int Corner)> Raster(Mesh mesh, double[] values, int pixels)
    {
        var box = Box.Around(mesh.Nodes, mesh.Cells.Indices);
        double pitch = Math.Max(box.Size.X, box.Size.Y) / pixels, middle = (pixels - 1) / 2.0;
        var places = Array.ConvertAll(mesh.Nodes, node => new Point(middle + (node.X - box.Centre.X) / pitch, middle - (node.Y - box.Centre.Y) / pitch));
        var weights = new double[3];
        foreach (int[] cell in mesh.Cells.Indices.Chunk(3))
        {
            int[] corners = [.. cell.OrderBy(node => values[node])];
            var (low, high) = Box.Around(places, corners);
            for (int row = (int)Math.Ceiling(low.Y); row <= high.Y; row++)
                for (int column = (int)Math.Ceiling(low.X); column <= high.X; column++)
                {
                    SimplexTree.Barycentric(places, corners, new Point(column, row), weights);
                    double value = weights[0] * values[corners[0]] + weights[1] * values[corners[1]] + weights[2] * values[corners[2]];
                    if (weights.Min() > -1e-9)
                        yield return (row * pixels + column, value, corners[value < 0 ? 0 : 2]);
                }
        }
    }
}
