namespace EitPlugin.Abstractions;

/// <summary>What is believed of the conductivity before the data are seen.</summary>
public interface IPrior
{
    /// <summary>The size of cell that it needs, as a fraction of the body's radius; null leaves the choice to the host.</summary>
    double? CellSize(int dimension) => null;

    /// <summary>
    /// Whether its field may stand for σ − background in S/m, as a case with logarithms = false would have it.
    /// Otherwise the field is always a logarithm.
    /// </summary>
    bool AllowsPlainValues => false;

    /// <summary>Whether its lengths, and its <see cref="CellSize"/>, are fractions of <see cref="PriorContext.LocalRadii"/>.</summary>
    bool FollowsArray => false;

    /// <summary>Sets the prior up on one body.</summary>
    IPriorModel Build(PriorContext context);
}

/// <summary>The body that a prior is set up on.</summary>
public sealed record PriorContext
{
    /// <summary>The reference mesh, whose nodes carry the conductivity. It never changes.</summary>
    public required Mesh Mesh { get; init; }

    /// <summary>The body's radius in metres. Lengths given as fractions of it make the choice of units irrelevant.</summary>
    public required double Radius { get; init; }

    /// <summary>
    /// For an array that is smaller than the body, the radius that applies at each node: the array's at its electrodes, and growing
    /// with the distance from them up to the body's. It is null for an array that spans the body.
    /// </summary>
    public double[]? LocalRadii { get; init; }

    /// <summary>Whether the host will learn the weights of its <see cref="IPriorModel.Components"/>. It does not for a series of frames.</summary>
    public bool MayLearn { get; init; }

    /// <summary>
    /// When the field is a change from a reference, the deviation that the readings lead one to expect of it; otherwise null.
    /// A change may be a thousandth of an absolute image's contrast, so any default that has the field's unit should follow this.
    /// </summary>
    public double? Contrast { get; init; }

    /// <summary>The share of its deviation that the field should keep at each node; null for all of it everywhere.</summary>
    public double[]? Envelope { get; init; }
}

/// <summary>A prior on one mesh: log(σ / background) = <see cref="Basis"/> · coefficients, which start at zero.</summary>
public interface IPriorModel
{
    /// <summary>Nodes × coefficients, or null when the coefficients are the values at the nodes.</summary>
    Matrix? Basis { get; }

    /// <summary>A map from the coefficients to the field that is not linear. If there is one, <see cref="Basis"/> is not used.</summary>
    IFieldMap? Map => null;

    /// <summary>The negative logarithm of the prior's density, as a quadratic model around <paramref name="coefficients"/>.</summary>
    Penalty Penalise(double[] coefficients);

    /// <summary>Whether the penalty is exactly quadratic. Only then is there a posterior uncertainty, and can a linear solver be used.</summary>
    bool IsGaussian => false;

    /// <summary>
    /// Lets the prior choose its own weight from the data. The host asks at the start and after each iteration, and goes on with
    /// the model that is returned, which must have the same basis. Return this one once it has settled.
    /// </summary>
    IPriorModel Adapt(Evidence evidence) => this;

    /// <summary>
    /// Lets the prior change its coefficients altogether, as by adding an object. The host asks once the solver has ended, and
    /// fits the model that is returned from its start, and all else from where it is. Return null once there is nothing to change.
    /// </summary>
    /// <param name="coefficients">Those that the solver found.</param>
    /// <param name="linearise">Computes how the readings depend on the field, near any field at the nodes. Each call costs a solve.</param>
    IPriorModel? Revise(double[] coefficients, Func<double[], FieldEvidence> linearise) => null;

    /// <summary>Why its image may mislead, as a sentence for the user; null if it has no doubt.</summary>
    string? Doubt => null;

    /// <summary>The Gaussians that it is the sum of, if the host is to learn their weights along with the electrodes'.</summary>
    IReadOnlyList<PriorComponent> Components => [];

    /// <summary>The model with other weights for its <see cref="Components"/>, and the same basis.</summary>
    IPriorModel Weighted(double[] weights) => this;

    /// <summary>The values that it has learned for options that the case left out, by their keys. The summary lists them.</summary>
    IReadOnlyDictionary<string, double> Learned => new Dictionary<string, double>();
}

/// <summary>What the data say at one iterate.</summary>
public sealed record Evidence
{
    /// <summary>The prior's coefficients.</summary>
    public required double[] Coefficients { get; init; }

    /// <summary>The residual in noise deviations, with one entry for each independent reading.</summary>
    public required double[] Residual { get; init; }

    /// <summary>Computes ∂residual/∂coefficients. The solver reuses the work.</summary>
    public required Func<Matrix> Jacobian { get; init; }
}

/// <summary>A penalty near a point: p(x + d) ≈ Value + Gradient · d + ½ d · Hessian d.</summary>
/// <param name="Value">p(x).</param>
/// <param name="Gradient">The gradient at x.</param>
/// <param name="Hessian">Symmetric and positive definite; it need not be the exact one.</param>
public sealed record Penalty(double Value, double[] Gradient, SparseMatrix Hessian)
{
    /// <summary>½ |x|², the penalty of independent unit Gaussians.</summary>
    public static Penalty Gaussian(double[] x) =>
        new(x.Sum(value => value * value) / 2, x, SparseMatrix.Diagonal([.. x.Select(_ => 1.0)]));

    /// <summary>½ x · P x, the penalty of a Gaussian with the precision P.</summary>
    public static Penalty Quadratic(double[] x, SparseMatrix precision)
    {
        double[] gradient = precision.Times(x);
        return new(x.Zip(gradient, (value, slope) => value * slope).Sum() / 2, gradient, precision);
    }
}
