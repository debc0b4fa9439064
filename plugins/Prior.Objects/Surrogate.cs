namespace EitPlugin.Plugins;

/// <summary>
/// The residual as a linear function of the <see cref="Canvas.Contrast"/> at the nodes, about one field. It needs no solve, so many
/// scenes can be tried in it.
/// </summary>
internal sealed class Surrogate
{
    /// <summary>Real errors are not independent, so however many readings there are, they count as no more than these.</summary>
    private const double MostReadings = 200;

    /// <summary>No model is trusted to less than this share of the signal.</summary>
    private const double Trust = 0.001;

    private readonly Canvas canvas;

    /// <summary>The residual of a uniform body.</summary>
    private readonly double[] uniform;

    /// <summary>The field that it is linear about, and what the readings say there.</summary>
    private readonly double[] field;
    private readonly FieldEvidence evidence;

    public Surrogate(Canvas canvas, double[] field, FieldEvidence evidence, double? leastNoise = null)
    {
        (this.canvas, Responses) = (canvas, evidence.Jacobian.Transposed());
        for (int node = 0; node < field.Length; node++)
            Vectors.Scale(Responses.Row(node), 1 / canvas.ContrastSlope(field[node]));
        (this.field, this.evidence) = (field, evidence);
        double[] contrasts = Array.ConvertAll(field, canvas.Contrast);
        uniform = Vectors.Sum(evidence.Residual, -1, Responses.TransposedTimes(contrasts));
        Readings = Math.Min(evidence.Readings, MostReadings);
        LeastNoise = leastNoise ?? Math.Max(Trust * Vectors.Norm(evidence.Jacobian.Times(field)), 1e-3);
    }

    private Surrogate(Surrogate exact, Matrix whitening)
    {
        (canvas, field, evidence) = (exact.canvas, exact.field, exact.evidence);
        (Readings, LeastNoise) = (exact.Readings, exact.LeastNoise);
        (Responses, uniform) = (exact.Responses.TimesTransposed(whitening), whitening.Times(exact.uniform));
    }

    /// <summary>What the <see cref="Unevenness"/> costs in log probability, for all that it could have explained.</summary>
    public double Widening { get; private init; }

    /// <summary>Its basis, and its most probable coefficients beside the field.</summary>
    public (Matrix Basis, double[] Likeliest) Uneven { get; private init; }

    /// <summary>Nodes × residuals: what a unit of contrast does.</summary>
    public Matrix Responses { get; }

    /// <summary>The number of independent errors that the residual is taken to hold.</summary>
    public double Readings { get; }

    public double LeastNoise { get; }

    /// <summary>
    /// This model with an <see cref="Unevenness"/>, whose effects are A. The residual then has the covariance
    /// I + A Aᵀ = UᵀU, in units of the noise, and U⁻ᵀ makes it white again.
    /// </summary>
    public Surrogate Doubted(Unevenness unevenness, double noise)
    {
        var basis = unevenness.Basis(canvas, field);
        var effects = evidence.Jacobian.Times(basis);
        Vectors.Scale(effects.Values, 1 / noise);
        var covariance = effects.TimesTransposed(effects);
        for (int k = 0; k < uniform.Length; k++)
            covariance[k, k] += 1;
        var factor = new DenseCholesky(covariance);
        var root = factor.Root();
        double widening = Enumerable.Range(0, root.Rows).Sum(k => Math.Log(root[k, k]));
        double[] likeliest = effects.TransposedTimes(factor.Solve(new Matrix(1, uniform.Length, [.. evidence.Residual])).Values);
        Vectors.Scale(likeliest, -1 / noise);
        return new Surrogate(this, factor.Solve(root)) { Widening = widening, Uneven = (basis, likeliest) };
    }

    /// <summary>The cost of a scene at a given noise.</summary>
    public double Cost(Scene scene, double noise)
    {
        var prints = scene.Prints(withSlopes: false);
        double[] residual = Residual(scene.FieldOf(prints));
        return Vectors.Dot(residual, residual) / (2 * noise * noise) + Belief.In(scene, prints).Value;
    }

    /// <summary>The quadratic model of that cost.</summary>
    public Laplace Near(Scene scene)
    {
        var prints = scene.Prints(withSlopes: true);
        double[] field = scene.FieldOf(prints);
        var slopes = new Matrix(prints.Length * scene.PerBlob, uniform.Length);
        foreach (var (k, print) in prints.Index().Where(entry => entry.Item.Nodes.Length > 0))
        {
            var responses = new Matrix(print.Nodes.Length, uniform.Length);
            foreach (var (row, node) in print.Nodes.Index())
                Vectors.AddTo(responses.Row(row), canvas.ContrastSlope(field[node]), Responses.Row(node));
            print.FieldSlopes().TransposedTimes(responses).Values.CopyTo(slopes.Values, k * scene.PerBlob * uniform.Length);
        }
        return new Laplace(this, Residual(field), slopes, Belief.In(scene, prints), scene.Deviations);
    }

    private double[] Residual(double[] field)
    {
        double[] residual = [.. uniform];
        for (int node = 0; node < field.Length; node++)
            if (field[node] != 0)
                Vectors.AddTo(residual, canvas.Contrast(field[node]), Responses.Row(node));
        return residual;
    }
}
