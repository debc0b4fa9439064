using EitPlugin.Blocks;
using EitPlugin.Physics;
using EitPlugin.Preparation;
using EitPlugin.Terms;

namespace EitPlugin.Composing;

/// <summary>The start, the readings and the prior deviations of an image of the change from a baseline.</summary>
internal sealed class ChangeImaging
{
    /// <summary>Prior deviations over the size of the change: of the field, and of positions in radii of the array.</summary>
    private const double OfField = 2.7, OfPositions = 0.5;

    /// <summary>Neither is ever more than an absolute image needs.</summary>
    private const double MostContrast = 1, MostShift = 0.2;

    /// <summary>A wrong model leaves most marks within this many radii of the boundary, so the field fades there.</summary>
    private const double Rim = 0.45;

    /// <summary>The share of its deviation that it loses on the boundary, over the distrust of the model.</summary>
    private const double Fading = 2;

    private readonly Workspace workspace;
    private readonly BodyState baseline;

    /// <summary>Whether the reference is of the same moment, at another frequency. Nothing has moved since then.</summary>
    private readonly bool isSimultaneous;

    /// <summary>Of the change of the imaginary parts; null for real readings.</summary>
    private readonly ChangeScale? phaseScale;

    /// <param name="workspace">The run.</param>
    /// <param name="data">Its measurements.</param>
    /// <param name="baseline">The solved body of the reference.</param>
    /// <param name="mismatch">The model's relative error for the reference.</param>
    public ChangeImaging(Workspace workspace, Measurements data, BodyState baseline, double mismatch)
    {
        (this.workspace, this.baseline, isSimultaneous) = (workspace, baseline, data.ReferenceFrequency is not null);
        var (protocol, modelled) = (data.Protocol, data.Protocol.Readings(baseline.Get(Parts.Solution).Fields.Resistance));
        // A complex gain is a turn, and then a real gain.
        var turns =
            data.Imaginary is null || protocol.IgnoresOffset ? null : ComplexMeasurements.ChannelTurns(data.ReferenceTable!, modelled);
        Matrix Aligned(Matrix table) => table.Turned((p, k) => turns[p, k]);
        var aligned = turns is null ? data : data.Through(Aligned, Aligned);
        Ratios = new Ratios(protocol, aligned.Reference!, protocol.Split(modelled).Real);

        var stated = StatedNoise(data) is { } noise ? protocol.Split(noise) : default;
        ChangeScale ScaleOf(Measurements part, Matrix? given) =>
            new(Ratios, part, given is null ? DeviceNoise.OfChange(part, Ratios) : Ratios.Calibration.Scaled(given), mismatch);
        Scale = ScaleOf(aligned, stated.Real);
        phaseScale = data.Imaginary is null ? null : ScaleOf(aligned.ImaginaryChange(), stated.Imaginary);

        var calibration = phaseScale is null ? Ratios.Calibration : OfBothParts(aligned, modelled) with { Turns = turns };
        var calibrated = Readings.WithoutOffsets(protocol, calibration.Of(data.Table));
        var deviations = ComplexTables.Joined(Scale.Deviations, phaseScale?.Deviations);
        Term = new ReadingsTerm(Readings.Of(protocol, calibrated, deviations), workspace.Log) { Calibration = calibration };
    }

    public Ratios Ratios { get; }

    public ChangeScale Scale { get; }

    /// <summary>That of the part which has changed more.</summary>
    public ChangeScale Larger => phaseScale is { IsNone: false } && (Scale.IsNone || phaseScale.Whole > Scale.Whole) ? phaseScale : Scale;

    /// <summary>The deviation that is expected of the change of the phase, in radians.</summary>
    public double PhaseContrast => Math.Min(MostContrast, OfField * phaseScale!.SizeBeyondNoise);

    /// <summary>Likewise of its background.</summary>
    public double PhaseDrift => double.Hypot(phaseScale!.Common, phaseScale.Size);

