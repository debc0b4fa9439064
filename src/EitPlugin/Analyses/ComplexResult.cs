using EitPlugin.Fitting;
using EitPlugin.Physics;

namespace EitPlugin.Analyses;

/// <summary>Does for the rest of a result what <see cref="Admittivity"/> does for its nodes.</summary>
/// <param name="solved">The problem.</param>
/// <param name="admittivity">Of its image.</param>
/// <param name="asRead">Turns a table of the model's readings into the device's phase and convention.</param>
internal sealed class ComplexResult(Solved solved, Admittivity admittivity, Func<Matrix, Matrix> asRead)
{
    private readonly Convention convention = admittivity.Convention;

    public Convention Convention => convention;

    /// <summary>For a result that still lies on the image's mesh.</summary>
    public Result Add(Result result)
    {
        var (protocol, fit) = (result.Protocol!, result.Fit!);
        var fitted = protocol.Split(asRead(ComplexTables.Joined(result.Voltages!, result.ImaginaryVoltages)));
        var measured = protocol.Split(asRead(ComplexTables.Joined(fit.Measured, fit.ImaginaryMeasured)));
        Iteration Real(Iteration step, BodyState body) =>
            step with { Conductivity = RealParts(step.Conductivity, solved.Image.DrawPhase(body)) };
        Iteration[] history = [.. fit.History.Zip(solved.History.Bodies, Real)];
        return admittivity.AtNodes(result) with
        {
            CellConductivity = result.CellConductivity is { } moduli ? RealParts(moduli, CellPhases()) : null,
            Estimates = [.. result.Estimates.Select(estimate => Settled(estimate, result.Estimates))],
            Series = result.Series is { } series ? Settled(series) : null,
            Voltages = fitted.Real,
            ImaginaryVoltages = fitted.Imaginary,
            Fit = fit with { Measured = measured.Real, ImaginaryMeasured = measured.Imaginary, History = history },
        };
    }

    /// <summary>For what comes later: the electrodes as they end, and objects, which are cut in as moduli.</summary>
    public Result Finish(Result result)
    {
        var (body, mesh, phases) = (solved.Body, result.Mesh, result.PointArrays["phase"]);
        double ContactPhase(int m) => -Degrees(body.Get(Parts.CommonPhase) - body.Get(Parts.ContactPhases)[m]);
        var electrodes = result.Electrodes.Select((electrode, m) => electrode with { ContactPhase = ContactPhase(m) });
        result = result with { Electrodes = [.. electrodes] };
        if (result.Objects is not { } objects)
            return result;
        var interpolator = new Interpolator(mesh);
        Point[] centres = [.. objects.Select(found => found.Centre)];
        double[] own = interpolator.Weights(centres, interpolator.Locate(centres)).Times(phases);
        static FoundObject Real(FoundObject found, double phase) => found with
        {
            Conductivity = found.Conductivity * Admittivity.Share(phase),
            Phase = phase,
            Uncertainty =
                found.Uncertainty is { } spread ? spread with { Conductivity = spread.Conductivity * Admittivity.Share(phase) } : null,
        };
        double[] cells = Admittivity.RealParts(result.CellConductivity!, mesh.AtCells(phases));
        return Layers.WithBackground(result with { Objects = [.. objects.Zip(own, Real)], CellConductivity = cells });
    }

    private double Degrees(double radians) => convention.Of(double.RadiansToDegrees(radians));

    private double[] RealParts(double[] moduli, IEnumerable<double> radians) => Admittivity.RealParts(moduli, radians.Select(Degrees));

    private IEnumerable<double> CellPhases()
    {
        var (image, body) = (solved.Image, solved.Body);
        double[] field = image.Mesh.AtCells(image.FieldOf(body, Parts.Phase));
        return image.RegionsOf(body).Phases(field).Select(phase => phase + body.Get(Parts.CommonPhase));
    }

    /// <summary>A region's conductivity is the real part of its modulus, at the phase that goes by the same name.</summary>
    private Estimate Settled(Estimate estimate, IReadOnlyList<Estimate> all)
    {
        if (estimate.Quantity == "phase")
            return estimate with { Value = convention.Of(estimate.Value), Guess = convention.Of(estimate.Guess) };
        var phase = all.FirstOrDefault(other => other.Quantity == "phase" && other.Name == estimate.Name);
        if (estimate.Quantity != "conductivity" || phase is null)
            return estimate;
        double degrees = convention.Of(phase.Value), share = Admittivity.Share(degrees);
        double ofPhase = estimate.Value * double.SinPi(degrees / 180) * double.DegreesToRadians(phase.Uncertainty ?? 0);
        double? uncertainty = estimate.Uncertainty is { } own ? double.Hypot(share * own, ofPhase) : null;
        return estimate with { Value = share * estimate.Value, Uncertainty = uncertainty };
    }

    /// <summary>Each frame's image has been its moduli, and then its phases.</summary>
    private FrameSeries Settled(FrameSeries series)
    {
        var (nodes, convention) = (solved.Image.Mesh.Nodes.Length, this.convention);
        double[] Phases(double[] both) => Array.ConvertAll(both[nodes..], phase => convention.Of(double.RadiansToDegrees(phase)));
        return series with
        {
            Images = indices => Array.ConvertAll(series.Images(indices), both => Admittivity.RealParts(both[..nodes], Phases(both))),
            Phases = indices => Array.ConvertAll(series.Images(indices), Phases),
        };
    }
}
