namespace EitPlugin.Evaluation;

/// <summary>
/// Sorts the pixels of a flat image into background, resistive and conductive. The contrast (σ − σ₀) / (σ + σ₀) treats both kinds alike,
/// and stays finite for metal and plastic. Small and deep targets come out fainter, so each is cut at a share of its own peak.
/// </summary>
internal static class Segmentation
{
    private const int Resistive = 1, Conductive = 2;

    /// <summary>A target ends where its contrast falls to this share of its peak.</summary>
    private const double Edge = 0.55;

    /// <summary>No peak below this contrast is a target: 10 % of the conductivity.</summary>
    private const double Faintest = 0.05;

    /// <summary>
    /// Artefacts are both faint and small. A peak counts if it has the first share of the highest one, or else the second share
    /// both of that and of the largest target's summed contrast.
    /// </summary>
    private const double Certain = 0.5, Possible = 0.15;

    public static Matrix Of(Result result, int pixels)
    {
        double[] contrast = Raster(result.Mesh, Array.ConvertAll(result.Conductivity, sigma => (sigma - result.Background) / (sigma + result.Background)), pixels);
        double highest = contrast.Max(Math.Abs), least = Math.Max(Faintest, Possible * highest);
        var reached = new bool[contrast.Length];
        List<(double Peak, double Sum, List<int> Pixels)> blobs = [];
        foreach (int peak in Enumerable.Range(0, contrast.Length).Where(k => Math.Abs(contrast[k]) >= least).OrderByDescending(k => Math.Abs(contrast[k])))
            if (!reached[peak] && Flood(contrast, pixels, peak, reached) is { } blob)
                blobs.Add((contrast[peak], Math.Abs(blob.Sum(pixel => contrast[pixel])), blob));

        var segments = new Matrix(pixels, pixels);
        double largest = blobs.Select(blob => blob.Sum).DefaultIfEmpty().Max();
        foreach (var (peak, _, own) in blobs.Where(blob => Math.Abs(blob.Peak) >= Certain * highest || blob.Sum >= Possible * largest))
            foreach (int pixel in own)
                segments.Values[pixel] = peak < 0 ? Resistive : Conductive;
        return segments;
    }

    /// <summary>The pixels around a peak down to its edge; null if they run into a higher peak's, whose slope this is.</summary>
    private static List<int>? Flood(double[] contrast, int pixels, int peak, bool[] reached)
    {
        List<int> flooded = [peak];
        HashSet<int> own = [peak];
        bool alone = reached[peak] = true;
        for (int k = 0; k < flooded.Count; k++)
        {
            var (row, column) = Math.DivRem(flooded[k], pixels);
            foreach (var (i, j) in (ReadOnlySpan<(int, int)>)[(row - 1, column), (row + 1, column), (row, column - 1), (row, column + 1)])
            {
                int next = i * pixels + j;
                if (Math.Min(i, j) < 0 || Math.Max(i, j) >= pixels || contrast[next] / contrast[peak] < Edge || !own.Add(next))
                    continue;
                if (reached[next])
                    alone = false;
                else
                    flooded.Add(next);
                reached[next] = true;
            }
        }
        return alone ? flooded : null;
    }

    /// <summary>Nodal values at the centres of the pixels of the bounding square, from the top row down; zero outside the body.</summary>
    private static double[] Raster(Mesh mesh, double[] values, int pixels)
    {
        var box = Box.Around(mesh.Nodes, mesh.Cells.Indices);
        double pitch = Math.Max(box.Size.X, box.Size.Y) / pixels, middle = (pixels - 1) / 2.0;
        var places = Array.ConvertAll(mesh.Nodes, node => new Point(middle + (node.X - box.Centre.X) / pitch, middle - (node.Y - box.Centre.Y) / pitch));
        var raster = new double[pixels * pixels];
        Span<double> weights = stackalloc double[3];
        for (int cell = 0; cell < mesh.Cells.Count; cell++)
        {
            var corners = mesh.Cells[cell];
            var (low, high) = Box.Around(places, corners);
            for (int row = (int)Math.Ceiling(low.Y); row <= high.Y; row++)
                for (int column = (int)Math.Ceiling(low.X); column <= high.X; column++)
                {
                    SimplexTree.Barycentric(places, corners, new Point(column, row), weights);
                    if (Math.Min(weights[0], Math.Min(weights[1], weights[2])) > -1e-9)
                        raster[row * pixels + column] = weights[0] * values[corners[0]] + weights[1] * values[corners[1]] + weights[2] * values[corners[2]];
                }
        }
        return raster;
    }
}
