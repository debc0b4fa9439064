using EitPlugin.Fitting;
using EitPlugin.Physics;

namespace EitPlugin.Analyses;

/// <summary>The result that the analyses begin from: the best iterate, and the verdict on it.</summary>
internal static class Answer
{
    public static Result Of(Solved solved, Measurements data, RunLog log)
    {
        var (body, readings, last) = (solved.Body, solved.Readings.Readings, solved.History.Iterations[^1]);
        var fitted = readings.Fitted(body.Get(Parts.Solution).Fields.Resistance);
        double misfit = solved.WasInterrupted ? last.Misfit : solved.Method.Misfit(solved.Problem);
        var quality = FitQualities.Of(misfit);
        if (quality != FitQuality.Good && !solved.WasInterrupted)
            log.Warn($"The residuals are {Math.Sqrt(misfit):G2} times the noise, so the model does not explain the data. " +
                "Check the body's shape, the electrodes and the protocol, or raise [noise].");
        return new Result
        {
            Mesh = solved.Image.Mesh,
            CellGroups = solved.Image.Regions.CellGroups,
            SolvedNodes = body.Get(Parts.Mesh).Mesh.Nodes.Length,
            Conductivity = last.Conductivity,
            Background = body.Get(Parts.Uniform),
            Electrodes = [.. last.Electrodes.Select((electrode, m) => electrode with { Excluded = data.Excluded.Contains(m) })],
            Voltages = data.Protocol.Split(fitted).Real,
            ImaginaryVoltages = data.Protocol.Split(fitted).Imaginary,
            Protocol = data.Protocol,
            Fit = new Fit
            {
                Outcome = Judged(solved.Outcome, quality),
                Quality = quality,
                Misfit = last.Misfit,
                RelativeResidual = readings.RelativeResidual(fitted),
                History = solved.History.Iterations,
                Measured = data.Protocol.Split(readings.Voltages).Real,
                ImaginaryMeasured = data.Protocol.Split(readings.Voltages).Imaginary,
                Deviations = data.Protocol.Split(readings.Deviations).Real,
            },
        };
    }

    /// <summary>A minimum of the cost is no answer if the model still cannot explain the data.</summary>
    private static Outcome Judged(Outcome outcome, FitQuality quality) =>
        outcome.Status == Status.Converged && quality == FitQuality.Poor
            ? new Outcome(Status.Stalled, $"{outcome.Reason}, but the fit is still far above the noise")
            : outcome;
}
