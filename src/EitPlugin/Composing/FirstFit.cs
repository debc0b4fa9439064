using EitPlugin.Doubts;
using EitPlugin.Fitting;
using EitPlugin.Physics;
using EitPlugin.Preparation;
using EitPlugin.Terms;

namespace EitPlugin.Composing;

/// <summary>The readings that a problem is to explain, with their noise, and the uniform body that it starts from.</summary>
internal sealed class FirstFit
{
    private readonly Workspace workspace;
    private readonly Measurements data;
    private readonly Mesh mesh;
    private readonly Lazy<Matrix> uniform;

    /// <summary>Of each reading, real or complex.</summary>
    private readonly Matrix deviations;

    /// <summary>Null for real readings.</summary>
    private readonly UniformPhases? phases;

    /// <param name="workspace">The run.</param>
    /// <param name="data">Its measurements.</param>
    /// <param name="model">Solves on the current mesh.</param>
    /// <param name="commonPhase">For complex readings, the admittivity's phase that they have been turned by.</param>
    public FirstFit(Workspace workspace, Measurements data, BodyModel model, double? commonPhase = null)
    {
        (this.workspace, this.data, mesh) = (workspace, data, model.Meshes.Current.Mesh);
        var voltages = Readings.WithoutOffsets(data.Protocol, data.Table);
        deviations = Deviations(voltages);
        var (parts, noise) = (data.Protocol.Split(data.ReferenceTable ?? voltages), data.Protocol.Split(deviations).Real);
        Readings = new Readings(data.Protocol, parts.Real, noise);
        if (Readings.Count == 0)
            throw Case.Refuse("[data] reference", "it has none of the readings that the voltages have.");
        Uniform = Fit(model, Readings);
        if (commonPhase is { } common)
            (Uniform, phases) = WithPhases(model, new Readings(data.Protocol, parts.Imaginary!, noise), common);
        uniform = new(() => data.Protocol.Readings(Uniform.Solve(model, phases).Fields.Resistance));
    }

    /// <summary>What the uniform body is fitted to: the reference, if there is one. These are real parts.</summary>
    public Readings Readings { get; }

    /// <summary>What it gives for them.</summary>
    public Matrix Modelled => data.Protocol.Split(uniform.Value).Real;

    public bool IsTall => workspace.Rig.IsSheet && TallBody.Shows(Readings, Modelled, mesh);

    public UniformFit Uniform { get; private set; }

    private bool HoldsContacts =>
        workspace.GivenContacts is not null && Case.Estimate is { Contacts: false } or { FirstContacts: FirstContacts.Held };

    private EitCase Case => workspace.Case;

    private RunLog Log => workspace.Log;

    /// <summary>The body when all parameters are zero.</summary>
    public BodyState Origin(ImageMesh image)
    {
        double level = image.Scale.Coordinate(Uniform.Conductivity);
        var body = BodyState.Empty
            .With(Parts.Rig, workspace.Rig)
            .With(Parts.Image, image)
            .With(Parts.Uniform, Uniform.Conductivity)
            .With(Parts.Field, Array.ConvertAll(image.Grid.Nodes, _ => level))
            .With(Parts.Contacts, Case.Estimate.FirstContacts == FirstContacts.Reset ? workspace.GivenContacts! : Uniform.Contacts);
        return phases?.AddTo(body) ?? body;
    }

    /// <summary>The root mean square of the imaginary parts that the uniform body leaves, over the readings' sizes.</summary>
    public double PhaseScatter()
    {
        var (ratios, expected) = (new Ratios(data.Protocol, Readings.Voltages, Modelled), data.Protocol.Split(uniform.Value).Imaginary!);
        double Of(Matrix table)
        {
            var found = data.Protocol.Split(Term.Calibrated(table)).Imaginary!;
            var left = Matrix.Of(found.Rows, found.Columns, (p, k) => found[p, k] - expected[p, k]);
            return ratios.RelativeSize(Readings.WithoutOffsets(data.Protocol, left));
        }
        return Spread.Over(data.Frames.Count).Select(index => data.Frames[index].Table).Append(data.Table).Max(Of);
    }

    /// <summary>Takes the common multiple of the contacts from a body that fits better than a uniform one.</summary>
    public void TakeContactsOf(BodyState body)
    {
        if (Case.Estimate.FirstContacts != FirstContacts.Fitted)
            return;
        double multiple = Math.Exp(body.Get(Parts.Contacts).Zip(Uniform.Contacts, (found, first) => Math.Log(found / first)).Average());
        Uniform = Uniform with { Contacts = Array.ConvertAll(Uniform.Contacts, contact => multiple * contact) };
    }

