namespace EitPlugin.Plugins;

/// <summary>
/// The prior of a scene: Gaussian parameters, and objects that keep out of each other. Without the second, a ring could stand
/// for two lungs, and an object of the other sign could carve the hollow of a bent one.
/// </summary>
/// <param name="Value">Minus its logarithm.</param>
/// <param name="Gradient">In the parameters.</param>
/// <param name="Hessian">That of Gauss and Newton.</param>
internal sealed record Belief(double Value, double[] Gradient, Matrix Hessian)
{
    /// <summary>The deviation of the volume that two objects share, over the usual radius to the power of the dimension.</summary>
    private const double Overlap = 0.05;

    /// <summary>
    /// The deviations of the logarithm of a value's size: the part of its own, and the part that all objects share. So a deep object,
    /// whose size and strength the data cannot part, is taken for metal among plastic, and for an organ among organs.
    /// </summary>
    private const double Own = 0.45, Common = 0.9;

    /// <summary>The deviation of independent values that would be as spread out.</summary>
    public static double ValueDeviation(int count) => Own * Math.Pow(1 + count * Math.Pow(Common / Own, 2), 0.5 / count);

    /// <summary>The derivatives leave the overlaps out, unless the prints have slopes.</summary>
    public static Belief In(Scene scene, Print[] prints)
    {
        var (x, hessian) = (scene.Start, Precision(scene));
        double[] gradient = hessian.Times(x);
        double value = Vectors.Dot(x, gradient) / 2;
        for (int one = 0; one < prints.Length; one++)
            for (int other = one + 1; other < prints.Length; other++)
            {
                var (shared, slopes) = Shared(scene, prints, one, other);
                value += shared * shared / 2;
                Vectors.AddTo(gradient, shared, slopes);
                for (int k = 0; k < x.Length && shared > 0; k++)
                    Vectors.AddTo(hessian.Row(k), slopes[k], slopes);
            }
        return new Belief(value, gradient, hessian);
    }

    private static Matrix Precision(Scene scene)
    {
        double[] deviations = scene.Deviations;
        var precision = new Matrix(deviations.Length, deviations.Length);
        for (int k = 0; k < deviations.Length; k++)
            precision[k, k] = 1 / (deviations[k] * deviations[k]);
        int[] values = [.. scene.Blobs.Select((_, k) => k * scene.PerBlob + Blob.ValuePlace)];
        double shared = Common * Common / (Own * Own + values.Length * Common * Common);
        foreach (int i in values)
            foreach (int j in values)
                precision[i, j] = ((i == j ? 1 : 0) - shared) / (Own * Own);
        return precision;
    }

    /// <summary>The volume that two objects share, in deviations, and its gradient.</summary>
    private static (double Volume, double[] Slopes) Shared(Scene scene, Print[] prints, int one, int other)
    {
        var (first, second, canvas) = (prints[one], prints[other], scene.Canvas);
        double deviation = Overlap * Math.Pow(Math.Min(first.Blob.UsualRadius, second.Blob.UsualRadius), canvas.Dimension);
        var (volume, slopes) = (0.0, new double[prints.Length * scene.PerBlob]);
        for (int i = 0; i < first.Nodes.Length; i++)
        {
            if (Array.BinarySearch(second.Nodes, first.Nodes[i]) is not (>= 0 and var j))
                continue;
            double weight = canvas.Shares[first.Nodes[i]] / deviation;
            volume += weight * first.Covers[i] * second.Covers[j];
            if (first.CoverSlopes.Rows == 0)
                continue;
            Vectors.AddTo(slopes.AsSpan(one * scene.PerBlob, scene.PerBlob), weight * second.Covers[j], first.CoverSlopes.Row(i));
            Vectors.AddTo(slopes.AsSpan(other * scene.PerBlob, scene.PerBlob), weight * first.Covers[i], second.CoverSlopes.Row(j));
        }
        return (volume, slopes);
    }
}
