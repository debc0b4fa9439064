using EitPlugin.Analyses;
using EitPlugin.Blocks;
using EitPlugin.Doubts;
using EitPlugin.Fitting;
using EitPlugin.Physics;
using EitPlugin.Preparation;
using EitPlugin.Simulation;
using EitPlugin.Terms;

namespace EitPlugin.Composing;

/// <summary>Turns a case into blocks, terms and analyses. None of those reads the case: each is given what it needs here.</summary>
internal sealed class Composition : IDisposable
{
    private const int MostLessons = 15;

    private readonly Workspace workspace;
    private readonly EstimateSettings estimate;
    private readonly RunLog log;
    private readonly UsualBlocks usual;
    private readonly (string Name, Block? Block)[] structure;
    private readonly double? meshError;
    private readonly Result? truth;
    private readonly ConformalCarry? onto;

    /// <summary>Meshes the body, and opens all else that the case names, so that no work is lost to a mistake in it.</summary>
    public Composition(Workspace workspace, Measurements data)
    {
        (this.workspace, estimate, log) = (workspace, workspace.Case.Estimate, workspace.Log);
        RefuseConflicts();
        Method = Method.Of(workspace.Plugins.Solver, log, Refusal("[solver] plugin"));
        usual = new UsualBlocks(workspace, Method);
        PhaseBlocks.Check(workspace, Method.IsTrained);
        new ScaleCheck(workspace).OfLengths();
        Meshing = new Meshing(workspace);
        try
        {
            structure = Structure();
            if (HasStructure)
                Method.DemandIteration("the structure in [estimate] may be far from its guess");
            Observation = new Observation(workspace, data, Model);
            meshError = Meshing.MeetTolerance(Observation.NewFit);
            Observation.Judge(Method, HasStructure);
            Observation Alike(Measurements other) =>
                new Observation(workspace, other, Model).Judge(Method, HasStructure, isChange: Change is not null);
            OtherFrequencies = Sweep.Others(data, Alike, log);
            Shape = ShapeRecovery.Of(workspace, Method, Model.Meshes, hasReference: Observation.Absolute.Reference is not null);
            truth = Simulator.Truth(workspace);
            onto = TrueOutline.Open(workspace, Model.Meshes.Current.Mesh);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    private Composition(Composition main, Observation observation, Meshing meshing)
    {
        (workspace, estimate, log, usual, structure) = (main.workspace, main.estimate, main.log, main.usual, main.structure);
        (Method, Meshing, Observation, OtherFrequencies) = (main.Method, meshing, observation, []);
    }

    public Method Method { get; }

    public Meshing Meshing { get; }

    public ShapeRecovery? Shape { get; }

    public Observation Observation { get; }

    /// <summary>The rest of a sweep.</summary>
    public Observation[] OtherFrequencies { get; }

    /// <summary>The measurements, with their signs settled.</summary>
    public Measurements Data => Observation.Data;

    /// <summary>How the change from the reference is to be imaged; null if the image is absolute.</summary>
    public ChangeChoice? Change => Observation.Change;

    public BodyModel Model => Meshing.Model;

    /// <summary>Whether a block of <see cref="Structure"/> is free.</summary>
    public bool HasStructure => structure.Any(entry => entry.Block is { Count: > 0 });

    /// <summary>The first fit knows nothing of the structure, so with any of it the background must be found anew.</summary>
    private bool FreesBackground => estimate.Conductivity || HasStructure;

    /// <summary>The analyses that need only a result, and so serve a simulation too.</summary>
    public static Analysis?[] Pictures(EitCase source, RunLog log) =>
    [
        source.Output.Segments is { } pixels
            ? result => result with { Segments = log.Time("segments", () => Segmentation.Of(result, pixels)) }
            : null,
        source.Output.Pixels is { } side ? result => log.Time("pixels", () => Pixels.Add(result, side)) : null,
    ];

    /// <summary>
    /// The same composition for other readings, on the geometry that a search has found. It shares the meshes, and is not to
    /// be disposed.
    /// </summary>
    public Composition At(Observation observation, Found found) => new(this, observation, Meshing.Holding(found));

    /// <param name="bending">What bends the body, if its shape is among the unknowns.</param>
    /// <param name="isRough">Whether to leave out the image and the electrodes' movement.</param>
    public Statement Statement(Bending? bending, bool isRough = false)
    {
        var (first, image) = (Observation.First, Meshing.Image);
        // Frames must share one prior to be compared, and their mean may show nothing.
        var context = image.Rig.PriorContextOn(image.Grid) with { MayLearn = Observation.Absolute.Frames.Count == 0 };
        var field = estimate.Conductivity && !isRough ? usual.Field(context) : null;
        var blocks = new BlockList(
        [
            ("background", FreesBackground ? usual.Background(image, first) : null),
            ("conductivity", field),
            ("contacts", usual.Contacts()),
            ("electrodes", isRough ? null : usual.Electrodes(isBent: bending is not null, field, isSeries: Data.Frames.Count > 0)),
            ("shape", bending?.Block),
            .. structure,
            .. !estimate.Permittivity ? [] : PhaseBlocks.Of(workspace,
                FreesBackground ? PhaseBlocks.BackgroundDeviation : null,
                field is null ? null : context with { Contrast = PhaseBlocks.Contrast(first) }),
        ]);
        return Statement(Observation.Origin(image), blocks, first.Term, bending?.Tape).On(Meshing.Held?.Before);
    }

    /// <summary>The change from the body that was fitted to the reference, or else from the uniform one.</summary>
    public ChangeImaging ChangeFrom(Solved? reference)
    {
        var baseline = reference?.Body ?? Model.Solve(Observation.Origin(Meshing.Image).On(Meshing.Held?.Before))!;
        return new(workspace, Data, baseline, Change!.MismatchAfter(reference));
    }

    /// <summary>The shape stays the reference's. So does the structure, unless there is no image to show the change.</summary>
    public Statement Statement(ChangeImaging change)
    {
        if (Method.IsTrained)
            return Statement(change.Origin, new([("conductivity", new Nodes(Meshing.Image.Mesh.Nodes.Length))]), change.Term, tape: null);
        var context = estimate.Conductivity ? change.PriorContext() : null;
        var blocks = new BlockList(
        [
            ("background", FreesBackground ? change.BackgroundBlock() : null),
            ("conductivity", context is null ? null : usual.Field(context)),
            ("contacts", usual.Contacts()),
            ("electrodes", change.ElectrodesBlock()),
            ("shape", null),
            .. structure.Select(entry => (entry.Name, estimate.Conductivity ? null : entry.Block)),
            .. !estimate.Permittivity ? [] : PhaseBlocks.Of(workspace,
                FreesBackground ? change.PhaseDrift : null, context is null ? null : context with { Contrast = change.PhaseContrast }),
        ]);
        return Statement(Observation.AtReadingsPhase(change.Origin), blocks, change.Term, tape: null).On(Meshing.Held?.After);
    }

    /// <summary>The analyses that every frequency of a sweep has.</summary>
    public Analysis?[] OfImage(Found found) => OfImage(found.Solved, found.Change, Observation.Baseline(found));

    /// <summary>All analyses. The rest of a sweep is fitted first, since it has a say in what the phases mean.</summary>
    public Analysis?[] Analyses(Found found, Breathing? breathing) =>
        [.. OfImage(found), .. Analyses(found.Solved, found.Change, found.Reference, breathing, new Sweep(this, found, log))];

    private Analysis?[] OfImage(Solved solved, ChangeImaging? change, BodyState? baseline) =>
    [
        estimate.Permittivity ? Admittivity.AsFitted(solved) : null,
        baseline is null ? null : Changes.From(baseline, isChange: change is not null),
        Data.ReferenceFrequency is null ? null : Changes.BeyondBackground,
        change is null && estimate.Conductivity ? new Swamping(solved, Data, log).Judge : null,
        change is null ? null : new EmptyChange(solved, change.Ratios, change.Larger, Data, log).Judge,
        new Uncertainty(solved, log).Add,
    ];

    private Analysis?[] Analyses(Solved solved, ChangeImaging? change, Solved? reference, Breathing? breathing, Sweep sweep) =>
    [
        Layers.InCells(solved),
        SeriesChoice.For(workspace.Case, solved, Data, isChange: change is not null, log),
        estimate.Conductivity ? new Seen(solved, log).Add : null,
        estimate.Conductivity ? FewReadings.Of(solved, log) : null,
        new Estimates(estimate.Conductivity ? reference ?? solved : solved, Meshing.Coarsened, log).Add,
        new Findings(solved, estimate.Shape, Data.Reference is not null, log).Add,
        sweep.Complex is { } complex ? complex.Add : null,
        sweep.Add,
        FoundBody.Of(solved, workspace.Rig),
        Shape is null ? null : result => Shape.Add(result, reference ?? solved),
        Layers.WithBackground,
        onto is null ? null : onto.Of,
        breathing is null ? null : new Tidal(solved, breathing, Data, log).Add,
        new ObjectList(solved, log).Add,
        sweep.Complex is { } ending ? ending.Finish : null,
        FieldArrays.Of(solved, workspace.Case.Output, sweep.Complex?.Convention, log),
        result => result with { Truth = truth, MeshError = meshError },
    ];

    /// <summary>Makes the next statement one for the body that a fit has found.</summary>
    public void GoOnFrom(BodyState body)
    {
        Meshing.MoveTo(body);
        Observation.First.TakeContactsOf(body);
    }

    public void Dispose() => Model.Dispose();

    /// <summary>The blocks of a few named values, which say what the body is made of.</summary>
    private (string, Block?)[] Structure() =>
    [
        ("regions", estimate.Regions is { } regions ? new Regions(regions, Meshing.Image, Refusal("[estimate] regions")) : null),
        .. PhaseBlocks.OfRegions(estimate),
        ("constants", estimate.Constants is { Count: > 0 } constants ? ScriptConstants.BlockOf(workspace, constants) : null),
    ];

    private Statement Statement(BodyState origin, BlockList blocks, ReadingsTerm readings, ITerm? tape)
    {
        ITerm?[] terms =
        [
            tape,
            Meshing.Image.Scale.Logarithmic ? null : new Positivity(),
        ];
        return new Statement(origin, blocks, readings, Model)
        {
            Terms = [.. terms.OfType<ITerm>()],
            Lessons = Method.Iterates ? MostLessons : 1,
            IsBounded = estimate.BoundedSteps,
            Cancellation = workspace.Cancellation,
        };
    }

    private Refusal Refusal(string key) => cause => workspace.Case.Refuse(key, cause);

    private void RefuseConflicts()
    {
        if (workspace.Rigging.Count is null && estimate.Electrodes == true)
            throw Refusal("[estimate] electrodes")(
                "the electrodes are groups of the script or mesh, so they cannot move. Give them by count or positions.");
        if (estimate.LeastSize > 0 && !estimate.BoundedSteps)
            throw Refusal("[estimate] least_size")("is a bound on the steps, so it cannot be given with bounded_steps = false.");
    }
}
