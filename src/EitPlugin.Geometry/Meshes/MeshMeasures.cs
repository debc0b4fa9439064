namespace EitPlugin.Geometry;

internal static class MeshMeasures
{
    /// <summary>The centre of each cell.</summary>
    public static Point[] Centres(this Mesh mesh)
    {
        var centres = new Point[mesh.Cells.Count];
        for (int cell = 0; cell < centres.Length; cell++)
            centres[cell] = Simplex.Centre(mesh.Nodes, mesh.Cells[cell]);
        return centres;
    }

    /// <summary>The summed length, area or volume.</summary>
    public static double Measure(this Elements simplices, Point[] nodes) =>
        Enumerable.Range(0, simplices.Count).Sum(s => Simplex.Measure(nodes, simplices[s]));

    /// <summary>The nodal value that half of the body lies below.</summary>
    public static double Median(this Mesh mesh, double[] nodeValues)
    {
        double[] values = [.. nodeValues], shares = new double[values.Length];
        for (int cell = 0; cell < mesh.Cells.Count; cell++)
            foreach (int node in mesh.Cells[cell])
                shares[node] += Simplex.Measure(mesh.Nodes, mesh.Cells[cell]);
        Array.Sort(values, shares);
        int rank = 0;
        for (double left = shares.Sum() / 2; left > shares[rank]; rank++)
            left -= shares[rank];
        return values[rank];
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
