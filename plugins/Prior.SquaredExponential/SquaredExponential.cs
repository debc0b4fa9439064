namespace EitPlugin.Plugins;

/// <summary>
/// A Gaussian field with the covariance Γ(x, y) = variance × exp(−|x − y|² / 2λ²), as B c with B Bᵀ ≈ Γ / variance and independent c.
/// To learn λ, it is the sum of two such fields with their bases side by side.
/// </summary>
[Plugin("squared-exponential", "A smooth Gaussian field, in a low-rank basis.")]
public sealed class SquaredExponential : IPrior
{
    /// <summary>The share of its variance that a basis may miss where its rank would be large: in a solid, or at the shorter length.</summary>
    private const double Rough = 0.02;

    private readonly double? givenVariance, givenLength;

    [Option("The variance of the field at each point; unless it is given, it is learned from the data.", Above = 0)]
    public double Variance { get => givenVariance ?? LengthMixture.UsualVariance; init => givenVariance = value; }

    [Option("The correlation length λ, in body radii; unless it is given, it is learned, and follows the array.", Above = 0)]
    public double Length { get => givenLength ?? LengthMixture.UsualLength; init => givenLength = value; }

    [Option("The share of the variance that the basis may miss at any point; by default 0.0001 in 2D, " +
        "and 0.02 in 3D, for a change, or at the shorter of two learned lengths.", AtLeast = 1e-12, AtMost = 0.5)]
    public double? Tolerance { get; init; }

    [Option("The largest rank allowed.", AtLeast = 1)]
    public int MaxRank { get; init; } = 4000;

    public bool AllowsPlainValues => true;

    public bool FollowsArray => givenLength is null;

    public IPriorModel Build(PriorContext context)
    {
        var mixture = new LengthMixture(context, givenVariance, givenLength);
        double Missed(int field) => Tolerance ?? (context is { Mesh.Dimension: 2, Contrast: null } && field == 0 ? 1e-4 : Rough);
        var fields = new double[mixture.Lengths.Length][][];
        Cores.Split(fields.Length, 1, (first, end) =>
        {
            for (int field = first; field < end; field++)
                fields[field] = Columns(context, mixture.Lengths[field], Missed(field));
        });
        if (FollowsArray && givenVariance is null && context.LocalRadii is not null)
            WallTaper.Apply(fields, mixture.Lengths, context);
        double[][] columns = [.. fields.SelectMany(field => field)];
        if (context.Envelope is { } envelope)
            WallTaper.Scale(columns, envelope);
        return new Model(SideBySide(columns), [.. fields.SelectMany((own, field) => own.Select(_ => field))], mixture);
    }

    private static Matrix SideBySide(double[][] columns)
    {
        var basis = new Matrix(columns[0].Length, columns.Length);
        Cores.Split(basis.Rows, 1000, (first, end) =>
        {
            for (int node = first; node < end; node++)
            {
                var row = basis.Row(node);
                for (int k = 0; k < row.Length; k++)
                    row[k] = columns[k][node];
            }
        });
        return basis;
    }

    /// <summary>Where the length varies, the squares of two places' lengths are averaged, and a factor keeps Γ positive definite.</summary>
    private double[][] Columns(PriorContext context, double length, double tolerance)
    {
        var (nodes, radii) = (context.Mesh.Nodes, FollowsArray ? context.LocalRadii : null);
        double Correlation(int i, int j)
        {
            double own = length * (radii?[i] ?? context.Radius), other = length * (radii?[j] ?? context.Radius);
            double squares = own * own + other * other;
            double likeness = own == other ? 1 : Math.Pow(2 * own * other / squares, context.Mesh.Dimension / 2.0);
            return likeness * Math.Exp(-(nodes[i] - nodes[j]).Dot(nodes[i] - nodes[j]) / squares);
        }
        return PivotedCholesky.Of(nodes.Length, Correlation, tolerance, MaxRank) ?? throw new InputException(
            $"a length of {length} radii needs a rank above {MaxRank} on this body. Raise length, tolerance or max_rank.");
    }

    /// <param name="Basis">Of all fields.</param>
    /// <param name="Owners">The field of each coefficient.</param>
    /// <param name="Mixture">Their variances.</param>
    private sealed record Model(Matrix? Basis, int[] Owners, LengthMixture Mixture) : IPriorModel
    {
        public bool IsGaussian => true;

        public IReadOnlyDictionary<string, double> Learned => Mixture.Learned;

        public IReadOnlyList<PriorComponent> Components => [.. Mixture.Lengths.Select((_, owner) =>
        {
            int[] own = [.. Enumerable.Range(0, Owners.Length).Where(k => Owners[k] == owner)];
            return Mixture.Component(owner, own, SparseMatrix.Diagonal(Array.ConvertAll(own, _ => 1.0)));
        })];

        public IPriorModel Weighted(double[] weights) => this with { Mixture = Mixture.With(weights) };

        public Penalty Penalise(double[] coefficients) =>
            Penalty.Quadratic(coefficients, SparseMatrix.Diagonal(Array.ConvertAll(Owners, field => 1 / Mixture.Weights[field])));
    }
}
