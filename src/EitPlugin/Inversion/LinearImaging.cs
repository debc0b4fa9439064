using EitPlugin.Preparation;

namespace EitPlugin.Inversion;

/// <summary>A linear solver's map from readings to an image. Once it is built, any number of frames cost a few matrix products.</summary>
internal sealed class LinearImaging
{
    private readonly Problem problem;
    private readonly Readings readings;
    private readonly double[] uniform, startField;

    /// <summary>For each residual, a row: the change of the field that it causes, and the change of all residuals.</summary>
    private readonly Matrix toField, toResidual;
    private readonly Matrix? rotation;

    public LinearImaging(Problem problem, Readings readings, ILinearSolver solver)
    {
        (this.problem, this.readings) = (problem, readings);
        var (start, unknowns) = ((Iterate)problem.Start, problem.Unknowns);
        var model = start.Linearise();
        var response = solver.Response(model);
        (uniform, startField) = (readings.Whiten(readings.Protocol.Readings(start.Fields.Resistance)), start.Field);
        (rotation, toResidual) = (problem.Residuals.Rotation(), response.TimesTransposed(model.Jacobian));
        toField = new Matrix(response.Rows, startField.Length);
        for (int row = 0; row < response.Rows; row++)
            unknowns.FieldChange(response.Row(row).ToArray()).CopyTo(toField.Row(row));
    }

    /// <summary>The images of frames that lack none of the readings in use. Their misfits are those of the linear model.</summary>
    public Frame[] Apply(IReadOnlyList<RecordedFrame> frames)
    {
        var misses = new Matrix(frames.Count, readings.Count);
        for (int f = 0; f < frames.Count; f++)
            Vectors.Sum(uniform, -1, readings.Whiten(frames[f].Voltages)).CopyTo(misses.Row(f));
        var residuals = rotation is null ? misses : misses.TimesTransposed(rotation);
        var (fields, changes) = (residuals.Times(toField), residuals.Times(toResidual));
        return [.. frames.Select((frame, f) =>
        {
            double squares = Vectors.Dot(misses.Row(f), misses.Row(f)) + Vectors.Dot(changes.Row(f), Vectors.Sum(changes.Row(f), 2, residuals.Row(f)));
            return new Frame(frame.Number, problem.Reference.Image(Vectors.Sum(startField, 1, fields.Row(f)), problem.Unknowns.Scale), squares / readings.Count);
        })];
    }
}
