namespace EitPlugin.Plugins;

/// <summary>
/// Looks for a lower cost along x + t d + t² c. The Gauss–Newton step d is straight, but the cost has narrow, curved valleys, such as
/// the one where an electrode's width trades against its contact. A trial that disappoints shows the residual's curvature along d,
/// and the same linear model then gives the bend c that cancels it, with no further derivatives.
/// </summary>
internal sealed class LineSearch(IProblem problem, IIterate from, Linearisation model, BoundedStep step)
{
    /// <summary>The share of the decrease promised by the slope that a step must deliver (Armijo's rule).</summary>
    private const double Sufficient = 1e-3;

    /// <summary>The share of its promised gain at which a straight step is not worth bending.</summary>
    private const double Satisfying = 0.75;

    private const double Shortest = 0.005;

    /// <summary>The iterate found and its t; null if no step lowers the cost.</summary>
    public (IIterate Iterate, double Length)? Find(bool mayBend)
    {
        double[]? bend = null;
        for (double length = 1; length >= Shortest;)
        {
            var trial = At(length, bend);
            if (mayBend && trial is not null && from.Cost - trial.Cost < Satisfying * length * step.Gain)
            {
                mayBend = false;
                double[] candidate = Bend(trial, length);
                if (At(length, candidate) is { } bent && bent.Cost < trial.Cost)
                    (trial, bend) = (bent, candidate);
            }
            if (trial?.Cost <= from.Cost + Sufficient * length * step.Slope)
                return (trial, length);
            // The minimum of the parabola through the two costs and the slope, unless that cuts too deep.
            double excess = (trial?.Cost ?? from.Cost) - from.Cost - length * step.Slope;
            length *= Math.Clamp(-length * step.Slope / (2 * excess), 0.35, 0.5);
        }
        return null;
    }

    private IIterate? At(double length, double[]? bend)
    {
        double[] x = Vectors.Sum(from.Parameters, length, step.Direction);
        return problem.Evaluate(bend is null ? x : Vectors.Sum(x, length * length, bend));
    }

    /// <summary>The change in the step when the residual includes its second-order term, (r(x + t d) − r − t J d) / t².</summary>
    private double[] Bend(IIterate trial, double length)
    {
        double[] unforeseen = Vectors.Sum(Vectors.Sum(trial.Residual, -1, model.Residual), -length, model.Jacobian.Times(step.Direction));
        var corrected = BoundedStep.Of(model with { Residual = Vectors.Sum(model.Residual, 1 / (length * length), unforeseen) });
        return Vectors.Sum(corrected.Direction, -1, step.Direction);
    }
}
