using EitPlugin.Checks;
using EitPlugin.Preparation;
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
        var truth = Simulator.Truth(setup);
        var (problem, readings) = ProblemBuilder.Build(setup, data, meshes);
        var outcome = Judged(Solve(setup, problem), problem.Best.Misfit, setup.Log);

        var (best, last) = (problem.Best, problem.History[^1]);
        var fitted = readings.Fitted(best.Fields.Resistance);
        return new Result
        {
            Mesh = problem.Reference.Mesh,
            Conductivity = last.Conductivity,
            Background = problem.Reference.Mesh.Median(last.Conductivity),
            Electrodes = [.. last.Electrodes.Select((electrode, m) => electrode with { Excluded = data.Excluded.Contains(m) })],
            Voltages = fitted,
            Protocol = data.Protocol,
            Truth = truth,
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
    }

    private static Outcome Solve(Setup setup, Problem problem)
    {
        if (problem.Unknowns.Count == 0)
            return new Outcome(Status.Converged, "only a uniform body was to be fitted");
        try
        {
            return setup.Log.Time("steps", () => setup.Solver.Solve(problem));
        }
        catch (OperationCanceledException) when (setup.Cancellation.IsCancellationRequested)
        {
            return new Outcome(Status.Interrupted, "it was interrupted, and this is the best iterate so far");
        }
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
