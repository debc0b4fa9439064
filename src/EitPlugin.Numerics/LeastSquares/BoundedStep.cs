namespace EitPlugin.Numerics;

/// <summary>The step d that minimises a quadratic model of the cost within its bounds.</summary>
/// <param name="Direction">d.</param>
/// <param name="Slope">The cost's derivative along d, which is not positive.</param>
/// <param name="Gain">How much the model falls from 0 to d.</param>
public sealed record BoundedStep(double[] Direction, double Slope, double Gain)
{
    /// <summary>
    /// Solves the quadratic programme through its dual. With the free step d₀ = −H⁻¹g and the bounds C d ≥ f,
    /// d = d₀ + H⁻¹Cᵀλ for multipliers λ ≥ 0. Only bounds that get broken enter, so most steps cost one solve.
    /// </summary>
    public static BoundedStep Of(Linearisation model)
    {
        var (jacobian, bounds) = (model.Jacobian, model.Bounds);
        using var equations = new NormalEquations(model);
        double[] gradient = Vectors.Sum(model.Penalty.Gradient, 1, jacobian.TransposedTimes(model.Residual));
        double[] free = equations.Solve(new Matrix(1, gradient.Length, [.. gradient.Select(g => -g)])).Values, step = free;
        double[] shortfall = Vectors.Sum(model.Floors, -1, bounds.Times(free));

        List<int> held = [];
        List<double[]> responses = [], couplings = [];
        while (Broken(model, step).Except(held).ToArray() is { Length: > 0 } broken)
        {
            var response = equations.Solve(DenseRows(bounds, broken));
            held.AddRange(broken);
            for (int k = 0; k < broken.Length; k++)
            {
                responses.Add(response.Row(k).ToArray());
                couplings.Add(bounds.Times(response.Row(k)));
            }
            double[] multipliers = NonNegativeQuadratic.Minimise(
                Matrix.Of(held.Count, held.Count, (i, j) => couplings[i][held[j]]), [.. held.Select(bound => shortfall[bound])]);
            step = [.. free];
            for (int k = 0; k < held.Count; k++)
                Vectors.AddTo(step, multipliers[k], responses[k]);
        }

        double[] change = jacobian.Times(step);
        double slope = Vectors.Dot(gradient, step), curvature = Vectors.Dot(change, change) + Vectors.Dot(step, model.Penalty.Hessian.Times(step));
        return new BoundedStep(step, slope, -slope - curvature / 2);
    }

    private static IEnumerable<int> Broken(Linearisation model, double[] step)
    {
        double[] values = model.Bounds.Times(step);
        return Enumerable.Range(0, values.Length).Where(k => values[k] < model.Floors[k]);
    }

    private static Matrix DenseRows(SparseMatrix matrix, int[] rows)
    {
        var dense = new Matrix(rows.Length, matrix.Columns);
        for (int i = 0; i < rows.Length; i++)
            for (int k = matrix.RowStarts[rows[i]]; k < matrix.RowStarts[rows[i] + 1]; k++)
                dense[i, matrix.Indices[k]] = matrix.Values[k];
        return dense;
    }
}
