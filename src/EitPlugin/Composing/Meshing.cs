using EitPlugin.Hosting;
using EitPlugin.Physics;
using EitPlugin.Preparation;

namespace EitPlugin.Composing;

/// <summary>The two meshes of a reconstruction: the one that is solved on, and the one that carries the image.</summary>
internal sealed class Meshing
{
    private readonly Workspace workspace;
    private MeshSizes sizes;
    private Lazy<ImageMesh> image;

    /// <summary>Makes the first, and has Gmsh begin on the second.</summary>
    public Meshing(Workspace workspace)
    {
        this.workspace = workspace;
        var (source, log, plugins, rig) = (workspace.Case, workspace.Log, workspace.Plugins, workspace.Rig);
        sizes = workspace.Sizes(simulation: false);
        var meshes = new MovingMesh(rig, MakerOf(sizes), source.Mesh.Remesh, log);
        Model = new BodyModel(meshes, plugins.Forward, plugins.Derivative, log, workspace.Cancellation);
        var scale = FieldScale();
        if (rig.Body.IsScript)
            log.Choose("mesh", "image_size", workspace.ImageSize);
        image = workspace.Begin(() => ImageOn(rig, scale));
    }

    public BodyModel Model { get; }

    public ImageMesh Image => workspace.Log.Time("meshing", () => image.Value);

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
        var moves = Image.NodesOn(body)?.Zip(Image.Mesh.Nodes, (moved, node) => (moved - node).Length / Image.Rig.Focus.At(node));
        return moves?.Max() > workspace.ImageSize;
    }

    /// <summary>Makes both meshes anew, if a body's script has changed since the image's was made.</summary>
    public void MoveTo(BodyState body)
    {
        var (rig, scale) = (body.Get(Parts.Rig), Image.Scale);
        if (rig == Image.Rig)
            return;
        Model.Meshes.Renew(body.Get(Parts.Mesh).Pads);
        image = workspace.Begin(() => ImageOn(rig, scale));
    }

    /// <summary>The same body, solved on a mesh with about twice the error; null if there is no other mesh.</summary>
    public BodyState? Coarsened(BodyState body) =>
        workspace.Rig.Body.IsScript && Model.Meshes.Remade(body.Get(Parts.Mesh), MakerOf(sizes.Coarsened())) is { } coarse
            ? Model.Solve(body.With(Parts.Mesh, coarse))
            : null;

    private MovingMesh.Maker MakerOf(MeshSizes wanted) => (rig, pads) =>
    {
        var fitted = rig.Mesher.Fit(wanted, pads, []);
        return new Stage(rig, fitted, KnownIn(fitted.Regions));
    };

    private ImageMesh ImageOn(Rig rig, Scale scale)
    {
        var regions = workspace.ImageMeshOf(rig);
        RefuseTooLarge(regions.Mesh.Nodes.Length);
        return new ImageMesh(rig, regions, KnownIn(regions), scale);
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
