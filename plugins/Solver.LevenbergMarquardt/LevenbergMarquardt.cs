namespace EitPlugin.Plugins;

/// <summary>
/// Steps with JᵀJ + (1 + μ) P, for the penalty's Hessian P. Damping in the prior's own measure depends on no units, and a damped
/// step is smooth wherever the prior is. The damping μ follows how well the linear model foretold the last step.
/// </summary>
[Plugin("levenberg-marquardt", "Damped Gauss–Newton steps, for data far from those of a uniform body.")]
public sealed class LevenbergMarquardt : ISolver
{
    /// <summary>The share of the promised gain that a step must deliver.</summary>
    private const double Sufficient = 0.05;

    /// <summary>Where no step helps, an undamped gain below this share of the cost is put down to the mesh.</summary>
    private const double Negligible = 0.05;

    /// <summary>Damping below this changes nothing, and would only take longer to raise again.</summary>
    private const double LeastDamping = 0.05;

    [Option("The most iterations to take.", AtLeast = 0)]
    public int Iterations { get; init; } = 60;

    [Option("Stop once a step would lower the cost by less than this share of it.", Above = 0, AtMost = 1)]
    public double Tolerance { get; init; } = 0.002;

    [Option("The first damping, as a multiple of the prior's weight.", Above = 0, AtMost = 1e12)]
    public double Damping { get; init; } = 10;

    public Outcome Solve(IProblem problem)
    {
        var (current, damping) = (problem.Start, Damping);
        for (int iteration = 0; iteration < Iterations; iteration++)
        {
            var model = current.Linearise();
            double cost = Math.Max(current.Cost, 1);
            var step = Damped(model, damping);
            // A small gain may be the damping's doing, so only a nearly free step can show a minimum.
            if (step.Gain < Tolerance * cost && damping > LeastDamping)
                step = Damped(model, damping = LeastDamping);
            if (step.Gain < Tolerance * cost)
                return new Outcome(Status.Converged, FormattableString.Invariant($"a further step would lower the cost by less than {100 * Tolerance:0.###} %"));

            var trial = problem.Evaluate(Vectors.Sum(current.Parameters, 1, step.Direction));
            for (double growth = 4, promised = step.Gain / cost; !(current.Cost - trial?.Cost > Sufficient * step.Gain); growth *= 2)
            {
                step = Damped(model, damping = growth * Math.Max(damping, 1));
                if (step.Gain < Tolerance * cost)
                    return new Outcome(promised < Negligible ? Status.Converged : Status.Stalled,
                        FormattableString.Invariant($"no damping gave a useful step, where the linear model promised {100 * promised:0.###} %"));
                trial = problem.Evaluate(Vectors.Sum(current.Parameters, 1, step.Direction));
            }
            // Nielsen's rule: less damping when the model was right, and up to twice as much when it was not.
            double agreement = (current.Cost - trial!.Cost) / step.Gain;
            damping = Math.Max(LeastDamping, damping * Math.Max(0.1, 1 - Math.Pow(2 * agreement - 1, 3)));
            current = problem.Accept(trial, stepLength: 1);
        }
        return new Outcome(Status.IterationLimit, $"the cost was still falling after {Iterations} iterations");
    }

    /// <summary>The damped step, with the gain that the undamped model promises for it.</summary>
    private static BoundedStep Damped(Linearisation model, double damping)
    {
        var step = BoundedStep.Of(model.Damped(damping));
        return step with { Gain = step.Gain + damping * Vectors.Dot(step.Direction, model.Penalty.Hessian.Times(step.Direction)) / 2 };
    }
}
