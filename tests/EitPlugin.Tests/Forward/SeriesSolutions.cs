namespace EitPlugin.Tests;

/// <summary>Solutions of the complete electrode model that need no mesh.</summary>
internal static class SeriesSolutions
{
    /// <summary>
    /// The resistance of a unit block of unit conductivity between two neighbouring sides with contact z.
    /// The potential is a sum of cos k(1 − x) cosh k(1 − y), over the roots of z k tan k = 1.
    /// </summary>
    public static double CornerResistance(double z) => 1 / Enumerable.Range(0, 20000).Sum(n =>
    {
        double k = MathNet.Numerics.RootFinding.Bisection.FindRoot(
            t => z * (n * Math.PI + t) * Math.Sin(t) - Math.Cos(t), 0, Math.PI / 2, accuracy: 1e-11) + n * Math.PI;
        double share = Math.Sin(k) / k / (0.5 + Math.Sin(2 * k) / (4 * k));
        return share * Math.Sin(k) * Math.Tanh(k) / (1 + z * k * Math.Tanh(k));
    });

    /// <summary>
    /// Adjacent readings of a unit disk of unit conductivity, with a concentric core and evenly spaced electrodes.
    /// Each Fourier mode of the boundary potential drives a known current, and by symmetry the mode p of the electrodes' potentials
    /// couples only to the modes p + j M. That leaves a small system for each p.
    /// </summary>
    public static Matrix DiskReadings(int count, double width, double z, double coreRadius, double core)
    {
        double Current(int n) => Math.Abs(n) * (1 + Reflection(n)) / (1 - Reflection(n));
        double Reflection(int n) => (core - 1) / (core + 1) * Math.Pow(coreRadius, 2 * Math.Abs(n));
        double Overlap(int n) => n == 0 ? width : 2 * Math.Sin(n * width / 2) / n;

        double[] resistances = [.. Enumerable.Range(1, count - 1).Select(p =>
        {
            int[] modes = [.. Enumerable.Range(-150, 301).Select(j => p + j * count)];
            var system = Matrix.Of(modes.Length, modes.Length, (i, j) => (i == j ? 2 * Math.PI / count * Current(modes[i]) : 0) + Overlap(modes[i] - modes[j]) / z);
            double[] drive = [.. modes.Select(n => Overlap(n) / z)];
            return 1 / (width / z - Vectors.Dot(drive, new DenseCholesky(system).Solve(new Matrix(1, modes.Length, [.. drive])).Values));
        })];
        return Matrix.Of(count, count, (i, j) => Enumerable.Range(1, count - 1)
            .Sum(p => resistances[p - 1] * (2 - 2 * double.CosPi(2.0 * p / count)) * double.CosPi(2.0 * p * (i - j) / count)) / count);
    }
}
