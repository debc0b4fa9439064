using EitPlugin.Analyses;
using EitPlugin.Fitting;
using EitPlugin.Physics;
using EitPlugin.Preparation;

namespace EitPlugin.Composing;

/// <summary>Chooses how the body's shape is recovered: by bending it, by a conformal map after the fit, or by one and then the other.</summary>
internal sealed class ShapeRecovery
{
    private readonly Workspace workspace;
    private readonly EitCase source;
    private readonly MovingMesh meshes;
    private readonly ShapeMethod method;

    /// <summary>The electrodes where the case puts them.</summary>
    private readonly Electrode[] given;

    private ShapeRecovery(Workspace workspace, MovingMesh meshes, bool hasReference)
    {
        (this.workspace, source, this.meshes, HasReference) = (workspace, workspace.Case, meshes, hasReference);
        given = ElectrodeReport.Of(meshes.Current.Mesh, workspace.Rig.Pads, contacts: null);
        method = Choose();
        workspace.Log.Choose("estimate", "shape_method", Setting.Spelling(method));
    }

    /// <summary>Whether a reference is taken from the readings that the shape is fitted to.</summary>
    private bool HasReference { get; }

    /// <summary>Null unless the case asks for the shape.</summary>
    public static ShapeRecovery? Of(Workspace workspace, Method solver, MovingMesh meshes, bool hasReference)
    {
        var estimate = workspace.Case.Estimate;
        if (!estimate.Shape && (estimate.Girths is not null || estimate.Tape is not null))
            workspace.Log.Warn("[estimate] girths and tape have no effect without shape = true.");
        if (!estimate.Shape)
            return null;
        solver.DemandIteration("[estimate] shape asks for the body's shape");
        return new ShapeRecovery(workspace, meshes, hasReference);
    }

    /// <summary>What bends the body in the first fit; null if that keeps the model's.</summary>
    public Bending? FirstBending() => method == ShapeMethod.Boundary ? new Bending(workspace, given) : null;

    /// <summary>What bends it in a second fit, from the conformal outline of the first; null if there is to be none.</summary>
    public Bending? SecondBending(Solved first, IReadOnlyList<int> excluded)
    {
        if (method != ShapeMethod.Refined || first.WasInterrupted)
            return null;
        var bending = new Bending(workspace, given, Unwarping(excluded).Outline(first.History.Iterations[^1]));
        if (meshes.Renew(workspace.Rig.Pads, bending.Block.Start))
            return bending;
        workspace.Log.Warn("The conformal outline was not refined, because the model's mesh cannot be bent that far without folding.");
        return null;
    }

    /// <summary>Puts a result on the recovered body, with a band round it unless the run was interrupted.</summary>
    /// <param name="result">On the model.</param>
    /// <param name="solved">The fit that found the shape.</param>
    public Result Add(Result result, Solved solved) => workspace.Log.Time("shape", () =>
    {
        if (source.Electrodes.Count is not null && source.Estimate.Tape is null)
            workspace.Log.Note("The case gives no tape distances, so the shape assumes that the electrodes are evenly spaced along the true boundary.");
        Result recovered;
        try
        {
            recovered = Recovered(result, result.Fit!.Outcome.Status == Status.Interrupted ? null : new OutlineSpread(solved));
        }
        catch (OperationCanceledException) when (workspace.Cancellation.IsCancellationRequested)
        {
            workspace.Log.Warn("The run was interrupted before the outline had its corners and its band.");
            recovered = Recovered(result, spread: null);
        }
        if (recovered.OutlineHoles.Count > 0)
            workspace.Log.Note("The body has holes, which outline.csv cannot hold. For a next case, use the script outline.geo, which has them.");
        ShapeDoubts.Raise(recovered, HasReference, workspace.Log);
        return recovered;
    });

    private Result Recovered(Result result, OutlineSpread? spread)
    {
        bool wasBent = result.Fit!.History[0].Nodes is not null;
        if (!wasBent)
            return Unwarping([.. Enumerable.Range(0, given.Length).Where(m => result.Electrodes[m].Excluded)]).Recover(result, spread);
        var recovered = RecoveredBody.Of(result, [.. given.Select(electrode => electrode.Centre)]);
        return spread?.OfBent(recovered) ?? recovered;
    }

    private Unwarping Unwarping(IReadOnlyList<int> excluded)
    {
        var estimate = source.Estimate;
        var unwarping = new Unwarping(workspace.Rig, excluded, estimate.ShapeModes, estimate.TapeDeviation, estimate.ShapeDeviation);
        workspace.Log.Choose("estimate", "shape_modes", unwarping.Modes);
        return unwarping;
    }

    private ShapeMethod Choose()
    {
        var (estimate, rig) = (source.Estimate, workspace.Rig);
        if (rig.Body.Dimension == 2 && (estimate.Girths is not null || estimate.Tape is not null))
            throw source.Refuse(estimate.Tape is null ? "[estimate] girths" : "[estimate] tape",
                "applies only in 3D. Give a flat body's measures as its perimeter and [electrodes] distances.");
        if (estimate is { Girths: not null, Tape: not null })
            throw source.Refuse("[estimate] tape", "cannot be given together with girths: each says what the tape measured.");

        if (rig.Pads.Any(pad => pad.IsInside))
            throw source.Refuse("[estimate] shape", "needs all electrodes on the boundary, where a tape can measure between them.");

        string? obstacle = rig.Body.Dimension == 3 ? "a flat body"
            : rig.IsUpright ? "electrodes as tall as the body"
            : !workspace.MovesElectrodes || estimate.PositionDeviation == 0 || estimate.Fixed is not [] ? "electrodes that move"
            : rig.Pads.Any(pad => pad.Centre.Patch != 0) ? "all electrodes on the outer boundary"
            : null;
        var chosen = estimate.ShapeMethod ?? (obstacle is null ? ShapeMethod.Conformal : ShapeMethod.Boundary);
        if (chosen != ShapeMethod.Boundary && obstacle is not null)
            throw source.Refuse("[estimate] shape_method", $"the conformal map needs {obstacle}. Use \"boundary\".");
        // The second fit would take the reference for that of the bent body, and so bend it twice.
        if (chosen == ShapeMethod.Refined && HasReference)
            throw source.Refuse("[estimate] shape_method", "\"refined\" does not work with [data] reference. Use \"conformal\" or \"boundary\".");
        return chosen;
    }
}
