namespace EitPlugin.Simulation;

/// <summary>
/// The one conductivity that stands for several within a cell: the root σ of Σ (σᵢ − σ) / (σᵢ + σ) = 0, as in Bruggeman's flat mixture.
/// For small contrasts that is the plain mean. Metal and insulators take a cell only if they fill half of it, so they keep their size.
/// </summary>
internal static class Mixture
{
    /// <summary>The weights of a triangle's and a tetrahedron's corners at points spread evenly over it.</summary>
    private static readonly double[][][] Samples = [Lattice(3, 7), Lattice(4, 4)];

    /// <summary>Points spread evenly over a cell.</summary>
    public static Point[] PointsIn(Mesh mesh, int cell) => Array.ConvertAll(Samples[mesh.Dimension - 2], weights =>
    {
        Point x = default;
        for (int i = 0; i < weights.Length; i++)
            x += weights[i] * mesh.Nodes[mesh.Cells[cell][i]];
        return x;
    });

    /// <summary>Of some of the values, each with its share.</summary>
    public static double Of(double[] values, ReadOnlySpan<int> some, ReadOnlySpan<double> shares)
    {
        var (low, high) = (double.MaxValue, 0.0);
        foreach (int index in some)
            (low, high) = (Math.Min(low, values[index]), Math.Max(high, values[index]));
        while (high > low * (1 + 1e-7))
        {
            double sigma = Math.Sqrt(low * high), excess = 0;
            for (int k = 0; k < some.Length; k++)
                excess += shares[k] * (values[some[k]] - sigma) / (values[some[k]] + sigma);
            (low, high) = excess > 0 ? (sigma, high) : (low, sigma);
        }
        return low;
    }

    private static double[][] Lattice(int corners, int steps) =>
        [.. Parts(steps, corners).Select(parts => parts.Select(part => (part + 0.5) / (steps + 0.5 * corners)).ToArray())];

    /// <summary>All ways to write a sum as so many whole numbers.</summary>
    private static IEnumerable<int[]> Parts(int sum, int count) => count == 1
        ? [[sum]]
        : Enumerable.Range(0, sum + 1).SelectMany(first => Parts(sum - first, count - 1).Select(int[] (rest) => [first, .. rest]));
}
