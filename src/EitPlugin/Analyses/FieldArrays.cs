using EitPlugin.Fitting;
using EitPlugin.Physics;

namespace EitPlugin.Analyses;

/// <summary>Adds what [output] asks for of the last solve, the Jacobian and the potentials, on the cells of the result.</summary>
/// <param name="output">The case's.</param>
/// <param name="solution">The last solve.</param>
/// <param name="solvedOn">Its mesh, lying on the model's body.</param>
/// <param name="log">The run's.</param>
internal sealed class FieldArrays(OutputSettings output, IForwardSolution solution, FittedMesh solvedOn, RunLog log)
{
    /// <summary>Of a reconstruction; null if it asks for neither. Its result may since have been moved to another body.</summary>
    public static Analysis? Of(Solved solved, OutputSettings output, RunLog log) => !output.Jacobian && !output.Potentials ? null : result =>
    {
        var home = result.ModelBody ?? (output.Onto is null ? result.Mesh : solved.Image.Mesh);
        if (home.Cells.Count != result.Mesh.Cells.Count)
        {
            log.Warn("[output] jacobian and potentials are not written: the objects were cut in after [output] onto had moved the image.");
            return result;
        }
        var placed = solved.Body.Get(Parts.Mesh);
        var fitted = placed.Stage.Fitted with { Regions = placed.Stage.Fitted.Regions with { Mesh = placed.Unbent } };
        return new FieldArrays(output, solved.Body.Get(Parts.Solution).Forward, fitted, log).Add(result, home);
    };

    /// <param name="result">With its protocol and voltages.</param>
    /// <param name="home">Its cells, lying on the model's body.</param>
    public Result Add(Result result, Mesh home)
    {
        if (output.Jacobian)
            result = log.Time("jacobian", () => result.WithArray("jacobian", CellJacobian.Of(InCells(home), result)));
        if (output.Potentials)
            result = log.Time("potentials", () => result with { Flows = new Potentials(solution.Fields, solvedOn, home).Of(result, log) });
        return result;
    }

    /// <summary>∂R/∂σ, cells × pairs. A cell that is solved on has the mean of the cells that it overlaps.</summary>
    private Matrix InCells(Mesh home)
    {
        int cells = home.Cells.Count;
        return solution.ConductivityDerivative(ReferenceEquals(home.Cells, solvedOn.Mesh.Cells)
            ? new(cells, [.. Enumerable.Range(0, cells + 1)], [.. Enumerable.Range(0, cells)], [.. Enumerable.Repeat(1.0, cells)])
            : Overlaps.Shares(solvedOn.Mesh, home));
    }
}
