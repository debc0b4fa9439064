namespace EitPlugin.Plugins;

/// <summary>The step d = −(JᵀJ + P)⁻¹ Jᵀ r from the uniform body. Contacts and electrode movement are among its unknowns, so they leave no marks in the image.</summary>
[Plugin("one-step", "Linear difference imaging: one matrix, built once and applied to every frame.")]
public sealed class OneStep : ILinearSolver
{
    public Matrix Response(Linearisation start)
    {
        var jacobian = start.Jacobian;
        using var equations = new NormalEquations(start);
        return equations.Solve(new Matrix(jacobian.Rows, jacobian.Columns, Array.ConvertAll(jacobian.Values, value => -value)));
    }

    public Outcome Solve(IProblem problem)
    {
        var model = problem.Start.Linearise();
        IIterate? After(double[] step) => problem.Evaluate(Vectors.Sum(problem.Start.Parameters, 1, step));

        var free = After(BoundedStep.Of(model with { Bounds = new SparseRows(model.Jacobian.Columns).ToMatrix(), Floors = [] }).Direction);
        if ((free ?? After(BoundedStep.Of(model).Direction)) is not { } next)
            return new Outcome(Status.Stalled, "no body has the values that the linear step leads to, so the change is too large for this solver");
        problem.Accept(next, stepLength: 1);
        return new Outcome(Status.Converged, free is null ? "one linear step was taken, bounded so that it leads to a possible body" : "one linear step was taken");
    }
}
