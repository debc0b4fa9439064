using System.Numerics;
using EitPlugin.Fitting;
using EitPlugin.Physics;

namespace EitPlugin.Analyses;

/// <summary>Adds what [output] asks for of the last solve, the Jacobian and the potentials, on the cells of the result.</summary>
/// <param name="output">The case's.</param>
/// <param name="solution">The last solve.</param>
/// <param name="solvedOn">Its mesh, lying on the model's body.</param>
/// <param name="log">The run's.</param>
/// <param name="turn">
/// A complex reconstruction is solved in the readings' own convention, and without the phase that all its cells share.
/// This leads from there to the result's.
/// </param>
internal sealed class FieldArrays(
    OutputSettings output, IForwardSolution solution, FittedMesh solvedOn, RunLog log, (int Sign, double Radians)? turn = null)
{
    /// <summary>Of a reconstruction; null if it asks for neither. Its result may since have been moved to another body.</summary>
    public static Analysis? Of(Solved solved, OutputSettings output, Convention? convention, RunLog log) =>
        !output.Jacobian && !output.Potentials ? null : result =>
        {
            var home = result.ModelBody ?? (output.Onto is null ? result.Mesh : solved.Image.Mesh);
            if (home.Cells.Count != result.Mesh.Cells.Count)
            {
                log.Warn("[output] jacobian and potentials are not written: objects were cut in after [output] onto had moved the image.");
                return result;
            }
            var (body, placed) = (solved.Body, solved.Body.Get(Parts.Mesh));
            var fitted = placed.Stage.Fitted with { Regions = placed.Stage.Fitted.Regions with { Mesh = placed.Unbent } };
            (int, double)? turn = convention is { } own
                ? (own.Sign, double.DegreesToRadians(own.Of(double.RadiansToDegrees(body.Get(Parts.CommonPhase)))))
                : null;
            return new FieldArrays(output, body.Get(Parts.Solution).Forward, fitted, log, turn).Add(result, home);
        };

    /// <param name="result">With its protocol and voltages.</param>
    /// <param name="home">Its cells, lying on the model's body.</param>
    public Result Add(Result result, Mesh home)
    {
        if (output.Jacobian)
            result = log.Time("jacobian", () => CellJacobian.Add(result, InCells(home, Admittivities(result))));
        if (output.Potentials)
            result = log.Time("potentials", () =>
            {
                var potentials = new Potentials(solution.Fields, solvedOn, home, values => Turned(values, _ => 0));
                return result with { Flows = potentials.Of(result, Admittivities(result), log) };
            });
        return result;
    }

    /// <summary>γ in each cell of the result. A simulation's are those that were solved, since its nodes blur them.</summary>
    private Complex[] Admittivities(Result result)
    {
        var (mesh, fields) = (result.Mesh, solution.Fields);
        double[] sigma = result.CellConductivity ?? mesh.AtCells(result.Conductivity);
        if (fields.Angles is not { } angles)
            return Array.ConvertAll(sigma, real => new Complex(real, 0));
        if (result.Fit is not null)
            return [.. sigma.Zip(mesh.AtCells(result.PointArrays["phase"]), (real, degrees) =>
                Complex.FromPolarCoordinates(real / Admittivity.Share(degrees), double.DegreesToRadians(degrees)))];
        var (stride, halves) = solvedOn.Extrusion is { } solid ? (solid.CellsPerTriangle, UprightModel.Halves) : (1, 1);
        return [.. sigma.Select((_, cell) =>
            Complex.FromPolarCoordinates(fields.Conductivity[cell * stride] / halves, angles.Cells[cell * stride]))];
    }

    /// <summary>∂R/∂γ, cells × pairs. A cell that is solved on has the mean of the cells that it overlaps.</summary>
    private Matrix InCells(Mesh home, Complex[] admittivities)
    {
        int cells = home.Cells.Count;
        var inModuli = solution.ConductivityDerivative(ReferenceEquals(home.Cells, solvedOn.Mesh.Cells)
            ? new(cells, [.. Enumerable.Range(0, cells + 1)], [.. Enumerable.Range(0, cells)], [.. Enumerable.Repeat(1.0, cells)])
            : Overlaps.Shares(solvedOn.Mesh, home));
        return Turned(inModuli, cell => admittivities[cell].Phase);
    }

    /// <summary>Puts rows of complex volts into the result's convention, in place, and turns each back by a further angle.</summary>
    private Matrix Turned(Matrix rows, Func<int, double> further)
    {
        var (sign, radians) = turn ?? (1, 0);
        int half = solution.Fields.Angles is null ? 0 : rows.Columns / 2;
        for (int row = 0; row < rows.Rows && half > 0; row++)
        {
            var factor = Complex.FromPolarCoordinates(1, -radians - further(row));
            for (int n = 0; n < half; n++)
            {
                var value = factor * new Complex(rows[row, n], sign * rows[row, half + n]);
                (rows[row, n], rows[row, half + n]) = (value.Real, value.Imaginary);
            }
        }
        return rows;
    }
}
