using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace EitPlugin.Geometry;

/// <summary>A quadrature rule on a closed curve that runs anticlockwise: ∮ f dz ≈ Σ f(Nodes) Steps.</summary>
internal sealed record Contour(Complex[] Nodes, Complex[] Steps)
{
    private const int PolygonNodes = 1024, FewestBetweenCorners = 8;

    /// <summary>The trapezoidal rule, with the curve's derivative from its Fourier series.</summary>
    public static Contour OfCurve(Func<double, Complex> curve, int count)
    {
        Complex[] nodes = [.. Enumerable.Range(0, count).Select(k => curve(Math.Tau * k / count))], steps = [.. nodes];
        Fourier.Forward(steps);
        for (int k = 0; k < count; k++)
            steps[k] *= new Complex(0, Math.Tau / count * (2 * k < count ? k : 2 * k > count ? k - count : 0));
        Fourier.Inverse(steps);
        bool clockwise = nodes.Zip(steps, (z, dz) => (Complex.Conjugate(z - nodes[0]) * dz).Imaginary).Sum() < 0;
        return new Contour(nodes, clockwise ? Array.ConvertAll(steps, Complex.Negate) : steps);
    }

    /// <summary>The midpoint rule, with its nodes crowded toward sharp corners, where the map is singular.</summary>
    public static Contour OfPolygon(IEnumerable<Complex> corners)
    {
        Point[] given = [.. corners.Select(corner => corner.AsPoint())];
        var ring = new Ring(given.Where((corner, k) => corner != given[(k + 1) % given.Length]));
        int count = ring.Points.Length;
        if (!(ring.Area > 0))
            throw new ArgumentException("The polygon encloses nothing.", nameof(corners));
        double[] sharp = [.. Enumerable.Range(0, count).Where(k => ring.Side(k).Unit().Dot(ring.Side((k + count - 1) % count).Unit()) < Outline.Smooth)
            .Select(k => ring.DistanceTo(k, ring.Points[k]))];
        bool graded = sharp.Length is > 0 and <= PolygonNodes / FewestBetweenCorners;
        double[] ends = graded ? [.. sharp, sharp[0] + ring.Perimeter] : [0, ring.Perimeter];

        List<Complex> nodes = [], steps = [];
        foreach (var (start, end) in ends.Zip(ends.Skip(1)))
        {
            int pieces = Math.Max(FewestBetweenCorners, (int)(PolygonNodes * (end - start) / ring.Perimeter));
            Complex At(double share) => ring.At(double.Lerp(start, end, graded ? share - double.SinPi(2 * share) / Math.Tau : share)).Position.AsComplex();
            for (double k = 0; k < pieces; k++)
            {
                nodes.Add(At((k + 0.5) / pieces));
                steps.Add(At((k + 1) / pieces) - At(k / pieces));
            }
        }
        return new Contour([.. nodes], [.. steps]);
    }

    /// <summary>
    /// The analytic function with the given values at the nodes. This is Cauchy's integral divided by that of 1,
    /// so that the errors cancel and it stays accurate right up to the curve.
    /// </summary>
    public Complex Continue(Complex[] values, Complex z)
    {
        Complex sum = 0, total = 0;
        for (int j = 0; j < Nodes.Length; j++)
        {
            var weight = Kernel(j, z);
            if (!Complex.IsFinite(weight))
                return values[j];
            (sum, total) = (sum + weight * values[j], total + weight);
        }
        return sum / total;
    }

    /// <summary>Cauchy's kernel dζ / 2πi (ζ − z) at one node ζ.</summary>
    public Complex Kernel(int node, Complex z)
    {
        var apart = Nodes[node] - z;
        return Steps[node] * new Complex(apart.Imaginary, apart.Real) * (-1 / (Math.Tau * (apart.Real * apart.Real + apart.Imaginary * apart.Imaginary)));
    }
}

internal static class ComplexPoints
{
    public static Complex AsComplex(this Point point) => new(point.X, point.Y);

    public static Point AsPoint(this Complex z) => new(z.Real, z.Imaginary);
}
