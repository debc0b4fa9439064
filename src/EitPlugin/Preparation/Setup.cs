using EitPlugin.Hosting;
using EitPlugin.Inversion;

namespace EitPlugin.Preparation;

/// <summary>What every run starts from: the checked case, its plugins, and its body with the electrodes on it.</summary>
internal sealed class Setup : IDisposable
{
    private readonly Lazy<Body> body;
    private readonly Lazy<Pad[]> pads;
    private readonly Lazy<int> electrodeCount;
    private readonly Lazy<ReferenceMesh> reference;
    private readonly Errands errands;

    /// <summary>Checks all that needs no mesh. Meanwhile Gmsh reads the script, whose faults show when the body is first asked for.</summary>
    public Setup(EitCase source, RunOptions options, CancellationToken cancellation)
    {
        (Case, Options, Cancellation, Log) = (source, options, cancellation, new RunLog(options.Progress));
        source.Check();
        errands = new Errands(cancellation);
        BodySource = new BodySource(source, Log, errands.Token);
        var opening = new Lazy<Body>(BodySource.Open);
        if (source.Geometry.Script is not null)
            errands.Start(opening);
        try
        {
            var host = new PluginHost(options.PluginFolders, Log);
            Forward = host.Create<IForwardModel>(source, source.Forward);
            Derivative = host.Create<IDerivative>(source, source.Derivative);
            Prior = host.Create<IPrior>(source, source.Prior);
            Solver = host.Create<ISolver>(source, source.Solver);
            var positions = source.Electrodes.Positions is { } table ? TableReader.ReadPoints(table, source, "[electrodes] positions", Log) : null;
            if (positions?.Rows is < 2 or > Limits.Electrodes)
                throw source.Refuse("[electrodes] positions", $"has {positions.Rows} electrodes, but at least 2 are needed, and the limit is {Limits.Electrodes}.");
            body = new(() => Checked(Log.Time("meshing", () => opening.Value)));
            reference = new(MakeReference);
            pads = new(() => HasOwnElectrodes ? [] : new Placement(source, Body, Log).Place(positions));
            electrodeCount = new(() => (int?)source.Electrodes.Spaced ?? positions?.Rows ?? OwnElectrodes(Body.Survey).Length);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public EitCase Case { get; }

    public RunOptions Options { get; }

    public CancellationToken Cancellation { get; }

    public RunLog Log { get; }

    public BodySource BodySource { get; }

    public IForwardModel Forward { get; }

    public IDerivative Derivative { get; }

    public IPrior Prior { get; }

    public ISolver Solver { get; }

    public Body Body => body.Value;

    /// <summary>Whether the electrodes are groups of the script or mesh, which stay fixed.</summary>
    public bool HasOwnElectrodes => Case.Electrodes is { Spaced: null, Positions: null };

    public bool MovesElectrodes => Case.Estimate.Electrodes ?? !HasOwnElectrodes && Body.IsScript;

    /// <summary>The electrodes where the case puts them; none when the body has its own.</summary>
    public Pad[] Pads => pads.Value;

    public int ElectrodeCount => electrodeCount.Value;

    public double[]? GivenContacts => Case.ForEachElectrode("contact", Case.Electrodes.Contact, ElectrodeCount);

    public Mesher Mesher => new(Body, Body.Dimension == 2 ? Case.Geometry.Height ?? 1 : 1, HasOwnElectrodes ? OwnElectrodes : null);

    /// <summary>The mesh that carries the image.</summary>
    public ReferenceMesh Reference => Log.Time("meshing", () => reference.Value);

    /// <summary>The size of its cells, in body radii.</summary>
    public double ImageSize => Case.Mesh.ImageSize ?? Prior.CellSize(Body.Dimension) ?? MeshSizes.DefaultImageSize(Body.Dimension);

    /// <summary>What the run chose where the case was silent, by table and key, for the summary.</summary>
    public Dictionary<(string Table, string Key), object> Chosen { get; } = [];

    /// <summary>The sizes of the mesh that is solved on. In a reconstruction its cells sample the prior's field, so they are as fine as that needs.</summary>
    public MeshSizes Sizes(bool simulation)
    {
        var sizes = MeshSizes.Default(Body.Dimension, Forward.Order, simulation);
        if (!simulation && Prior.CellSize(Body.Dimension) is { } needed)
            sizes = sizes with { Size = Math.Min(sizes.Size, needed) };
        return Choose(sizes.With(Case.Mesh));
    }

    /// <summary>Records sizes as those in use.</summary>
    public MeshSizes Choose(MeshSizes sizes)
    {
        if (Body.IsScript)
            (Chosen[("mesh", "size")], Chosen[("mesh", "edge_size")], Chosen[("mesh", "growth")]) = (sizes.Size, sizes.EdgeSize, sizes.Growth);
        return sizes;
    }

    /// <summary>Has Gmsh begin on <see cref="Reference"/>.</summary>
    public void StartReference()
    {
        if (Body.IsScript)
            Chosen[("mesh", "image_size")] = ImageSize;
        errands.Start(reference);
    }

    public void Dispose()
    {
        errands.Dispose();
        BodySource.Dispose();
    }

    private ReferenceMesh MakeReference()
    {
        var regions = Mesher.Plain(ImageSize);
        return new ReferenceMesh(regions, regions.ValuesOf(Case.Estimate.Known, cause => Case.Refuse("[estimate] known", cause)));
    }

    private Body Checked(Body opened)
    {
        Case.Check(opened.Dimension);
        if (!opened.IsScript && (Case.Mesh.Size ?? Case.Mesh.EdgeSize ?? Case.Mesh.Growth ?? Case.Mesh.ImageSize) is not null)
            Log.Warn("The sizes in [mesh] have no effect on a mesh that is read from a file.");
        return opened;
    }

    private Elements[] OwnElectrodes(TaggedMesh mesh) => ElectrodeGroups.Find(mesh, Body.Dimension, Case.Electrodes.Groups, Body.Name) switch
    {
        [] => throw Case.Refuse("[electrodes]", "give count, distances or positions, or name the groups that are electrodes in groups. " +
            $"The groups on the body's boundary are: {ElectrodeGroups.Listed(mesh, Body.Dimension)}."),
        { Length: < 2 or > Limits.Electrodes } found => throw Case.Refuse("[electrodes]",
            $"the groups make {found.Length} electrodes, but at least 2 are needed, and the limit is {Limits.Electrodes}."),
        var found => found,
    };
}