    public ReadingsTerm Term { get; }

    public BodyState Baseline => baseline;

    /// <summary>The baseline, with the factor that all readings share taken up.</summary>
    public BodyState Origin
    {
        get
        {
            var (scale, factor) = (Image.Scale, Scale.Factor);
            double Divided(double level) => scale.Coordinate(scale.Value(level) / factor);
            return baseline.Without(Parts.Mesh).Without(Parts.Solution)
                .With(Parts.Field, Array.ConvertAll(baseline.Get(Parts.Field), Divided))
                .With(Parts.Contacts, Array.ConvertAll(baseline.Get(Parts.Contacts), contact => factor * contact));
        }
    }

    private ImageMesh Image => baseline.Get(Parts.Image);

    /// <summary>What a relative change of 1 is on the field's scale.</summary>
    private double Unit => Image.Scale.Logarithmic ? 1 : baseline.Get(Parts.Uniform) / Scale.Factor;

    private double RimLoss => Fading * Scale.Distrust;

    public Background? BackgroundBlock()
    {
        double usual = Unit * double.Hypot(Scale.Common, (1 - RimLoss) * Scale.Size);
        double deviation = workspace.Case.Estimate.GivenBackgroundDeviation ?? usual;
        workspace.Log.Choose("estimate", "background_deviation", deviation);
        return deviation > 0 ? new Background(deviation) : null;
    }

    /// <summary>Tells a prior what to expect.</summary>
    public PriorContext PriorContext()
    {
        var context = Image.Rig.PriorContextOn(Image.Grid);
        double Kept(double depth) => 1 - RimLoss * Math.Pow(Math.Cos(Math.PI / 2 * Math.Min(1, depth / Rim)), 2);
        return context with
        {
            Contrast = Unit * Math.Min(MostContrast, OfField * (phaseScale is null ? Scale.Size : Scale.SizeBeyondNoise)),
            Envelope = Array.ConvertAll(BoundaryDepths.Of(context), Kept),
        };
    }

    /// <summary>The electrodes move on from the baseline's, by as much as would explain a change of this size.</summary>
    public Electrodes? ElectrodesBlock()
    {
        var (estimate, log, placed) = (workspace.Case.Estimate, workspace.Log, baseline.Get(Parts.Mesh));
        log.Choose("estimate", "electrodes", workspace.MovesElectrodes);
        if (!workspace.MovesElectrodes || isSimultaneous)
            return null;
        var rig = placed.Rig;
        double usual = Math.Min(MostShift, OfPositions * Scale.Size) * rig.Focus.Radius / rig.Body.Radius;
        var position = new Deviation(estimate.PositionDeviation ?? usual);
        var size = new Deviation(estimate.GivenSizeDeviation ?? 0);
        log.Choose("estimate", "position_deviation", position.Value);
        log.Choose("estimate", "size_deviation", size.Value);
        return new Electrodes(rig, UsualBlocks.Deviations(estimate, position, size), estimate.LeastSize, new Scale(estimate.Logarithms))
        {
            Homes = placed.Pads,
            MovesInEachFrame = true,
        };
    }

    /// <summary>
    /// A part, or a frequency, often does not change at all. The reference's own noise must then not pass for a change.
    /// </summary>
    private Matrix? StatedNoise(Measurements data)
    {
        var deviations = workspace.Case.Noise?.Deviations(data.Protocol, Readings.WithoutOffsets(data.Protocol, data.Table));
        if (deviations is not null && (isSimultaneous || data.Imaginary is not null))
            Vectors.Scale(deviations.Values, Math.Sqrt(2));
        return deviations;
    }

    private Calibration OfBothParts(Measurements aligned, Matrix modelled)
    {
        var (reference, gains) = (aligned.ReferenceTable!, Ratios.Calibration.Gains);
        return Calibration.Between(reference, modelled, ComplexTables.Joined(gains, gains));
    }
}
