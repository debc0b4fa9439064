using EitPlugin.Fitting;

namespace EitPlugin.Composing;

/// <summary>What a search ends with.</summary>
/// <param name="Solved">The last fit.</param>
/// <param name="Change">What it starts from, if it is of a change.</param>
/// <param name="Reference">The fit of that change's reference, if it had one of its own.</param>
internal sealed record Found(Solved Solved, ChangeImaging? Change = null, Solved? Reference = null);

/// <summary>The fits that lead to the answer. Most cases take one. A start that may be far off takes more, each from the last.</summary>
internal sealed class Search(Composition composition, RunLog log)
{
    private const int MostRefits = 3;

    public Found Run() => composition.Change is { } choice ? OfChange(choice) : new Found(OfBody());

    /// <summary>The reference's body is found first, and the change goes on from it.</summary>
    private Found OfChange(ChangeChoice choice)
    {
        var reference = choice.FitsReference ? OfBody() : null;
        if (reference is { WasInterrupted: true })
            throw new OperationCanceledException(reference.Problem.Statement.Cancellation);
        reference = choice.Accepted(reference);
        var change = composition.ChangeFrom(reference);
        var statement = composition.Statement(change);
        double[]? start = reference is null ? null : statement.Blocks.Continuing(
            reference.Problem.Blocks, reference.Problem.Best.Parameters,
            restarts: slot => slot.Name is not ("regions" or "region_phases" or "constants"));
        return new Found(Fit(statement, new History(log), start), change, reference);
    }

    private Solved OfBody()
    {
        var solved = Fit(composition.Shape?.FirstBending());
        if (composition.Shape?.SecondBending(solved, composition.Data.Excluded) is not { } refined)
            return solved;
        composition.Observation.StartOver();
        return Fit(refined);
    }

    private Solved Fit(Bending? bending) =>
        composition.HasStructure ? FromTheStructure(bending) : Fit(composition.Statement(bending), new History(log));

    /// <summary>
    /// An image would paint over a wrong guess of the structure, and electrodes would run to make up for it. So the structure is
    /// first found without them. All is then fitted on new meshes of that body, and again for as long as it outgrows them.
    /// </summary>
    private Solved FromTheStructure(Bending? bending)
    {
        var history = new History(log);
        var solved = Fit(composition.Statement(bending, isRough: true), history);
        for (int refits = 0; !solved.WasInterrupted && (refits == 0 || composition.Meshing.IsOutgrownBy(solved.Body)); refits++)
        {
            if (refits == MostRefits)
            {
                log.Warn($"The geometry was still changing after {MostRefits} fits on new meshes, so the image's mesh is distorted.");
                break;
            }
            solved = Refit(solved, bending, history);
        }
        return solved;
    }

    private Solved Refit(Solved last, Bending? bending, History history)
    {
        try
        {
            composition.GoOnFrom(last.Body);
            var statement = composition.Statement(bending);
            // The image has a new mesh, and the contacts a new mean.
            double[] start = statement.Blocks.Continuing(
                last.Problem.Blocks, last.Problem.Best.Parameters,
                restarts: slot => slot.Name is "conductivity" or "phase" or "contacts");
            return Fit(statement, history, start);
        }
        catch (OperationCanceledException) when (last.Problem.Statement.Cancellation.IsCancellationRequested)
        {
            return last.Interrupted();
        }
    }

    private Solved Fit(Statement statement, History history, double[]? start = null)
    {
        var method = composition.Method;
        using var coarse = method.Iterates && statement.Blocks.Count > 0 ? composition.Meshing.NewCoarseModel() : null;
        var solved = coarse is null
            ? Solved.By(method, new Problem(statement, start, history.Record), history, log)
            : new CoarseStart(coarse, method, history, log).Fit(statement, start);
        return Revisions.Of(solved, log);
    }
}
