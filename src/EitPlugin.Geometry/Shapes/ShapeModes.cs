using System.Numerics;

namespace EitPlugin.Geometry;

/// <summary>
/// Smooth displacements of a body: a polynomial times the direction of an axis. The polynomials are the real and imaginary parts of wᵐ qⱼ,
/// where w = x + iy and z run from −1 to 1 across the body. A flat or upright body moves only sideways, and qⱼ(z) is Legendre's polynomial,
/// so its cross-section may change with height. Any other body moves along all three axes, and wᵐ qⱼ is a solid harmonic.
/// </summary>
internal sealed class ShapeModes
{
    /// <summary>The factor by which a mode's deviation falls with each degree in height, on an upright body that is as tall as it is wide.</summary>
    private const double WithHeight = 0.4;

    private readonly Box box;
    private readonly int degree;
    private readonly int? heightDegree;
    private readonly (int M, int J)[] orders;
    private readonly double[] scales;

    /// <param name="body">The model.</param>
    /// <param name="degree">The highest degree: in w for an upright body, and otherwise in all coordinates.</param>
    /// <param name="heightDegree">The highest degree in z for a flat or upright body; null for any other.</param>
    /// <param name="deviation">The largest displacement of a mode of degree 1, in metres.</param>
    public ShapeModes(Body body, int degree, int? heightDegree, double deviation)
    {
        (box, this.degree, this.heightDegree, Radius) = (body.Boundary.Bounds, degree, heightDegree, body.Radius);
        orders = [.. Enumerable.Range(0, degree + 1).SelectMany(m => Enumerable.Range(0, Highest(m) + 1).Select(j => (m, j))).Skip(1)];
        var peaks = new double[orders.Length];
        var values = new Complex[orders.Length];
        foreach (var node in body.Survey.Nodes.Where(node => box.SquaredDistance(node) < 1e-6 * Radius * Radius))
        {
            Polynomials(node, values);
            for (int k = 0; k < peaks.Length; k++)
                peaks[k] = Math.Max(peaks[k], values[k].Magnitude);
        }
        // Walls lean by much the same angle on any body, so a low one has little room to change.
        double taper = WithHeight * Math.Min(box.Size.Z / (2 * Radius), 1.5);
        // The modes of degree k together deviate a kth as much as the first. A solid has about k times as many of them.
        double[] amplitudes = [.. orders.Select(order => deviation * (heightDegree is null
            ? Math.Pow(order.M + order.J, -1.5) / Math.Sqrt(2)
            : Math.Pow(taper, order.J) / Math.Max(order.M, 1)))];
        scales = [.. amplitudes.Zip(peaks, (amplitude, peak) => amplitude / peak)];
        Modes = [.. orders.SelectMany((order, k) => Enumerable.Repeat((amplitudes[k], Math.Max(1, order.M + order.J)), Axes * (order.M == 0 ? 1 : 2)))];
    }

    public double Radius { get; }

    public int Axes => heightDegree is null ? 3 : 2;

    /// <summary>For each mode, its largest displacement in metres and its degree. Mode n × Axes + a is polynomial n along axis a.</summary>
    public (double Amplitude, int Degree)[] Modes { get; }

    public int Count => Modes.Length;

    /// <summary>Whether a solid has a level top and bottom, as a cylinder or a section of a torso has.</summary>
    public static bool IsUpright(Body body)
    {
        var box = body.Boundary.Bounds;
        bool IsLevelAt(double z) => body.Survey.Nodes.Where(node => Math.Abs(node.Z - z) < 3e-3 * body.Radius).ToArray() is { Length: > 2 } level
            && Box.Around(level, [.. Enumerable.Range(0, level.Length)]).Size.Length > 0.6 * body.Radius;
        return IsLevelAt(box.Low.Z) && IsLevelAt(box.High.Z);
    }

    /// <summary>Fills in the <see cref="Count"/> / <see cref="Axes"/> polynomials at x, in metres.</summary>
    public void At(Point x, Span<double> values)
    {
        Span<Complex> both = stackalloc Complex[orders.Length];
        Polynomials(x, both);
        for (int k = 0, n = 0; k < both.Length; k++)
        {
            values[n++] = scales[k] * both[k].Real;
            if (orders[k].M > 0)
                values[n++] = scales[k] * both[k].Imaginary;
        }
    }

    /// <summary>Displacements × modes, where row d i + a is axis a of point i.</summary>
    public Matrix Velocities(Point[] points, int dimension)
    {
        var velocities = new Matrix(points.Length * dimension, Count);
        Span<double> values = stackalloc double[Count / Axes];
        for (int i = 0; i < points.Length; i++)
        {
            At(points[i], values);
            for (int mode = 0; mode < Count; mode++)
                velocities[i * dimension + mode % Axes, mode] = values[mode / Axes];
        }
        return velocities;
    }

    private int Highest(int m) => heightDegree ?? degree - m;

    /// <summary>The recurrence of the solid harmonics in their degree l = m + j is Legendre's when m = 0 and r = 1.</summary>
    private void Polynomials(Point x, Span<Complex> values)
    {
        var (offset, half) = (x - box.Centre, box.Size / 2);
        var unit = new Point(offset.X / half.X, offset.Y / half.Y, half.Z > 0 ? offset.Z / half.Z : 0);
        Complex power = 1;
        for (int m = 0, k = 0; m <= degree; m++, power *= new Complex(unit.X, unit.Y))
        {
            var (order, squared) = heightDegree is null ? (m, unit.Dot(unit)) : (0, 1);
            var (before, q) = (0.0, 1.0);
            for (int j = 0, l = order; j <= Highest(m); j++, l++)
            {
                if (m + j > 0)
                    values[k++] = q * power;
                (before, q) = (q, ((2 * l + 1) * unit.Z * q - (l + order) * squared * before) / (j + 1));
            }
        }
    }
}

/// <summary>The map that adds a sum of modes to each point.</summary>
internal sealed class Deformation(ShapeModes modes, double[] coefficients) : BodyMap(modes.Radius)
{
    public ShapeModes Modes => modes;

    public Deformation Plus(ReadOnlySpan<double> change) => new(modes, Vectors.Sum(coefficients, 1, change));

    public override Point Of(Point x)
    {
        int axes = modes.Axes;
        Span<double> values = stackalloc double[modes.Count / axes];
        modes.At(x, values);
        for (int n = 0; n < values.Length; n++)
            x += values[n] * new Point(coefficients[axes * n], coefficients[axes * n + 1], axes == 3 ? coefficients[axes * n + 2] : 0);
        return x;
    }
}
