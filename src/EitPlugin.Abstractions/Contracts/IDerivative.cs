namespace EitPlugin.Abstractions;

/// <summary>The derivative of the resistance matrix in the parameters of the geometry.</summary>
public interface IDerivative
{
    /// <summary>Whether it also holds when the boundary itself moves, and not only the electrodes along it.</summary>
    bool FollowsShape => false;

    /// <summary>Whether it also takes the fields of a complex solve.</summary>
    bool AllowsComplex => false;

    /// <summary>∂R/∂p, with a row for each parameter, and <see cref="Fields.DerivativeColumns"/> columns.</summary>
    Matrix Differentiate(Fields fields, IMotion motion);
}

/// <summary>How the mesh moves as the geometry's parameters change. The host implements it.</summary>
public interface IMotion
{
    /// <summary>The number of parameters.</summary>
    int Count { get; }

    /// <summary>∂x/∂p of a node on the edge of an electrode. It is far cheaper than <see cref="NodeVelocities"/>.</summary>
    Point EdgeVelocity(int parameter, int node);

    /// <summary>∂x/∂p of all nodes, with a column for each parameter. Row d i + a is axis a of node i, in d dimensions.</summary>
    Matrix NodeVelocities();

    /// <summary>The same as runs of its columns, in order. That spares a copy, which on a large mesh has hundreds of megabytes.</summary>
    IReadOnlyList<Matrix> NodeVelocitiesInParts() => [NodeVelocities()];

    /// <summary>
    /// ∇σ in each cell, where the conductivity stays in place while the mesh slides under it.
    /// It is null where the conductivity travels with the cells.
    /// </summary>
    Point[]? ConductivityGradients { get; }

    /// <summary>In a complex body those are of the modulus, and these are of the phase.</summary>
    Point[]? PhaseGradients => null;
}
