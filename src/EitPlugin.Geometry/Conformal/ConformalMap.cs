using System.Numerics;
using MathNet.Numerics.Integration;

namespace EitPlugin.Geometry;

/// <summary>A stretch of a ring, from one distance round it to a greater one, and the length that it should get.</summary>
internal readonly record struct Arc(double Start, double End, double Length);

/// <summary>
/// The map Ψ with log Ψ′ = Σ cₖwᵏ, for w = (x + iy − centre) / radius. It stretches the boundary by |Ψ′| and keeps angles,
/// so a body and its image have the same voltages when conductivity, electrodes and contacts are carried along.
/// </summary>
internal sealed class ConformalMap(Point centre, double radius, Complex[] series) : BodyMap(radius)
{
    private const int SamplesOfArc = 24, MostSteps = 30;

    /// <summary>Ψ is the integral of Ψ′ along the ray from the centre.</summary>
    private readonly GaussLegendreRule ray = new(0, 1, 6 + series.Length / 2);

    /// <summary>The smoothest map that gives arcs of a ring their lengths.</summary>
    /// <param name="ring">The model's outline.</param>
    /// <param name="arcs">They go once round it.</param>
    /// <param name="modes">The highest power k.</param>
    /// <param name="lengthDeviation">Of each arc's length, in metres.</param>
    /// <param name="deviation">Of c₁. On a disk that of cₖ is a kth of it.</param>
    public static ConformalMap Fit(Ring ring, Arc[] arcs, int modes, double lengthDeviation, double deviation)
    {
        var centre = ring.Centroid;
        double radius = ring.Perimeter / Math.Tau;
        Complex[][] samples = [.. arcs.Select(arc => Enumerable.Range(0, SamplesOfArc)
            .Select(k => Scaled(ring.At(double.Lerp(arc.Start, arc.End, (k + 0.5) / SamplesOfArc)).Position, centre, radius)).ToArray())];
        var powers = Array.ConvertAll(samples, arc => RealParts(arc, modes, Complex.Pow));
        var precision = Bending(samples, arcs, modes, ring.Perimeter * deviation * deviation);

        // The unknowns are the real and imaginary parts of the cₖ. The logarithms of the lengths are nearly linear in them.
        var c = new double[2 * modes + 2];
        for (int step = 0; step < MostSteps; step++)
        {
            var jacobian = new Matrix(arcs.Length, c.Length);
            var residual = new double[arcs.Length];
            foreach (var (a, arc) in arcs.Index())
            {
                double[] stretches = Array.ConvertAll(powers[a].Times(c), Math.Exp);
                residual[a] = Math.Log(stretches.Average() * (arc.End - arc.Start) / arc.Length) * arc.Length / lengthDeviation;
                Vectors.AddTo(jacobian.Row(a), arc.Length / lengthDeviation / stretches.Sum(), powers[a].TransposedTimes(stretches));
            }
            var hessian = jacobian.TransposedTimes(jacobian);
            Vectors.AddTo(hessian.Values, 1, precision.Values);
            double[] gradient = Vectors.Sum(jacobian.TransposedTimes(residual), 1, precision.Times(c));
            double[] descent = new DenseCholesky(hessian).Solve(new Matrix(1, c.Length, gradient)).Values;
            double change = powers.Max(arc => arc.Times(descent).Max(Math.Abs));
            Vectors.AddTo(c, -1 / Math.Max(1, change), descent);
            if (change < 1e-5)
                break;
        }

        // The tape's errors aside, the perimeter is known.
        c[0] += Math.Log(arcs.Sum(arc => arc.Length) / arcs.Select((arc, a) => powers[a].Times(c).Average(Math.Exp) * (arc.End - arc.Start)).Sum());
        return new ConformalMap(centre, radius, [.. c.Chunk(2).Select(parts => new Complex(parts[0], parts[1]))]);
    }

    public override Point Of(Point x)
    {
        Complex w = Scaled(x, centre, Radius), mean = 0;
        for (int node = 0; node < ray.Order; node++)
        {
            Complex logarithm = 0, point = ray.GetAbscissa(node) * w;
            for (int k = series.Length - 1; k >= 0; k--)
                logarithm = logarithm * point + series[k];
            mean += ray.GetWeight(node) * Complex.Exp(logarithm);
        }
        return centre + Radius * (w * mean).AsPoint();
    }

    private static Complex Scaled(Point x, Point centre, double radius) => (x - centre).AsComplex() / radius;

    /// <summary>Points × unknowns: the real part of Σ cₖ term(w, k).</summary>
    private static Matrix RealParts(Complex[] points, int modes, Func<Complex, double, Complex> term) =>
        Matrix.Of(points.Length, 2 * modes + 2, (i, j) => (term(points[i], j / 2) * (j % 2 == 0 ? 1 : Complex.ImaginaryOne)).Real);

    /// <summary>The integral of |d log Ψ′ / dw|² round the ring, which measures how much the map bends it, as a quadratic form.</summary>
    private static Matrix Bending(Complex[][] samples, Arc[] arcs, int modes, double divisor)
    {
        // The ridge holds the turn, Im c₀, at zero, and the powers that an oblong ring hardly tells apart.
        var form = Matrix.Of(2 * modes + 2, 2 * modes + 2, (i, j) => i == j ? 1e-4 : 0);
        foreach (var (a, arc) in arcs.Index())
            foreach (var part in new[] { Complex.One, Complex.ImaginaryOne })
            {
                var slopes = RealParts(samples[a], modes, (w, k) => part * k * Complex.Pow(w, k - 1));
                Vectors.AddTo(form.Values, (arc.End - arc.Start) / SamplesOfArc / divisor, slopes.TransposedTimes(slopes).Values);
            }
        return form;
    }
}
