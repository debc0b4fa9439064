using EitPlugin.Preparation;

namespace EitPlugin.Inversion;

/// <summary>One mesh from Gmsh, which serves for as long as it can be morphed.</summary>
/// <param name="Fitted">The mesh as it was made.</param>
/// <param name="Known">The conductivity of each cell that is in a known region, and NaN for the others.</param>
/// <param name="Morpher">Made when the electrodes first move.</param>
internal sealed record Stage(FittedMesh Fitted, double[] Known, Lazy<Morpher> Morpher);

/// <summary>A stage with its nodes where some electrodes need them.</summary>
internal sealed record Placed(Stage Stage, Mesh Mesh)
{
    /// <summary>The least share of its quality that any cell has kept.</summary>
    public double Quality { get; init; } = 1;
}

/// <summary>
/// The mesh of a reconstruction, as its electrodes move. Trial steps morph it, because a new mesh costs more than a solve
/// and its noise would mislead the line search. Gmsh makes it anew between iterations, or for a step that morphing cannot follow.
/// </summary>
internal sealed class MovingMesh : IDisposable
{
    /// <summary>The share of their quality that cells must keep in a trial step, and in a mesh that is kept for another iteration.</summary>
    private const double Usable = 0.05, Worthwhile = 0.2;

    private readonly Setup setup;
    private readonly Func<Pad[], FittedMesh> generate;
    private (Stage Stage, IDiscreteModel Model)? discretised;

    public MovingMesh(Setup setup, Func<Pad[], FittedMesh> generate)
    {
        (this.setup, this.generate) = (setup, generate);
        Current = Generate(setup.Pads);
    }

    /// <summary>The mesh of the last accepted iterate.</summary>
    public Placed Current { get; private set; }

    /// <summary>The mesh for a trial step; null if the electrodes collide or cannot be meshed, which shortens the step.</summary>
    public Placed? For(Pad[] pads)
    {
        var stage = Current.Stage;
        if (pads.Zip(stage.Fitted.Pads).All(pair => pair.First.Centre.Position == pair.Second.Centre.Position && pair.First.Half == pair.Second.Half))
            return new Placed(stage, stage.Fitted.Mesh);
        if (new Clearances(setup.Body.Boundary, pads, reach: 0).Fault is not null)
            return null;
        var morphed = setup.Log.Time("morphing", () => stage.Morpher.Value.NodesFor(pads) is { } nodes
            ? new Placed(stage, stage.Fitted.Mesh with { Nodes = nodes }) { Quality = Quality.Kept(stage.Fitted.Mesh, nodes) }
            : null);
        return morphed?.Quality > Usable ? morphed : TryGenerate(pads);
    }

    /// <summary>Takes a trial's mesh as the current one, or a new mesh for the same electrodes if that is due.</summary>
    public Placed Accept(Placed trial, Pad[] pads)
    {
        bool moved = !ReferenceEquals(trial.Mesh, trial.Stage.Fitted.Mesh);
        return Current = (moved && (setup.Case.Mesh.Remesh == Remesh.Always || trial.Quality < Worthwhile) ? TryGenerate(pads) : null) ?? trial;
    }

    /// <summary>Solves on a stage. Only the last one's factor is kept, since it is the largest thing in memory.</summary>
    public IForwardSolution Solve(Stage stage, Mesh mesh, double[] conductivity, double[] contacts) => setup.Log.Time("solving", () =>
    {
        setup.Cancellation.ThrowIfCancellationRequested();
        if (!ReferenceEquals(discretised?.Stage, stage))
        {
            Dispose();
            discretised = (stage, setup.Forward.Discretise(stage.Fitted.Mesh));
        }
        return discretised!.Value.Model.Solve(mesh, conductivity, contacts);
    });

    public void Dispose()
    {
        discretised?.Model.Dispose();
        discretised = null;
    }

    private Placed? TryGenerate(Pad[] pads)
    {
        try
        {
            return Generate(pads);
        }
        catch (InputException failure)
        {
            setup.Log.Note($"A new mesh failed, so the run went on with the last one and, where need be, a shorter step. {failure.Message}");
            return null;
        }
    }

    private Placed Generate(Pad[] pads)
    {
        var fitted = setup.Log.Time("meshing", () => generate(pads));
        double[] known = fitted.Regions.ValuesOf(setup.Case.Estimate.Known, cause => setup.Case.Refuse("[estimate] known", cause));
        return new Placed(new Stage(fitted, known, new(() => new Morpher(fitted, setup.Body.Boundary))), fitted.Mesh);
    }
}
