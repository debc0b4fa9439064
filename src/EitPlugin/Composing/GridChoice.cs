using EitPlugin.Preparation;

namespace EitPlugin.Composing;

/// <summary>
/// A script's image has a mesh of its own size. A mesh file may have a hundred times the nodes that the readings can resolve,
/// and its field is then carried by a coarser grid.
/// </summary>
internal static class GridChoice
{
    /// <summary>A mesh carries its own field up to this many nodes, and while a grid would have more than this share of them.</summary>
    private const double FewNodes = 50_000, Worthwhile = 0.5;

    /// <summary>Null if the mesh is to carry the field itself.</summary>
    public static Mesh? For(Workspace workspace, Mesh mesh, Scale scale)
    {
        if (workspace.Rig.Body.IsScript)
            return null;
        var (source, log) = (workspace.Case, workspace.Log);
        // These give single nodes of the mesh a value, a bound or a region.
        bool needsOwnNodes = source.Estimate.Regions is { Count: > 0 } || !scale.Logarithmic || workspace.Plugins.Solver is ITrainedSolver;
        var lattice = mesh.Nodes.Length <= FewNodes || needsOwnNodes ? null : new Lattice(mesh, x => workspace.ImageCellAt(x));
        if (lattice is null || lattice.MostNodes > Worthwhile * mesh.Nodes.Length)
        {
            if (source.Mesh.ImageSize is not null)
                log.Warn("[mesh] image_size has no effect here: the mesh that is read from the file carries the image itself.");
            return null;
        }
        var grid = lattice.ToMesh();
        log.Choose("mesh", "image_size", workspace.ImageSize);
        if (source.Estimate.Conductivity)
            log.Note($"The image is found on a grid of {grid.Nodes.Length} nodes, and drawn on the mesh's {mesh.Nodes.Length}. " +
                "[mesh] image_size sets that grid.");
        return grid;
    }
}
