using EitPlugin.Physics;
using EitPlugin.Terms;

namespace EitPlugin.Fitting;

/// <summary>
/// Takes the first iterations of a fit on a coarse mesh, so that few are left for the fine one. The readings are shifted by what
/// the two meshes differ in at the start. Most of the coarse one's error cancels then, and no unknown has to take it up.
/// </summary>
internal sealed class CoarseStart(BodyModel coarse, Method method, History history, RunLog log)
{
    /// <summary>The fit on the statement's own mesh, unless it is interrupted before that.</summary>
    public Solved Fit(Statement statement, double[]? start)
    {
        start ??= statement.Blocks.FirstGuess;
        if (Shifted(statement, start) is not { } shifted)
            return By(statement, start);
        var rough = By(shifted, start);
        if (rough.WasInterrupted)
            return rough;
        try
        {
            return ((BodyModel)statement.Model).MoveTo(rough.Body)
                ? By(statement with { Blocks = rough.Problem.Blocks }, rough.Problem.Best.Parameters)
                : By(statement, start);
        }
        catch (OperationCanceledException) when (statement.Cancellation.IsCancellationRequested)
        {
            return rough.Interrupted();
        }
    }

    private Solved By(Statement statement, double[] start) =>
        Solved.By(method, new Problem(statement, start, history.Record), history, log);

    /// <summary>The statement on the coarse mesh, which has the fine one's residuals at x; null if either has no body there.</summary>
    private Statement? Shifted(Statement statement, double[] x)
    {
        if (statement.Blocks.Apply(statement.Origin, x) is not { } body)
            return null;
        var term = (ReadingsTerm)statement.Data;
        Matrix? ReadingsOn(IModel model) =>
            model.Solve(body) is { } solved ? term.Readings.Protocol.Readings(solved.Get(Parts.Solution).Fields.Resistance) : null;
        if (ReadingsOn(coarse) is not { } rough || ReadingsOn(statement.Model) is not { } exact)
            return null;
        var measured = term.Readings.Voltages;
        var shifted = Matrix.Of(measured.Rows, measured.Columns, (p, k) => measured[p, k] + rough[p, k] - exact[p, k]);
        return statement with { Model = coarse, Data = term.With(shifted) };
    }
}