    /// <summary>
    /// With a reference, what is to be explained is voltages − reference + the uniform body that fits the reference. That cancels the
    /// model's errors and leaves the device's. Unless the case states the noise, those set the weights.
    /// </summary>
    public ReadingsTerm Term => field ??= Log.Time("data", () =>
    {
        if (Case.Noise is null)
            NoiseChoice.Tell(data, Log);
        var calibration = data.ReferenceTable is { } reference ? Calibration.Between(reference, uniform.Value) : null;
        var corrected = Readings.WithoutOffsets(data.Protocol, calibration?.Of(data.Table) ?? data.Table);
        var term = new ReadingsTerm(Readings.Of(data.Protocol, corrected, deviations), Log) { Calibration = calibration };
        return Case.Noise is null && calibration is not null ? ChannelNoise.Weigh(term, Log) : term;
    });

    /// <summary>Says why an image that takes its values in S/m from this fit may mislead.</summary>
    /// <param name="hasStructure">Whether regions or constants are to be found, of which this fit knows nothing.</param>
    public void RaiseDoubts(bool hasStructure)
    {
        Report(Uniform.Ending, isKept: !Case.Estimate.Contacts || !Case.Estimate.Conductivity && !hasStructure);
        UnitCheck.OfBackground(Uniform.Conductivity, Case, Log);
        new ScaleCheck(workspace).OfBackground(Uniform.Conductivity);
        // A resistive layer at the rim gives a solid's readings too.
        if (!hasStructure && IsTall)
            ReportTallBody();
    }

    private Matrix Deviations(Matrix voltages)
    {
        var all = (Case.Noise ?? NoiseChoice.For(data)).Deviations(data.Protocol, voltages);
        int exact = Array.IndexOf(data.Protocol.Split(all).Real.Values, 0);
        if (exact < 0)
            return all;
        var (pattern, reading) = Math.DivRem(exact, voltages.Columns);
        throw Case.Refuse("[noise]", $"reading {reading + 1} of pattern {pattern + 1} would have no noise at all. Give of_range above 0.");
    }

    /// <summary>What the case gives of the contacts comes before what the imaginary parts suggest.</summary>
    private (UniformFit, UniformPhases) WithPhases(BodyModel model, Readings imaginary, double common)
    {
        var (moduli, found) = UniformPhases.Of(Uniform, model, imaginary, common);
        if (workspace.GivenContactPhases is { } given)
            found = found with { Contacts = Array.ConvertAll(given, phase => phase + common) };
        return (HoldsContacts ? moduli with { Contacts = Uniform.Contacts } : moduli, found);
    }

    private UniformFit Fit(BodyModel model, Readings readings)
    {
        var (estimate, given) = (Case.Estimate, workspace.GivenContacts);
        if (given is null && estimate.FirstContacts != FirstContacts.Fitted)
            throw Case.Refuse("[estimate] first_contacts", "needs the contacts' values. Give [electrodes] contact.");

        const string NoFit = "no uniform body of positive conductivity fits the readings.";
        return UniformFit.Of(model, readings, given, HoldsContacts) ?? throw (HoldsContacts
            ? Case.Refuse("[electrodes] contact", $"{NoFit} The contacts may be too high: let them be estimated, in the first fit too.")
            : Case.Refuse("[data]", $"{NoFit} Check their sign, their order and the numbering of the electrodes."));
    }

    /// <summary>A reference cancels the false interior, and leaves a milder fault.</summary>
    private void ReportTallBody()
    {
        if (data.Reference is null)
            Log.Warn(TallBody.Doubt);
        else
            Log.Note(TallBody.DoubtOfChanges);
    }

    /// <summary>A poor first fit is only a poor start, unless the run keeps some of it.</summary>
    private void Report(UniformEnding ending, bool isKept)
    {
        Action<string> say = isKept ? Log.Warn : Log.Note;
        if (ending == UniformEnding.OutOfSolves)
            say($"The uniform first fit had not settled after {UniformFit.MostSolves} solves, so its conductivity and contacts are rough.");
        if (ending == UniformEnding.AtHighestContacts)
            say("The uniform first fit ended at the highest contacts that it tries, so its conductivity and contacts are rough. " +
                "The electrodes may touch poorly, or have resistors in series.");
        if (ending == UniformEnding.AtLowestContacts)
            Log.Note("The uniform first fit ended at the lowest contacts that it tries.");
    }
}
