using EitPlugin.Fitting;
using EitPlugin.Physics;
using EitPlugin.Preparation;

namespace EitPlugin.Composing;

/// <summary>
/// The readings at one frequency, made ready for a fit: their phase, their signs, their reference, and the body to start
/// from.
/// </summary>
internal sealed class Observation
{
    private readonly Workspace workspace;
    private readonly BodyModel model;
    private readonly List<string> ofSigns = [];
    private FirstFit? first;

    public Observation(Workspace workspace, Measurements data, BodyModel model)
    {
        (this.workspace, this.model) = (workspace, model);
        (data, Turning) = Turning.Of(data with { Sweep = [] }, workspace.Case.Data, model);
        Data = FrequencyWeight.Of(Polarity.Settle(data, workspace.Case.Data.Signs, model, ofSigns.Add), workspace.Log);
    }

    public Measurements Data { get; }

    /// <summary>Null for real readings.</summary>
    public Turning? Turning { get; }

    /// <summary>How the change from the reference is to be imaged; null if the image is absolute.</summary>
    public ChangeChoice? Change { get; private set; }

    /// <summary>The measurements whose body is fitted in S/m. For a change, that is the reference's.</summary>
    public Measurements Absolute => Change?.Reference ?? Data;

    public FirstFit First => first ??= NewFit();

    /// <summary>On the current mesh.</summary>
    public FirstFit NewFit() => new(workspace, Absolute, model, Turning?.ReferenceBody);

    /// <summary>Decides what is made of the reference, and raises the first doubts. The mesh must be the reference's.</summary>
    /// <param name="method">The solver's.</param>
    /// <param name="hasStructure">Whether regions or constants are to be found.</param>
    /// <param name="isChange">What has been decided already, if anything.</param>
    public Observation Judge(Method method, bool hasStructure, bool? isChange = null)
    {
        Change = ChangeChoice.For(workspace, Data, First, method, isChange);
        // Ratios to a reference hardly depend on the signs.
        ofSigns.ForEach(Change is null ? workspace.Log.Warn : workspace.Log.Note);
        if (Change is { FitsReference: true })
            StartOver();
        if (Change is null or { NeedsUnits: true })
            First.RaiseDoubts(hasStructure);
        return this;
    }

    /// <summary>The body when all parameters of an absolute image are zero.</summary>
    public BodyState Origin(ImageMesh image) => Change is null ? AtReadingsPhase(First.Origin(image)) : First.Origin(image);

    /// <summary>The reference's body, in a search that has ended; null without a reference.</summary>
    public BodyState? Baseline(Found found) =>
        found.Change?.Baseline ?? (Data.Reference is null ? null : First.Origin(found.Solved.Image));

    /// <summary>A body of the reference's, turned as far as the readings' common phase is from the reference's.</summary>
    public BodyState AtReadingsPhase(BodyState body) => Turning is null ? body : body.With(Parts.CommonPhase, Turning.Body);

    /// <summary>Makes the next statement begin from a new uniform fit, on the current mesh.</summary>
    public void StartOver() => first = null;
}
