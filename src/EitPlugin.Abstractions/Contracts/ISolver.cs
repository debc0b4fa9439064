namespace EitPlugin.Abstractions;

/// <summary>Minimises the cost of a problem. It knows nothing of meshes.</summary>
public interface ISolver
{
    /// <summary>
    /// Walks from <see cref="IProblem.Start"/>, passing each iterate that it takes to <see cref="IProblem.Accept"/>.
    /// The last one accepted is the result, also when the user interrupts and the problem throws <see cref="OperationCanceledException"/>.
    /// </summary>
    Outcome Solve(IProblem problem);
}

/// <summary>A solver whose answer is one linear map of the residual at the start. The host applies it to all frames of a recording.</summary>
public interface ILinearSolver : ISolver
{
    /// <summary>The matrix, residuals × parameters, whose rows are the steps that a unit of each residual causes.</summary>
    Matrix Response(Linearisation start);
}

/// <summary>Why a solver stopped.</summary>
/// <param name="Status">The kind of stop.</param>
/// <param name="Reason">The same in a plain clause, such as "the cost fell by less than 0.2 %".</param>
public sealed record Outcome(Status Status, string Reason);

/// <summary>The kinds of stop.</summary>
public enum Status
{
    /// <summary>The cost has reached a minimum.</summary>
    Converged,

    /// <summary>No step lowers the cost although one should, or the fit stays far above the noise.</summary>
    Stalled,

    /// <summary>The cost was still falling at the last iteration allowed.</summary>
    IterationLimit,

    /// <summary>The user stopped the run.</summary>
    Interrupted,
}
