using EitPlugin.Hosting;
using EitPlugin.Physics;
using EitPlugin.Terms;

namespace EitPlugin.Fitting;

/// <summary>How a solver is run, judged, and applied to frames. This is the way of one that iterates.</summary>
internal class Method(ISolver solver, RunLog log)
{
    protected RunLog Log => log;

    protected string SolverName => PluginHost.NameOf(solver);

    /// <param name="solver">The plugin.</param>
    /// <param name="log">The run's.</param>
    /// <param name="refuse">Refuses the case's choice of solver.</param>
    public static Method Of(ISolver solver, RunLog log, Refusal refuse) => solver switch
    {
        ITrainedSolver trained => new LinearMethod(new Trained(trained, log), log, refuse),
        ILinearSolver linear => new LinearMethod(linear, log, refuse),
        _ => new Method(solver, log),
    };

    /// <summary>Whether it takes no prior, and finds only a change of the levels at the nodes.</summary>
    public bool IsTrained => solver is Trained;

    /// <summary>Whether it takes further steps, for which the blocks can go on learning.</summary>
    public virtual bool Iterates => true;

    /// <summary>Refuses the solver if it cannot follow a cost that is far from quadratic.</summary>
    /// <param name="reason">What the case asks for that makes it so, as a clause.</param>
    public virtual void DemandIteration(string reason)
    {
    }

    /// <exception cref="OperationCanceledException">The run was interrupted. The problem keeps its best iterate.</exception>
    public Outcome Solve(Problem problem)
    {
        try
        {
            return problem.Blocks.Count == 0
                ? new Outcome(Status.Converged, "only a uniform body was to be fitted")
                : solver.Solve(problem);
        }
        finally
        {
            if (problem.WasGivenNaN)
                log.Warn($"The solver plugin \"{SolverName}\" tried parameters that are NaN.");
        }
    }

    /// <summary>The iterate whose linear model describes the answer.</summary>
    public virtual Iterate Anchor(Problem problem) => problem.Best;

    /// <summary>The misfit that the answer is judged by.</summary>
    public virtual double Misfit(Problem problem) => problem.Best.Misfit;

    /// <summary>The linear map that images frames without a solve for each; null if the problem has none.</summary>
    public virtual LinearImaging? MapFor(Problem mean, ReadingsTerm readings) =>
        mean.Blocks is { Count: > 0, IsGaussian: true } ? LinearImaging.OfOneStep(mean.Start, readings) : null;

    /// <summary>The problem of one frame: that of the frames' mean, on the geometry that was found for it, and from its image.</summary>
    public virtual Problem ForFrame(Problem mean, ReadingsTerm frame)
    {
        var statement = mean.Statement with { Data = frame };
        if (!mean.Blocks.Free.Any(slot => slot.Block.MovesInEachFrame))
            statement = statement.On(mean.Best.Body.Get(Parts.Mesh));
        // A mean has less noise than its frames, and smears what moves. So a block that adapted to it begins again.
        bool HasAdapted(Slot slot) => mean.Blocks.Find(slot.Name)!.Block != slot.Block;
        return new Problem(statement, statement.Blocks.Continuing(mean.Blocks, mean.Best.Parameters, restarts: HasAdapted));
    }
}
