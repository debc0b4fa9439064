using EitPlugin.Fitting;
using EitPlugin.Physics;
using EitPlugin.Preparation;
using EitPlugin.Terms;

namespace EitPlugin.Composing;

/// <summary>
/// What is made of a reference: whether the image is the change from it, and whether it needs an image of its own first.
/// </summary>
internal sealed class ChangeChoice
{
    /// <summary>
    /// The mismatch up to which a uniform body explains a reference. Measured tanks leave 4 to 16 %, and chests over 35 %.
    /// </summary>
    private const double Uniform = 0.2;

    /// <summary>A mismatch below this is no more than a good device's errors.</summary>
    private const double Negligible = 0.02;

    /// <summary>A change of this size is too large to be followed from a body that is not the reference's.</summary>
    private const double Large = 0.15;

    /// <summary>
    /// Taking a reference away leaves its mismatch times any common factor: past this logarithm, that swamps the image.
    /// </summary>
    private const double LargeFactor = 0.4;

    /// <summary>An electrode that moves by less than this many spacings is in its place.</summary>
    private const double InPlace = 0.1;

    private readonly RunLog log;

    /// <summary>Of the reference from a uniform body.</summary>
    private readonly double mismatch;

    /// <summary>Whether the case asks for something that only the reference's own readings can tell.</summary>
    private readonly bool asksOfReference;

    private ChangeChoice(Workspace workspace, Measurements data, FirstFit first, ChangeScale scale, double mismatch, Method method)
    {
        var estimate = workspace.Case.Estimate;
        (log, this.mismatch) = (workspace.Log, mismatch);
        asksOfReference = estimate is { Shape: true } or { Regions.Count: > 0 } or { Constants.Count: > 0 };
        NeedsUnits = estimate is { Regions.Count: > 0 } or { Known.Count: > 0 };
        var alone = data with { Voltages = data.Reference!, Imaginary = data.ReferenceImaginary, Frames = [], Recorded = [] };
        alone = alone with { Reference = null, ReferenceImaginary = null };
        bool matters = scale.Whole > Large && mismatch > Uniform / 2;
        // No model is right for a chest, and one linear map does not follow a large change from any start.
        bool helps = method.Iterates && !workspace.Case.Output.Breaths && data.Frames.Count <= SeriesChoice.ManyToSolve;
        bool isWorthFitting = matters && helps && estimate.Conductivity && !first.IsTall;
        FitsReference = asksOfReference || isWorthFitting;
        Reference = FitsReference ? alone.WithNoiseMeasured() : alone;
    }

    /// <summary>The reference alone, as the readings of a body.</summary>
    public Measurements Reference { get; }

    /// <summary>Whether the baseline is an absolute image of the reference, and not a uniform body.</summary>
    public bool FitsReference { get; }

    /// <summary>Whether the case gives conductivities in S/m, so that the readings' unit matters.</summary>
    public bool NeedsUnits { get; }

    /// <summary>Null if the image is to be absolute. The readings decide, unless the case or another frequency has.</summary>
    public static ChangeChoice? For(Workspace workspace, Measurements data, FirstFit first, Method method, bool? decided = null)
    {
        var (source, log) = (workspace.Case, workspace.Log);
        if (method.IsTrained)
            DemandOnlyChange(source, data, log);
        bool? asked = source.Output.Breaths || method.IsTrained ? true
            : decided ?? source.Estimate.Change ?? (data.ReferenceFrequency is null ? null : true);
        if (data.Reference is null)
            return asked == true
                ? throw source.Refuse("[estimate] change", "needs something to change from. Give [data] reference or reference_frames.")
                : null;
        var ratios = new Ratios(data.Protocol, data.Reference, first.Modelled);
        double mismatch = ratios.Mismatch;
        var scale = new ChangeScale(ratios, data, noise: null, mismatch);
        bool IsUnlike() => mismatch > Uniform && ratios.MismatchOfBody > Uniform;
        bool isChange = asked ?? (IsUnlike() || mismatch > Negligible && scale.Common > LargeFactor);
        log.Choose("estimate", "change", isChange);
        if (isChange && asked is null)
            log.Note($"The reference differs from a uniform body by {100 * mismatch:0} %, so the image is the change from it. " +
                "[estimate] change = false takes it for a uniform body all the same.");
        if (!isChange)
            WarnOfStructure(source.Estimate, mismatch, log);
        return isChange ? new ChangeChoice(workspace, data, first, scale, mismatch, method) : null;
    }

    private static void DemandOnlyChange(EitCase source, Measurements data, RunLog log)
    {
        if (data.Reference is null || source.Estimate is { Change: false } or { Conductivity: false })
            throw source.Refuse("[solver] plugin", $"{source.Solver.Plugin} images only a change of the conductivity. " +
                "It needs [data] reference or reference_frames, and neither change nor conductivity may be false in [estimate].");
        if (source.Prior is not { Plugin: null, Options.Count: 0 } || source.Estimate.Electrodes == true)
            log.Warn($"{source.Solver.Plugin} takes no prior and keeps the electrodes still, so [prior] and [estimate] electrodes have no effect.");
    }

    /// <summary>The fit of the reference, unless it is no better a start than a uniform body.</summary>
    public Solved? Accepted(Solved? fit)
    {
        if (fit is null)
            return null;
        double misfit = fit.Problem.Best.Misfit;
        bool isAccepted = asksOfReference || IsExact(fit);
        log.Note(isAccepted
            ? "The reference was imaged first, and the change starts from that body."
            : "The model is too far from the body for an image of the reference, so this large change starts from a uniform body, " +
                "and its values are rough.");
        if (asksOfReference && FitQualities.Of(misfit) != FitQuality.Good)
            log.Warn($"The fit of the reference leaves residuals of {Math.Sqrt(misfit):G2} times the noise, " +
                "so the shape, regions or constants that come from it are doubtful.");
        return isAccepted ? fit : null;
    }

    /// <summary>The model's relative error for the reference.</summary>
    public double MismatchAfter(Solved? fit)
    {
        if (fit is null || !IsExact(fit))
            return mismatch;
        var fitted = Reference.Protocol.Split(fit.Readings.Readings.Fitted(fit.Resistance)).Real;
        return new Ratios(Reference.Protocol, Reference.Voltages, fitted).Mismatch;
    }

    /// <summary>
    /// An image and moving electrodes fit nearly anything. Only a model that is right does so with its electrodes in place.
    /// </summary>
    private static bool IsExact(Solved fit)
    {
        var placed = fit.Body.Get(Parts.Mesh);
        var shifts = placed.Pads.Zip(placed.Rig.Pads, (found, given) => (found.Centre.Position - given.Centre.Position).Length);
        return FitQualities.Of(fit.Problem.Best.Misfit) == FitQuality.Good
            && shifts.All(shift => shift < InPlace * placed.Rig.Focus.Spacing);
    }

    /// <summary>A reference with a mild structure of its own passes for uniform.</summary>
    private static void WarnOfStructure(EstimateSettings estimate, double mismatch, RunLog log)
    {
        const string Remedy = "[estimate] change = true finds them from the reference.";
        if (estimate is { Regions.Count: > 0, Change: null } && mismatch > Negligible)
            log.Warn($"[data] reference is taken for a uniform body, from which it differs by {100 * mismatch:0} %. " +
                $"If it has the regions too, it cancels their contrast: {Remedy}");
        if (estimate.Constants is { Count: > 0 })
            log.Warn("[data] reference is taken to have the guessed geometry, so [estimate] constants show only how that has " +
                $"changed since. {Remedy}");
    }
}
