using EitPlugin.Abstractions;
using EitPlugin.Numerics;

namespace Plugins;

[Plugin("template-solver", "Gauss–Newton steps, halved until they lower the cost.")]
public sealed class TemplateSolver : ISolver
{
    // A case file sets these under [solver], as iterations and tolerance.
    [Option("The most iterations to take.", AtLeast = 1)]
    public int Iterations { get; init; } = 40;

    [Option("Stop once a step promises less than this share of the cost.", Above = 0, AtMost = 1)]
    public double Tolerance { get; init; } = 0.01;

    public Outcome Solve(IProblem problem)
    {
        var current = problem.Start;
        for (int iteration = 0; iteration < Iterations; iteration++)
        {
            // The minimum of the quadratic model, within the bounds that keep the electrodes apart.
            var step = BoundedStep.Of(current.Linearise());
            if (step.Gain < Tolerance * Math.Max(current.Cost, 1))
                return new Outcome(Status.Converged, "a further step would hardly lower the cost");

            for (double length = 1; ; length /= 2)
            {
                if (length < 0.001)
                    return new Outcome(Status.Stalled, "no step lowered the cost");
                // Null means that no body has these parameters.
                if (problem.Evaluate(Vectors.Sum(current.Parameters, length, step.Direction)) is { } trial && trial.Cost < current.Cost)
                {
                    // The host may remesh, so go on from what it returns.
                    current = problem.Accept(trial, length);
                    break;
                }
            }
        }
        return new Outcome(Status.IterationLimit, $"the cost was still falling after {Iterations} iterations");
    }
}
