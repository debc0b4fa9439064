namespace EitPlugin.Geometry;

internal static class MeshMeasures
{
    /// <summary>The centre of each cell.</summary>
    public static Point[] Centres(this Mesh mesh)
    {
        var centres = new Point[mesh.Cells.Count];
        Cores.Split(centres.Length, 20_000, (start, end) =>
        {
            for (int cell = start; cell < end; cell++)
                centres[cell] = Simplex.Centre(mesh.Nodes, mesh.Cells[cell]);
        });
        return centres;
    }

    /// <summary>The summed length, area or volume.</summary>
    public static double Measure(this Elements simplices, Point[] nodes) =>
        Enumerable.Range(0, simplices.Count).Sum(s => Simplex.Measure(nodes, simplices[s]));

    /// <summary>The weights that give the mean of nodal values over some cells.</summary>
    public static double[] MeanOver(this Mesh mesh, IEnumerable<int> cells)
    {
        var weights = new double[mesh.Nodes.Length];
        foreach (int cell in cells)
        {
            double size = Simplex.Measure(mesh.Nodes, mesh.Cells[cell]);
            foreach (int node in mesh.Cells[cell])
                weights[node] += size;
        }
        Vectors.Scale(weights, 1 / weights.Sum());
        return weights;
    }

    /// <summary>The value that half of the weight lies below.</summary>
    public static double Median(double[] values, double[] weights)
    {
        double[] sorted = [.. values], shares = [.. weights];
        Array.Sort(sorted, shares);
        int rank = 0;
        for (double left = shares.Sum() / 2; left > shares[rank]; rank++)
            left -= shares[rank];
        return sorted[rank];
    }

    /// <summary>In each cell, the mean of the values at its corners.</summary>
    public static double[] AtCells(this Mesh mesh, double[] nodeValues)
    {
        var means = new double[mesh.Cells.Count];
        for (int corner = 0; corner < mesh.Cells.Indices.Length; corner++)
            means[corner / mesh.Cells.Width] += nodeValues[mesh.Cells.Indices[corner]] / mesh.Cells.Width;
        return means;
    }

    /// <summary>At each node, the mean of the values in the cells around it, weighted by their sizes.</summary>
    public static double[] AtNodes(this Mesh mesh, double[] cellValues)
    {
        double[] sums = new double[mesh.Nodes.Length], weights = new double[mesh.Nodes.Length];
        for (int cell = 0; cell < cellValues.Length; cell++)
        {
            double size = Simplex.Measure(mesh.Nodes, mesh.Cells[cell]);
            foreach (int node in mesh.Cells[cell])
                (sums[node], weights[node]) = (sums[node] + size * cellValues[cell], weights[node] + size);
        }
        return [.. sums.Select((sum, node) => sum / weights[node])];
    }
}
