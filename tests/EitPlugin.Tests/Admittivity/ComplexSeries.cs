using System.Numerics;
using Dense = MathNet.Numerics.LinearAlgebra.Complex;

namespace EitPlugin.Tests;

/// <summary>The <see cref="SeriesSolutions"/> for complex values. They are analytic, so they hold as they stand.</summary>
internal static class ComplexSeries
{
    /// <summary>Of a unit block with the admittivity γ. Newton's method finds the roots of γ z k sin k = cos k.</summary>
    public static Complex CornerImpedance(Complex gamma, Complex z)
    {
        Complex zeta = gamma * z, sum = 0;
        for (int n = 0; n < 20000; n++)
        {
            var k = n == 0 ? 1 / Complex.Sqrt(zeta + 1 / 3.0) : n * Math.PI + 1 / (zeta * n * Math.PI);
            for (int step = 0; step < 8; step++)
                k -= (zeta * k * Complex.Sin(k) - Complex.Cos(k)) / ((zeta + 1) * Complex.Sin(k) + zeta * k * Complex.Cos(k));
            Complex share = Complex.Sin(k) / k / (0.5 + Complex.Sin(2 * k) / (4 * k)), tanh = n > 20 ? 1 : Complex.Tanh(k);
            sum += share * Complex.Sin(k) * tanh / (1 + zeta * k * tanh);
        }
        return 1 / sum / gamma;
    }

    /// <summary>Adjacent readings of a unit disk with a concentric core, row by row.</summary>
    public static Complex[] DiskReadings(int count, double width, Complex z, Complex rim, double coreRadius, Complex core)
    {
        Complex Reflection(int n) => (core - rim) / (core + rim) * Math.Pow(coreRadius, 2 * Math.Abs(n));
        Complex Current(int n) => rim * Math.Abs(n) * (1 + Reflection(n)) / (1 - Reflection(n));
        double Overlap(int n) => n == 0 ? width : 2 * Math.Sin(n * width / 2) / n;
        Complex Impedance(int p)
        {
            int[] modes = [.. Enumerable.Range(-40, 81).Select(j => p + j * count)];
            var system = Dense.DenseMatrix.Create(modes.Length, modes.Length,
                (i, j) => (i == j ? 2 * Math.PI / count * Current(modes[i]) : 0) + Overlap(modes[i] - modes[j]) / z);
            var drive = Dense.DenseVector.Create(modes.Length, i => Overlap(modes[i]) / z);
            return 1 / (width / z - drive.DotProduct(system.Solve(drive)));
        }
        Complex[] impedances = [.. Enumerable.Range(1, count - 1).Select(Impedance)];
        Complex Reading(int apart) => impedances
            .Select((impedance, k) => impedance * (2 - 2 * double.CosPi(2.0 * (k + 1) / count)) * double.CosPi(2.0 * (k + 1) * apart / count))
            .Aggregate(Complex.Add) / count;
        return [.. Enumerable.Range(0, count * count).Select(n => Reading(n / count - n % count))];
    }
}
