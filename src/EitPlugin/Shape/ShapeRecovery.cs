using EitPlugin.Preparation;

namespace EitPlugin.Shape;

/// <summary>Chooses how the body's shape is recovered, and carries that out.</summary>
internal static class ShapeRecovery
{
    /// <summary>The boundary that the first fit of a case moves; null if that fit keeps the model's.</summary>
    public static MovingBoundary? Boundary(Setup setup, Mesh model)
    {
        var estimate = setup.Case.Estimate;
        if (!estimate.Shape && (estimate.Girths is not null || estimate.Tape is not null))
            setup.Log.Warn("[estimate] girths and tape have no effect without shape = true.");
        return estimate.Shape && Method(setup) == ShapeMethod.Boundary ? new MovingBoundary(setup, ElectrodeReport.Of(model, setup.Pads, null)) : null;
    }

    /// <param name="setup">The run.</param>
    /// <param name="result">Its first fit, on the model's mesh.</param>
    /// <param name="refit">Fits again, with a boundary that moves; null if the mesh cannot follow it to its start.</param>
    public static Result Finish(Setup setup, Result result, Func<MovingBoundary, Result?> refit)
    {
        var given = result.Fit!.History[0].Electrodes;
        if (setup.Case.Electrodes.Count is not null && setup.Case.Estimate.Tape is null)
            setup.Log.Note("The case gives no tape distances, so the shape assumes that the electrodes are evenly spaced along the true boundary.");
        var shaped = Method(setup) == ShapeMethod.Boundary ? result : Unwarped(setup, result, refit);
        var recovered = setup.Log.Time("shape", () => RecoveredBody.Of(shaped, [.. given.Select(electrode => electrode.Centre)]));
        ShapeDoubts.Raise(setup, recovered);
        return recovered;
    }

    /// <summary>A result whose iterations each have their own body: the conformal one, or what a second fit makes of that.</summary>
    private static Result Unwarped(Setup setup, Result result, Func<MovingBoundary, Result?> refit)
    {
        var fit = result.Fit!;
        var unwarping = new Unwarping(setup, [.. Enumerable.Range(0, result.Electrodes.Count).Where(m => result.Electrodes[m].Excluded)]);
        if (Method(setup) == ShapeMethod.Refined && fit.Outcome.Status != Status.Interrupted)
        {
            if (refit(new MovingBoundary(setup, fit.History[0].Electrodes, unwarping.Outline(fit.History[^1]))) is { } refined)
                return refined;
            setup.Log.Warn("The conformal outline was not refined, because the model's mesh cannot be bent that far without folding.");
        }
        var history = setup.Log.Time("shape", () => fit.History.Select(step => unwarping.Of(step, result.Mesh.Nodes)).ToArray());
        return result with { Fit = fit with { History = history } };
    }

    private static ShapeMethod Method(Setup setup)
    {
        var estimate = setup.Case.Estimate;
        if (setup.Solver is ILinearSolver)
            throw setup.Case.Refuse("[solver] plugin", "one linear step cannot find the body's shape. [estimate] shape needs a solver that iterates.");
        if (setup.Body.Dimension == 2 && (estimate.Girths is not null || estimate.Tape is not null))
            throw setup.Case.Refuse(estimate.Tape is null ? "[estimate] girths" : "[estimate] tape",
                "applies only in 3D. Give a flat body's measures as its perimeter and [electrodes] distances.");
        if (estimate is { Girths: not null, Tape: not null })
            throw setup.Case.Refuse("[estimate] tape", "cannot be given together with girths: each says what the tape measured.");

        string? obstacle = setup.Body.Dimension == 3 ? "a flat body"
            : !setup.MovesElectrodes || estimate.PositionDeviation == 0 ? "electrodes that move"
            : setup.Pads.Any(pad => pad.Centre.Patch != 0) ? "all electrodes on the outer boundary"
            : null;
        var method = estimate.ShapeMethod ?? (obstacle is null ? ShapeMethod.Conformal : ShapeMethod.Boundary);
        if (method != ShapeMethod.Boundary && obstacle is not null)
            throw setup.Case.Refuse("[estimate] shape_method", $"the conformal map needs {obstacle}. Use \"boundary\".");
        // The second fit would take the reference for that of the bent body, and so bend it twice.
        if (method == ShapeMethod.Refined && setup.Case.Data is not { Reference: null, ReferenceFrames: null })
            throw setup.Case.Refuse("[estimate] shape_method", "\"refined\" does not work with [data] reference. Use \"conformal\" or \"boundary\".");
        setup.Chosen[("estimate", "shape_method")] = Setting.Spelling(method);
        return method;
    }
}
