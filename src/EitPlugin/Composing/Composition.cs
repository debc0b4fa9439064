using EitPlugin.Analyses;
using EitPlugin.Blocks;
using EitPlugin.Doubts;
using EitPlugin.Fitting;
using EitPlugin.Hosting;
using EitPlugin.Physics;
using EitPlugin.Preparation;
using EitPlugin.Simulation;
using EitPlugin.Terms;

namespace EitPlugin.Composing;

/// <summary>Turns a case into blocks, terms and analyses. None of those reads the case: each is given what it needs here.</summary>
internal sealed class Composition : IDisposable
{
    /// <summary>How far electrodes may stray, in radii of the array, when they alone must make up for the model's shape.</summary>
    private const double UsualPositionDeviation = 0.2;

    private const int MostLessons = 15;

    private readonly Workspace workspace;
    private readonly EstimateSettings estimate;
    private readonly RunLog log;
    private readonly Meshing meshing;
    private readonly (string Name, Block? Block)[] structure;
    private readonly double? meshError;
    private readonly Result? truth;
    private readonly ConformalCarry? onto;
    private FirstFit? firstFit;

    /// <summary>Meshes the body, and opens all else that the case names, so that no work is lost to a mistake in it.</summary>
    public Composition(Workspace workspace, Measurements data)
    {
        (this.workspace, estimate, log) = (workspace, workspace.Case.Estimate, workspace.Log);
        RefuseConflicts();
        Method = Method.Of(workspace.Plugins.Solver, log, Refusal("[solver] plugin"));
        new ScaleCheck(workspace).OfLengths();
        meshing = new Meshing(workspace);
        try
        {
            structure = Structure();
            if (HasStructure)
                Method.DemandIteration("the structure in [estimate] may be far from its guess");
            List<string> ofSigns = [];
            Data = Polarity.Settle(data, workspace.Case.Data.Signs, Model, ofSigns.Add);
            meshError = meshing.MeetTolerance(() => new FirstFit(workspace, Data, Model));
            firstFit = new FirstFit(workspace, Data, Model);
            Change = ChangeChoice.For(workspace, Data, firstFit, Method);
            // Ratios to a reference hardly depend on the signs.
            ofSigns.ForEach(Change is null ? log.Warn : log.Note);
            if (Change is { FitsReference: true })
                StartOver();
            if (Change is null or { NeedsUnits: true })
                First.RaiseDoubts(HasStructure);
            Shape = ShapeRecovery.Of(workspace, Method, Model.Meshes, hasReference: Absolute.Reference is not null);
            truth = Simulator.Truth(workspace);
            onto = TrueOutline.Open(workspace, Model.Meshes.Current.Mesh);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Method Method { get; }

    public ShapeRecovery? Shape { get; }

    /// <summary>The measurements, with their signs settled.</summary>
    public Measurements Data { get; }

    /// <summary>How the change from the reference is to be imaged; null if the image is absolute.</summary>
    public ChangeChoice? Change { get; }

    public BodyModel Model => meshing.Model;

    /// <summary>Whether a block of <see cref="Structure"/> is free.</summary>
    public bool HasStructure => structure.Any(entry => entry.Block is { Count: > 0 });

    /// <summary>The first fit knows nothing of the structure, so with any of it the background must be found anew.</summary>
    private bool FreesBackground => estimate.Conductivity || HasStructure;

    /// <summary>The measurements whose body is fitted in S/m. For a change, that is the reference's.</summary>
    private Measurements Absolute => Change?.Reference ?? Data;

    private FirstFit First => firstFit ??= new FirstFit(workspace, Absolute, Model);

    private Scale Scale => new(estimate.Logarithms);

    /// <summary>The analyses that need only a result, and so serve a simulation too.</summary>
    public static Analysis?[] Pictures(EitCase source, RunLog log) =>
    [
        source.Output.Segments is { } pixels
            ? result => result with { Segments = log.Time("segments", () => Segmentation.Of(result, pixels)) }
            : null,
        source.Output.Pixels is { } side ? result => log.Time("pixels", () => Pixels.Add(result, side)) : null,
    ];

    /// <param name="bending">What bends the body, if its shape is among the unknowns.</param>
    /// <param name="isRough">Whether to leave out the image and the electrodes' movement.</param>
    public Statement Statement(Bending? bending, bool isRough = false)
    {
        var (first, image) = (First, meshing.Image);
        // Frames must share one prior to be compared, and their mean may show nothing.
        var context = image.Rig.PriorContextOn(image.Mesh) with { MayLearn = Absolute.Frames.Count == 0 };
        var field = estimate.Conductivity && !isRough ? FieldBlock(context) : null;
        var blocks = new BlockList(
        [
            ("background", FreesBackground ? BackgroundBlock(image, first) : null),
            ("conductivity", field),
            ("contacts", ContactsBlock()),
            ("electrodes", isRough ? null : ElectrodesBlock(isBent: bending is not null, isSharp: field is { IsGaussian: false })),
            ("shape", bending?.Block),
            .. structure,
        ]);
        return Statement(first.Origin(image), blocks, first.Term, bending?.Tape);
    }

    /// <summary>The change from the body that was fitted to the reference, or else from the uniform one.</summary>
    public ChangeImaging ChangeFrom(Solved? reference) =>
        new(workspace, Data, reference?.Body ?? Model.Solve(First.Origin(meshing.Image))!, Change!.MismatchAfter(reference));

    /// <summary>The shape stays the reference's. So does the structure, unless there is no image to show the change.</summary>
    public Statement Statement(ChangeImaging change)
    {
        if (Method.IsTrained)
            return Statement(change.Origin, new([("conductivity", new Nodes(meshing.Image.Mesh.Nodes.Length))]), change.Term, tape: null);
        var blocks = new BlockList(
        [
            ("background", FreesBackground ? change.BackgroundBlock() : null),
            ("conductivity", estimate.Conductivity ? FieldBlock(change.PriorContext()) : null),
            ("contacts", ContactsBlock()),
            ("electrodes", change.ElectrodesBlock()),
            ("shape", null),
            .. structure.Select(entry => (entry.Name, estimate.Conductivity ? null : entry.Block)),
        ]);
        return Statement(change.Origin, blocks, change.Term, tape: null);
    }

    public Analysis?[] Analyses(Found found, Breathing? breathing) => Analyses(found.Solved, found.Change, found.Reference, breathing);

    private Analysis?[] Analyses(Solved solved, ChangeImaging? change, Solved? reference, Breathing? breathing) =>
    [
        change is not null ? Changes.From(change.Baseline, isChange: true)
            : Data.Reference is not null ? Changes.From(solved.Problem.Statement.Origin, isChange: false)
            : null,
        change is null && estimate.Conductivity ? new Swamping(solved, Data, log).Judge : null,
        change is null ? null : new EmptyChange(solved, change.Ratios, change.Scale, Data, log).Judge,
        Layers.InCells(solved),
        SeriesChoice.For(workspace.Case, solved, Data, isChange: change is not null, log),
        new Uncertainty(solved, log).Add,
        estimate.Conductivity ? new Seen(solved, log).Add : null,
        estimate.Conductivity ? FewReadings.Of(solved, log) : null,
        new Estimates(estimate.Conductivity ? reference ?? solved : solved, meshing.Coarsened, log).Add,
        new Findings(solved, estimate.Shape, Data.Reference is not null, log).Add,
        FoundBody.Of(solved, workspace.Rig),
        Shape is null ? null : Shape.Add,
        Layers.WithBackground,
        onto is null ? null : onto.Of,
        breathing is null ? null : new Tidal(solved, breathing, Data, log).Add,
        new ObjectList(solved, log).Add,
        FieldArrays.Of(solved, workspace.Case.Output, log),
        result => result with { Truth = truth, MeshError = meshError },
    ];

    public bool HasOutgrownItsMeshes(BodyState body) => meshing.IsOutgrownBy(body);

    /// <summary>Makes the next statement one for the body that a fit has found.</summary>
    public void GoOnFrom(BodyState body)
    {
        meshing.MoveTo(body);
        firstFit!.TakeContactsOf(body);
    }

    /// <summary>Makes the next statement begin from a new uniform fit, on the current mesh.</summary>
    public void StartOver() => firstFit = null;

    public void Dispose() => Model.Dispose();

    /// <summary>The blocks of a few named values, which say what the body is made of.</summary>
    private (string, Block?)[] Structure() =>
    [
        ("regions", estimate.Regions is { } regions ? new Regions(regions, meshing.Image, Refusal("[estimate] regions")) : null),
        ("constants", estimate.Constants is { Count: > 0 } constants ? ScriptConstants.BlockOf(workspace, constants) : null),
    ];

    private Statement Statement(BodyState origin, BlockList blocks, ReadingsTerm readings, ITerm? tape)
    {
        ITerm?[] terms =
        [
            tape,
            meshing.Image.Scale.Logarithmic ? null : new Positivity(),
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

    private Background? BackgroundBlock(ImageMesh image, FirstFit first)
    {
        // The deviation is on the case's scale, which a prior may have overruled for the field.
        double sigma = first.Uniform.Conductivity;
        double deviation = estimate.BackgroundDeviation * Scale.Slope(sigma) / image.Scale.Slope(sigma);
        return deviation > 0 ? new Background(deviation) : null;
    }

    private Contacts? ContactsBlock() => estimate.Contacts ? new Contacts(workspace.ElectrodeCount, estimate.ContactDeviation, Scale) : null;

    private Field FieldBlock(PriorContext context)
    {
        var prior = workspace.Plugins.Prior;
        var model = log.Time("prior", () => prior.Build(context));
        if (!model.IsGaussian)
            Method.DemandIteration($"only a Gaussian prior has one, and {PluginHost.NameOf(prior)} is not one");
        return new Field(model, context.Mesh.Nodes.Length);
    }

    private Electrodes? ElectrodesBlock(bool isBent, bool isSharp)
    {
        var rig = workspace.Rig;
        // On a bent body the tape says how far they may move. A linear map must let them move in any frame.
        bool learns = !isBent && (Method.Iterates || Data.Frames is []);
        Deviation Of(string key, double? given, double usual) => given is null && learns ? new(usual, key) : new(given ?? usual);

        double usualShift = isBent ? estimate.TapeDeviation : UsualPositionDeviation * rig.Focus.Radius / rig.Body.Radius;
        var position = Of("position_deviation", estimate.PositionDeviation, usualShift);
        var level = estimate.LevelDeviation is { } own ? new Deviation(own) : position;
        // A sharp prior draws even the small errors of a real electrode's size as specks, so beside one the sizes stay free.
        var size = isSharp ? new(estimate.SizeDeviation) : Of("size_deviation", estimate.GivenSizeDeviation, estimate.SizeDeviation);
        log.Choose("estimate", "electrodes", workspace.MovesElectrodes);
        log.Choose("estimate", "position_deviation", position.Value);
        return workspace.MovesElectrodes ? new Electrodes(rig, [position, level, size], estimate.LeastSize, Scale) : null;
    }
}
