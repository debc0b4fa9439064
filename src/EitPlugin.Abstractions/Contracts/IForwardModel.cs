namespace EitPlugin.Abstractions;

/// <summary>A model of the measurement: mesh, conductivity and contacts in; potentials and their derivatives out.</summary>
public interface IForwardModel
{
    /// <summary>The polynomial degree of the potential. The host makes finer meshes for 1 than for 2.</summary>
    int Order { get; }

    /// <summary>The largest ratio of two conductivities that it solves well. The host warns of a known body that has a larger one.</summary>
    double LargestContrast => 1e9;

    /// <summary>Whether its discrete models solve for complex admittivities and contacts too.</summary>
    bool AllowsComplex => false;

    /// <summary>Does the work that depends only on how the cells connect, which stays valid while the nodes move.</summary>
    IDiscreteModel Discretise(Mesh mesh);
}

/// <summary>A forward model on one set of cells.</summary>
public interface IDiscreteModel : IDisposable
{
    /// <summary>Solves for the M basis currents. The solution stays valid after later solves and after disposal.</summary>
    /// <param name="mesh">The discretised mesh, perhaps with other node positions.</param>
    /// <param name="conductivity">σ in each cell, in S/m.</param>
    /// <param name="contacts">z of each electrode, in ohm m².</param>
    IForwardSolution Solve(Mesh mesh, double[] conductivity, double[] contacts);

    /// <summary>
    /// The same for a complex body, whose moduli those are. The host asks only if <see cref="IForwardModel.AllowsComplex"/>.
    /// </summary>
    IForwardSolution Solve(Mesh mesh, double[] conductivity, double[] contacts, Angles angles) =>
        throw new NotSupportedException("It has no complex solve.");
}

/// <summary>
/// One solve. Each derivative has a row for each parameter, and <see cref="Fields.DerivativeColumns"/> columns. Those of a complex solve
/// are in the moduli. R is holomorphic, so the host has those in the phases from them: ∂R/∂φ = i ∂R/∂ log |γ|.
/// </summary>
public interface IForwardSolution
{
    /// <summary>The potentials, and the resistance matrix R.</summary>
    Fields Fields { get; }

    /// <summary>∂R/∂p, K × pairs, for parameters p that change the cells' conductivities by <paramref name="directions"/> · δp.</summary>
    /// <param name="directions">∂σ/∂p, cells × K.</param>
    Matrix ConductivityDerivative(SparseMatrix directions);

    /// <summary>
    /// Bᵀ ∂R/∂p for each basis B in turn, so that the derivative in all K parameters, which can fill gigabytes, need never be held.
    /// It is null if the model has no such form, and the host then multiplies the other.
    /// </summary>
    /// <param name="directions">∂σ/∂p, cells × K.</param>
    /// <param name="bases">Each has K rows.</param>
    IReadOnlyList<Matrix>? ConductivityDerivatives(SparseMatrix directions, IReadOnlyList<Matrix> bases) => null;

    /// <summary>∂R/∂z, M × pairs.</summary>
    Matrix ContactDerivative();
}
