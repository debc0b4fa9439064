using EitPlugin.Hosting;
using EitPlugin.Physics;
using EitPlugin.Preparation;

namespace EitPlugin.Composing;

/// <summary>The two meshes of a reconstruction: the one that is solved on, and the one that carries the image.</summary>
internal sealed class Meshing
{
    /// <summary>A fit begins on the usual mesh if its own has this many times the nodes.</summary>
    private const double FarFiner = 5;

    private readonly Workspace workspace;
    private MeshSizes sizes;
    private Lazy<ImageMesh> image;

    /// <summary>Makes the first. Gmsh goes on to the second while the electrodes are cut in.</summary>
    public Meshing(Workspace workspace)
    {
        this.workspace = workspace;
        var rig = workspace.Rig;
        sizes = workspace.Sizes(simulation: false);
        Footprint.Check(workspace, sizes, reconstructs: true);
        var scale = FieldScale();
        Lazy<ImageMesh>? begun = null;
        Model = ModelOf(MakerOf(sizes, onceFree: () => begun ??= workspace.Begin(() => ImageOn(rig, scale))), rig, rig.Pads);
        image = begun!;
        if (rig.Body.IsScript)
            workspace.Log.Choose("mesh", "image_size", workspace.ImageSize);
    }

    private Meshing(Meshing other, (Placed, Placed) held) =>
        (workspace, sizes, image, Model, Held) = (other.workspace, other.sizes, other.image, other.Model, held);

    public BodyModel Model { get; }

    /// <summary>The meshes that all fits must keep to, if any: of the reference's body, and of the last.</summary>
    public (Placed Before, Placed After)? Held { get; }

    public ImageMesh Image => workspace.Log.Time("meshing", () => image.Value);

    /// <summary>The same meshes, held on the geometry that a search has found.</summary>
    public Meshing Holding(Found found) =>
        new(this, ((found.Change?.Baseline ?? found.Solved.Body).Get(Parts.Mesh), found.Solved.Body.Get(Parts.Mesh)));

    /// <summary>A model of the current geometry on a far coarser mesh, for the caller to dispose; null if that would save little.</summary>
    public BodyModel? NewCoarseModel()
    {
        var (usual, current) = (workspace.UsualSizes(simulation: false), Model.Meshes.Current);
        double Nodes(MeshSizes wanted) => current.Rig.Mesher.Nodes(wanted, current.Pads);
        if (Held is not null || !current.Rig.Body.IsScript || sizes == usual || Nodes(sizes) < FarFiner * Nodes(usual))
            return null;
        try
        {
            var model = ModelOf(MakerOf(usual), current.Rig, current.Pads);
            workspace.Log.Note("The first iterations are taken on a mesh of the default sizes, and the last on the finer one.");
            return model;
        }
        catch (InputException)
        {
            // The case may give finer sizes just because its body needs them.
            return null;
        }
    }

    /// <summary>Refines until the uniform body that fits best meets any [mesh] tolerance. Returns its estimated error.</summary>
    public double? MeetTolerance(Func<FirstFit> fit)
    {
        if (workspace.Case.Mesh.Tolerance is null)
            return null;
        var first = fit();
        return Refinement.Of(workspace, sizes, tried =>
        {
            Model.Meshes.Resize(MakerOf(tried));
            sizes = tried;
            var voltages = first.Readings.Protocol.Readings(first.Uniform.Solve(Model).Fields.Resistance);
            return (Model.Meshes.Current.Mesh, first.Readings.Used(voltages));
        });
    }

    /// <summary>Whether a body's script has moved the image's mesh by more than the size of its cells.</summary>
    public bool IsOutgrownBy(BodyState body)
    {
        if (Held is not null)
            return false;
        var moves = Image.NodesOn(body)?.Zip(Image.Mesh.Nodes, (moved, node) => (moved - node).Length / Image.Rig.Focus.At(node));
        return moves?.Max() > workspace.ImageSize;
    }

    /// <summary>Makes both meshes anew, if a body's script has changed since the image's was made.</summary>
    public void MoveTo(BodyState body)
    {
        var (rig, scale) = (body.Get(Parts.Rig), Image.Scale);
        if (Held is not null || rig == Image.Rig)
            return;
        Model.Meshes.Renew(body.Get(Parts.Mesh).Pads);
        image = workspace.Begin(() => ImageOn(rig, scale));
    }

    /// <summary>The same body, solved on a mesh with about twice the error; null if there is no other mesh.</summary>
    public BodyState? Coarsened(BodyState body) =>
        workspace.Rig.Body.IsScript && Model.Meshes.Remade(body.Get(Parts.Mesh), MakerOf(sizes.Coarsened())) is { } coarse
            ? Model.Solve(body.With(Parts.Mesh, coarse))
            : null;

    private BodyModel ModelOf(MovingMesh.Maker maker, Rig rig, Pad[] pads)
    {
        var meshes = new MovingMesh(rig, pads, maker, workspace.Case.Mesh.Remesh, workspace.Log);
        return new BodyModel(meshes, workspace.Plugins.Forward, workspace.Plugins.Derivative, workspace.Log, workspace.Cancellation);
    }

    private MovingMesh.Maker MakerOf(MeshSizes wanted, Action? onceFree = null) => (rig, pads) =>
    {
        var fitted = rig.Mesher.Fit(wanted, pads, [], onceFree);
        return new Stage(rig, fitted, KnownIn(fitted.Regions));
    };

    private ImageMesh ImageOn(Rig rig, Scale scale)
    {
        var regions = workspace.ImageMeshOf(rig);
        var grid = GridChoice.For(workspace, regions.Mesh, scale);
        RefuseTooLarge((grid ?? regions.Mesh).Nodes.Length);
        return new ImageMesh(rig, regions, KnownIn(regions), scale, grid);
    }

    private double[] KnownIn(RegionMesh mesh)
    {
        const string Key = "[estimate] known";
        double[] given = mesh.ValuesOf(workspace.Case.Estimate.Known, cause => workspace.Case.Refuse(Key, cause));
        return workspace.Case.Estimate.Known is null ? given : Perfect.Solvable(mesh.Mesh, given, workspace, Key);
    }

    /// <summary>A prior is promised logarithms, unless it says that it does as well without. Regions may differ by far too much to add.</summary>
    private Scale FieldScale()
    {
        var (estimate, prior) = (workspace.Case.Estimate, workspace.Plugins.Prior);
        string? need = estimate.Logarithms ? null
            : estimate.Permittivity ? "[estimate] permittivity"
            : estimate.Regions is { Count: > 0 } ? "[estimate] regions"
            : estimate.Conductivity && !prior.AllowsPlainValues ? $"The prior {PluginHost.NameOf(prior)}"
            : null;
        if (need is not null)
            workspace.Log.Note($"{need} works only on logarithms, so the conductivity is estimated as one. " +
                "[estimate] logarithms = false still holds for the contacts and the electrodes' sizes.");
        return new Scale(estimate.Logarithms || need is not null);
    }

    /// <summary>The derivative in the image has a number for each of its nodes and each pair of electrodes.</summary>
    private void RefuseTooLarge(int nodes)
    {
        int electrodes = workspace.ElectrodeCount;
        long most = Array.MaxLength / ElectrodePairs.Count(electrodes);
        if (nodes > most && workspace.Case.Estimate.Conductivity)
            throw workspace.Case.Refuse("[mesh] image_size", $"the image has {nodes} nodes, and with {electrodes} electrodes the limit is {most}. " +
                "Use larger cells for the image, or fewer electrodes.");
    }
}
