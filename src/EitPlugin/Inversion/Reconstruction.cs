using EitPlugin.Checks;
using EitPlugin.Hosting;
using EitPlugin.Preparation;
using EitPlugin.Shape;
using EitPlugin.Simulation;

namespace EitPlugin.Inversion;

/// <summary>A reconstruction from start to end: measurements, problem, solver, verdict, result.</summary>
internal static class Reconstruction
{
    /// <summary>Misfits above which a fit is doubtful, and above which it is not called converged: 2 and 3 noise deviations.</summary>
    private const double Doubtful = 4, FarAboveNoise = 9;

    public static Result Run(Setup setup)
    {
        int electrodes = setup.ElectrodeCount;
        var data = setup.Log.Time("data", () => MeasurementReader.Read(setup.Case, electrodes, setup.Log));
        using var meshes = ProblemBuilder.Meshes(setup);
        data = Polarity.Settle(setup, data, meshes);
        double? error = setup.Case.Mesh.Tolerance is null ? null : ProblemBuilder.Refine(setup, data, meshes);
        var truth = Simulator.Truth(setup);
        var onto = TrueOutline.Open(setup, meshes.Current.Mesh);
        var result = Fitted(setup, data, meshes);
        if (setup.Case.Estimate.Shape)
            result = ShapeRecovery.Finish(setup, result, boundary => meshes.Restart(boundary) ? Fitted(setup, data, meshes) : null);
        result = result with { Truth = truth, MeshError = error };
        return onto?.Of(result) ?? result;
    }

    private static Result Fitted(Setup setup, Measurements data, MovingMesh meshes)
    {
        var (problem, readings) = ProblemBuilder.Build(setup, data, meshes);
        var outcome = Solve(setup, problem);
        var frames = data.Frames.Count > 0 ? setup.Log.Time("frames", () => new Series(setup, problem, readings).Reconstruct(data)) : [];
        if (outcome.Status != Status.Interrupted && frames.Count < data.Frames.Count && setup.Cancellation.IsCancellationRequested)
            outcome = new Outcome(Status.Interrupted, "it was interrupted, and the series ends early");

        var (best, last) = (problem.Best, problem.History[^1]);
        var fitted = readings.Fitted(best.Fields.Resistance);
        var result = new Result
        {
            Mesh = problem.Reference.Mesh,
            SolvedNodes = best.Placed.Mesh.Nodes.Length,
            Conductivity = last.Conductivity,
            Background = problem.Reference.Mesh.Median(last.Conductivity),
            Electrodes = [.. last.Electrodes.Select((electrode, m) => electrode with { Excluded = data.Excluded.Contains(m) })],
            Voltages = fitted,
            Protocol = data.Protocol,
            Frames = frames,
            Fit = new Fit
            {
                Outcome = outcome,
                Misfit = best.Misfit,
                RelativeResidual = readings.RelativeResidual(fitted),
                History = problem.History,
                Measured = readings.Voltages,
                Deviations = readings.Deviations,
            },
        };
        if (problem.Unknowns.Prior.IsGaussian && problem.Unknowns.Count > 0 && outcome.Status != Status.Interrupted)
        {
            var model = (setup.Solver is ILinearSolver ? problem.Start : best).Linearise();
            result = setup.Log.Time("uncertainty", () => Posterior.Attach(result, problem, model));
        }
        return result;
    }

    private static Outcome Solve(Setup setup, Problem problem)
    {
        if (problem.Unknowns.Count == 0)
            return Judged(new Outcome(Status.Converged, "only a uniform body was to be fitted"), problem.Best.Misfit, setup.Log);
        if (setup.Solver is ILinearSolver && !problem.Unknowns.Prior.IsGaussian && !problem.Unknowns.Conductivity.Frozen)
            throw setup.Case.Refuse("[solver] plugin", $"{PluginHost.NameOf(setup.Solver)} is one linear map, which only a Gaussian prior has. " +
                $"{PluginHost.NameOf(setup.Prior)} is not one, and needs a solver that iterates.");
        try
        {
            var outcome = setup.Log.Time("steps", () => setup.Solver.Solve(problem));
            return Judged(outcome, setup.Solver is ILinearSolver ? LinearMisfit(problem) : problem.Best.Misfit, setup.Log);
        }
        catch (OperationCanceledException) when (setup.Cancellation.IsCancellationRequested)
        {
            return new Outcome(Status.Interrupted, "it was interrupted, and this is the best iterate so far");
        }
    }

    /// <summary>A linear solver is judged by its own model. What the full model leaves shows how far from linear the change is.</summary>
    private static double LinearMisfit(Problem problem)
    {
        var model = problem.Start.Linearise();
        double misfit = problem.Residuals.Misfit(Vectors.Sum(model.Residual, 1, model.Jacobian.Times(problem.Best.Parameters)));
        if (problem.Best.Misfit > Math.Max(Doubtful, 2 * misfit))
            problem.Log.Note($"The linear model's misfit is {misfit:G3} and the full model's {problem.Best.Misfit:G3}: " +
                "the change is too large for its values to be right. A solver that iterates gives better ones.");
        return misfit;
    }

    /// <summary>A minimum of the cost is no answer if the model still cannot explain the data.</summary>
    private static Outcome Judged(Outcome outcome, double misfit, RunLog log)
    {
        if (misfit > Doubtful && outcome.Status != Status.Interrupted)
            log.Warn($"The residuals are {Math.Sqrt(misfit):G2} times the noise, so the model does not explain the data. " +
                "Check the body's shape, the electrodes and the protocol, or raise [noise].");
        return outcome.Status == Status.Converged && misfit > FarAboveNoise
            ? new Outcome(Status.Stalled, $"{outcome.Reason}, but the fit is still far above the noise")
            : outcome;
    }
}
