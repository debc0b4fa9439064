using EitPlugin.Preparation;
using EitPlugin.Shape;

namespace EitPlugin.Inversion;

/// <summary>One mesh from Gmsh, which serves for as long as it can be morphed.</summary>
/// <param name="Fitted">The mesh as it was made.</param>
/// <param name="Known">The conductivity of each cell that is in a known region, and NaN for the others.</param>
/// <param name="Morpher">Made when the electrodes first move.</param>
internal sealed record Stage(FittedMesh Fitted, double[] Known, Lazy<Morpher> Morpher);

/// <summary>A stage with its nodes where some electrodes, and perhaps a shape, need them.</summary>
internal sealed record Placed(Stage Stage, Mesh Mesh)
{
    /// <summary>The mesh on the model's body, before any <see cref="Deformation"/>.</summary>
    public Mesh Model { get; init; } = Mesh;

    public Deformation? Deformation { get; init; }

    /// <summary>The least share of its quality that any cell has kept in following the electrodes.</summary>
    public double Quality { get; init; } = 1;

    /// <summary>The same share for electrodes and shape together.</summary>
    public double FinalQuality { get; init; } = 1;
}

/// <summary>
/// The mesh of a reconstruction, as its electrodes move. Trial steps morph it, because a new mesh costs more than a solve
/// and its noise would mislead the line search. Gmsh makes it anew between iterations, or for a step that morphing cannot follow.
/// Where the boundary moves too, all that happens on the model, and the result is then deformed.
/// </summary>
internal sealed class MovingMesh : IDisposable
{
    /// <summary>The share of their quality that cells must keep in a trial step, and in a mesh that is kept for another iteration.</summary>
    private const double Usable = 0.05, Worthwhile = 0.2;

    private readonly Setup setup;
    private Func<Pad[], FittedMesh> generate;
    private (Stage Stage, IDiscreteModel Model)? discretised;

    public MovingMesh(Setup setup, Func<Pad[], FittedMesh> generate)
    {
        (this.setup, this.generate) = (setup, generate);
        Current = Generate(generate, setup.Pads);
        Boundary = ShapeRecovery.Boundary(setup, Current.Mesh);
        Current = Deformed(Current, Boundary?.At(new double[Boundary.Count]))!;
    }

    /// <summary>What deforms the mesh; null while the body is the model's.</summary>
    public MovingBoundary? Boundary { get; private set; }

    /// <summary>The mesh of the last accepted iterate.</summary>
    public Placed Current { get; private set; }

    /// <summary>Before any step, replaces the mesh and all later ones by those of another maker.</summary>
    public void Resize(Func<Pad[], FittedMesh> maker)
    {
        Current = Deformed(Generate(maker, setup.Pads), Current.Deformation)!;
        generate = maker;
    }

    /// <summary>Goes back to the case's electrodes, on another boundary's start. Says whether the cells could follow.</summary>
    public bool Restart(MovingBoundary boundary)
    {
        if (Deformed(TryGenerate(setup.Pads), boundary.At(new double[boundary.Count])) is not { } start)
            return false;
        (Boundary, Current) = (boundary, start);
        return true;
    }

    /// <summary>The mesh for a trial step; null if the electrodes collide or cannot be meshed, or cells would fold, which shortens the step.</summary>
    public Placed? For(Pad[] pads, Deformation? deformation = null) => Deformed(Morphed(pads), deformation);

    /// <summary>Takes a trial's mesh as the current one, or a new mesh for the same electrodes if that is due.</summary>
    public Placed Accept(Placed trial, Pad[] pads)
    {
        // A new mesh undoes only the electrodes' share of the damage.
        bool moved = !ReferenceEquals(trial.Model, trial.Stage.Fitted.Mesh);
        bool spoilt = trial.Quality < Worthwhile || trial.FinalQuality < Worthwhile && trial.Quality < Math.Sqrt(Worthwhile);
        return Current = (moved && (setup.Case.Mesh.Remesh == Remesh.Always || spoilt) ? Deformed(TryGenerate(pads), trial.Deformation) : null) ?? trial;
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

    private Placed? Morphed(Pad[] pads)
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

    private Placed? Deformed(Placed? placed, Deformation? deformation) => placed is null || deformation is null ? placed : setup.Log.Time("morphing", () =>
    {
        var nodes = deformation.Of(placed.Model.Nodes);
        double kept = Quality.Kept(placed.Stage.Fitted.Mesh, nodes);
        return kept > Usable * placed.Quality ? placed with { Mesh = placed.Model with { Nodes = nodes }, Deformation = deformation, FinalQuality = kept } : null;
    });

    private Placed? TryGenerate(Pad[] pads)
    {
        try
        {
            return Generate(generate, pads);
        }
        catch (InputException failure)
        {
            setup.Log.Note($"A new mesh failed, so the run went on with the last one and, where need be, a shorter step. {failure.Message}");
            return null;
        }
    }

    private Placed Generate(Func<Pad[], FittedMesh> maker, Pad[] pads)
    {
        var fitted = setup.Log.Time("meshing", () => maker(pads));
        double[] known = fitted.Regions.ValuesOf(setup.Case.Estimate.Known, cause => setup.Case.Refuse("[estimate] known", cause));
        return new Placed(new Stage(fitted, known, new(() => new Morpher(fitted, setup.Body.Boundary))), fitted.Mesh);
    }
}
