using EitPlugin.Fitting;
using EitPlugin.Merit;
using EitPlugin.Physics;
using EitPlugin.Preparation;
using EitPlugin.Terms;

namespace EitPlugin.Composing;

/// <summary>The linear map of a case's change image, made ready for frames that are yet to be measured.</summary>
internal sealed class LiveImaging
{
    private readonly LinearImaging map;
    private readonly Calibration calibration;
    private readonly double[] baseline;

    /// <param name="workspace">Of a case that <see cref="CaseFor"/> gave.</param>
    public LiveImaging(Workspace workspace)
    {
        var (source, log) = (workspace.Case, workspace.Log);
        if (source.Estimate.Permittivity)
            throw source.Refuse("[estimate] permittivity",
                "an imager, or a score, takes real frames. Reconstruct complex ones as a [data] series.");
        var data = MeasurementReader.Read(source, workspace.ElectrodeCount, log);
        // What breaks the reference's own reciprocity cancels in a change, so it is no noise.
        if (data.Reference is null)
            data = data with { Reference = data.Voltages, Reciprocity = null, Noise = null };
        using var composition = new Composition(workspace, DrivenPoints.LeftOutOf(data, workspace));
        var (solved, change, _) = new Search(composition, log).Run();
        workspace.Cancellation.ThrowIfCancellationRequested();
        map = solved.Method.MapFor(solved.Problem, solved.Readings)
            ?? throw source.Refuse("[prior] plugin", "an imager, or a score, is of one linear map, so it needs a Gaussian prior and something to estimate.");
        (Mesh, baseline) = (solved.Image.Mesh, change!.Baseline.Get(Parts.Image).Draw(change.Baseline));

        // A new frame needs the unit and the signs that the reference was given.
        var (read, signed, (gains, offsets)) = (data.Reference, composition.Data.Reference!, solved.Readings.Calibration!);
        double volts = Units.Factor(source.Data.VoltageUnit, 'V', source, "[data] voltage_unit");
        double Factor(int p, int k) => read[p, k] * signed[p, k] < 0 ? -volts : volts;
        calibration = new(Matrix.Of(gains.Rows, gains.Columns, (p, k) => Factor(p, k) * gains[p, k]), offsets);
        Reference = Matrix.Of(read.Rows, read.Columns, (p, k) => read[p, k] / volts + 0 * gains[p, k]);
        Level = Plane.LevelOf(solved.Body.Get(Parts.Mesh).Mesh);
        var whole = new FrameLayout([gains.Rows, gains.Columns], numbers => new(gains.Rows, gains.Columns, numbers));
        Layouts = [.. data.Layouts.Append(whole).DistinctBy(layout => string.Join(' ', layout.Shape))];
    }

    /// <summary>Those in which new frames may come: that of the case's voltages first, and patterns × measurements last.</summary>
    public FrameLayout[] Layouts { get; }

    public Mesh Mesh { get; }

    /// <summary>The mean height of the electrodes.</summary>
    public double Level { get; }

    /// <summary>As a frame would give it, with NaN for the readings that are not used.</summary>
    public Matrix Reference { get; }

    public static EitCase CaseFor(EitCase source) => source with
    {
        Data = source.Data with { Series = source.Data.Series || source.Output.Breaths },
        Estimate = source.Estimate with { Change = true },
        Output = new(),
        Target = null,
    };

    /// <summary>Each frame is patterns × measurements. It gives NaN if the map has no image of it.</summary>
    public double[][] Changes(Matrix[] frames)
    {
        var reduced = map.Of(Array.ConvertAll(frames, calibration.Of));
        double[][] residuals = [.. reduced.OfType<LinearFrame>().Select(frame => frame.Residuals)];
        var images = new Queue<double[]>(residuals.Length == 0 ? [] : map.Images(residuals));
        return Array.ConvertAll(reduced, frame =>
            frame is null ? Array.ConvertAll(baseline, _ => double.NaN) : SeriesFrame.ChangeOf(images.Dequeue(), baseline));
    }
}
