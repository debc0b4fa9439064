using System.Numerics;

namespace EitPlugin.Geometry;

/// <summary>
/// The map of any outline, from its Szegő kernel S(·, centre). On the outline Φ′ = 2π S² / ∮|S|² ds, and Φ is a right angle behind
/// the direction of Φ′ dz. Cauchy's integral continues those values inward, on both sides of the map.
/// </summary>
internal sealed class SzegoMap : RiemannMap
{
    private readonly Contour outline, circle;
    private readonly Complex[] derivatives;

    public SzegoMap(Contour outline, Complex centre)
    {
        this.outline = outline;
        var all = Enumerable.Range(0, outline.Nodes.Length).ToArray();
        if (!((all.Aggregate(Complex.Zero, (sum, j) => sum + outline.Kernel(j, centre)) - 1).Magnitude < 0.01))
            throw new ArgumentException("The centre must lie well inside the outline.", nameof(centre));

        var kernel = Kernel(outline, centre);
        double norm = SquaredNorm(kernel);
        var steps = Array.ConvertAll(all, j => Math.Tau / norm * kernel[j] * kernel[j] * outline.Steps[j] / outline.Steps[j].Magnitude);
        circle = new Contour(Array.ConvertAll(steps, step => step / new Complex(0, step.Magnitude)), steps);
        derivatives = Array.ConvertAll(all, j => outline.Steps[j] / steps[j]);

        // Nothing above imposes Φ(centre) = 0, so it shows whether the nodes sufficed.
        if (!(outline.Continue(circle.Nodes, centre).Magnitude < 0.01))
            throw new ArgumentException("The outline is too slender or too winding for its nodes.");
    }

    public override Complex ToBody(Complex w) => circle.Continue(outline.Nodes, w);

    public override Complex ToDisk(Complex z) => outline.Continue(circle.Nodes, z);

    public override Complex Derivative(Complex w) => circle.Continue(derivatives, w);

    /// <summary>
    /// S √ds at the nodes, from Kerzman and Stein's equation (I + A) S = conj(H(centre, ·)) for Cauchy's kernel H.
    /// A = H* − H is small and skew-Hermitian, so conjugate gradients on I − A² take few steps.
    /// </summary>
    private static Complex[] Kernel(Contour outline, Complex centre)
    {
        int count = outline.Nodes.Length;
        double[] roots = Array.ConvertAll(outline.Steps, step => Math.Sqrt(step.Magnitude));
        Complex Cauchy(int j, int k) => outline.Kernel(k, outline.Nodes[j]) * (roots[j] / roots[k]);
        var skew = new Complex[count * count];
        for (int j = 0; j < count; j++)
            for (int k = 0; k < j; k++)
                skew[k * count + j] = -Complex.Conjugate(skew[j * count + k] = Complex.Conjugate(Cauchy(k, j)) - Cauchy(j, k));

        Complex[] Apply(Complex[] x, int sign) => [.. x.Select((own, j) =>
        {
            Complex sum = 0;
            for (int k = 0; k < count; k++)
                sum += skew[j * count + k] * x[k];
            return own + sign * sum;
        })];

        Complex[] solution = new Complex[count], residual = [.. roots.Select((root, k) => Complex.Conjugate(outline.Kernel(k, centre)) / root)];
        var direction = Apply(residual, -1);
        double left = SquaredNorm(residual), enough = 1e-28 * left;
        for (int step = 0; step < 200 && left > enough; step++)
        {
            double length = left / SquaredNorm(direction), before = left;
            (solution, residual) = (Sum(solution, length, direction), Sum(residual, -length, Apply(direction, 1)));
            left = SquaredNorm(residual);
            direction = Sum(Apply(residual, -1), left / before, direction);
        }
        return solution;
    }

    private static double SquaredNorm(Complex[] x) => x.Sum(value => value.Magnitude * value.Magnitude);

    private static Complex[] Sum(Complex[] a, double factor, Complex[] b) => [.. a.Zip(b, (x, y) => x + factor * y)];
}
