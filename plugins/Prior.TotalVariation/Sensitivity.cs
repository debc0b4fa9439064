namespace EitPlugin.Plugins;

/// <summary>How far a unit of contrast in a unit of area or volume moves the residual.</summary>
internal static class Sensitivity
{
    /// <summary>Places that the readings hardly see count as this share of the typical one, so that the prior still holds them.</summary>
    private const double Least = 0.02;

    /// <summary>Its geometric mean over the body, and its ratio to that at each node.</summary>
    public static (double Typical, double[] Relative) Of(Matrix jacobian, Elements cells, double[] shares)
    {
        // Each node is pooled with its neighbours, because the mesh that is solved on samples single nodes unevenly.
        var columns = jacobian.Transposed();
        double[] norms = [.. shares.Select((_, node) => Vectors.Norm(columns.Row(node)))];
        double[] pooled = new double[shares.Length], extent = new double[shares.Length];
        for (int cell = 0; cell < cells.Count; cell++)
            foreach (int node in cells[cell])
                foreach (int other in cells[cell])
                    (pooled[node], extent[node]) = (pooled[node] + norms[other], extent[node] + shares[other]);

        int[] seen = [.. Enumerable.Range(0, shares.Length).Where(node => norms[node] > 0)];
        double typical = seen.Length == 0 ? 1 : Math.Exp(seen.Sum(node => shares[node] * Math.Log(pooled[node] / extent[node])) / seen.Sum(node => shares[node]));
        return (typical, [.. pooled.Select((sum, node) => Math.Max(Least, sum / extent[node] / typical))]);
    }
}
