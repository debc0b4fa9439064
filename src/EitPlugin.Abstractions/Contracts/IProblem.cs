namespace EitPlugin.Abstractions;

/// <summary>The cost ½ |r(x)|² + p(x), with the residual r in noise deviations and the penalty p. The host implements it.</summary>
public interface IProblem
{
    /// <summary>The parts of x, in order.</summary>
    IReadOnlyList<ParameterBlock> Blocks { get; }

    /// <summary>The uniform body that fits best.</summary>
    IIterate Start { get; }

    /// <summary>The problem at other parameters, or null where no body has them: then try a shorter step.</summary>
    IIterate? Evaluate(double[] parameters);

    /// <summary>
    /// Reports an iteration to the user. The host may remesh and the prior may adapt, which both change the cost,
    /// so go on from the iterate that is returned.
    /// </summary>
    /// <param name="iterate">The new iterate.</param>
    /// <param name="stepLength">The fraction of the full step that led to it.</param>
    IIterate Accept(IIterate iterate, double stepLength);
}

/// <summary>A run of parameters with one meaning.</summary>
/// <param name="Name">Such as "conductivity", "contacts" or "electrodes".</param>
/// <param name="Start">The index of its first parameter.</param>
/// <param name="Count">The number of its parameters in x. A frozen block has none.</param>
public sealed record ParameterBlock(string Name, int Start, int Count)
{
    /// <summary>Whether the case keeps it at its first value.</summary>
    public bool Frozen => Count == 0;
}

/// <summary>A problem at one point. The host implements it.</summary>
public interface IIterate
{
    /// <summary>x.</summary>
    double[] Parameters { get; }

    /// <summary>½ |r|² + p, with the part of r that no model can fit.</summary>
    double Cost { get; }

    /// <summary>The mean squared residual of the readings, in noise deviations: about 1 for a fit to the noise.</summary>
    double Misfit { get; }

    /// <summary>r, as in <see cref="Linearisation.Residual"/>.</summary>
    double[] Residual { get; }

    /// <summary>The problem's quadratic model here. It costs about as much as a few evaluations.</summary>
    Linearisation Linearise();
}

/// <summary>The cost after a step d, up to a constant: ½ |Residual + Jacobian d|² + Penalty(d), where Bounds · d ≥ Floors.</summary>
public sealed record Linearisation
{
    /// <summary>r, rotated into as few rows as the electrodes allow.</summary>
    public required double[] Residual { get; init; }

    /// <summary>∂r/∂x, residuals × parameters. The host keeps it, so change only a copy.</summary>
    public required Matrix Jacobian { get; init => (field, Gram) = (value, null); }

    /// <summary>JᵀJ, which the host makes at most once for each iterate, and keeps too. It is null for any other Jacobian than the host's.</summary>
    public Lazy<Matrix>? Gram { get; init; }

    /// <summary>The penalties of all blocks together.</summary>
    public required Penalty Penalty { get; init; }

    /// <summary>Bounds × parameters. They keep electrodes apart, and the step within reach of this model.</summary>
    public required SparseMatrix Bounds { get; init; }

    /// <summary>The least value of each bound. None is positive, so a zero step is always allowed.</summary>
    public required double[] Floors { get; init; }

    /// <summary>The same with the penalty's Hessian times 1 + <paramref name="damping"/>, which makes steps shorter and smoother.</summary>
    public Linearisation Damped(double damping) => this with
    {
        Penalty = Penalty with { Hessian = Penalty.Hessian with { Values = Array.ConvertAll(Penalty.Hessian.Values, value => (1 + damping) * value) } },
    };
}
