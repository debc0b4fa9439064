namespace EitPlugin;

/// <summary>The state of a reconstruction after one iteration.</summary>
public sealed record Iteration
{
    /// <summary>Counted from 0, which is the uniform first fit.</summary>
    public required int Number { get; init; }

    /// <summary>The function that the solver minimises.</summary>
    public required double Cost { get; init; }

    /// <summary>The mean squared residual, in noise deviations.</summary>
    public required double Misfit { get; init; }

    /// <summary>The fraction of the full step that was taken.</summary>
    public double StepLength { get; init; }

    /// <summary>Whether Gmsh made the mesh anew.</summary>
    public bool Remeshed { get; init; }

    /// <summary>The time since the run began.</summary>
    public double Seconds { get; init; }

    /// <summary>σ at the nodes of the result's mesh, in S/m.</summary>
    public required double[] Conductivity { get; init; }

    /// <summary>The electrodes.</summary>
    public required IReadOnlyList<Electrode> Electrodes { get; init; }

    /// <summary>The mesh that carries <see cref="Conductivity"/>. While the run lasts, a later iteration may have another.</summary>
    internal Mesh? Mesh { get; init; }

    /// <summary>Where the nodes of the result's mesh lay, if the body's shape was changing.</summary>
    internal Point[]? Nodes { get; init; }
}
