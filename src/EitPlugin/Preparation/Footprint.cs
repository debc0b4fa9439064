using EitPlugin.Physics;

namespace EitPlugin.Preparation;

/// <summary>Foretells a run's memory from the size of its mesh, so that one which cannot fit ends before its work is done in vain.</summary>
internal static class Footprint
{
    /// <summary>The share of its usual peak that a run needs however hard the collector works.</summary>
    private const double Essential = 0.6;

    /// <summary>Refuses a run that cannot fit, and warns of one that may not.</summary>
    public static void Check(Workspace workspace, MeshSizes sizes, bool reconstructs)
    {
        var (rig, given) = (workspace.Rig, workspace.Case.Mesh);
        // The default sizes fit any machine.
        if (rig.Body.IsScript && (given.Size ?? given.EdgeSize ?? given.Growth) is null)
            return;
        int order = workspace.Plugins.Forward.Order, columns = (workspace.IsComplex ? 2 : 1) * workspace.ElectrodeCount;
        double perNode = BytesPerNode(rig.Body.Dimension, order, columns, reconstructs);
        double available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        double nodes = rig.Body.IsScript ? rig.Mesher.Nodes(sizes, rig.Pads) : rig.Body.Survey.Nodes.Length;
        // The mesher itself refuses a box of far more than the limit.
        if (nodes * perNode <= available || nodes >= 2 * Limits.Nodes)
            return;
        nodes *= rig.Body.IsScript ? ShareOfBox(rig) : 1;
        double likely = nodes * perNode;
        if (likely <= available)
            return;
        string cause = $"about {nodes:0.0e0} nodes with {workspace.ElectrodeCount} electrodes need about {likely / 1e9:F1} GB of memory, " +
            $"and there are {available / 1e9:F1}. Use larger cells{(order == 1 ? "" : ", or linear elements: [forward] order = 1")}.";
        if (Essential * likely > available)
            throw workspace.Case.Refuse(rig.Body.IsScript ? "[mesh]" : "[geometry] mesh", cause);
        workspace.Log.Warn($"The run may not fit: {cause}");
    }

    /// <summary>A script's nodes are counted in all of its box, of which a ring or a shell fills little. A coarse mesh tells how much.</summary>
    private static double ShareOfBox(Rig rig)
    {
        var coarse = rig.Mesher.Plain(MeshSizes.DefaultImageSize(rig.Body.Dimension), focused: null).Mesh;
        return coarse.Cells.Measure(coarse.Nodes) / rig.Body.BoxMeasure;
    }

    /// <summary>At the usual peak. The constants are from measured runs on a million nodes.</summary>
    private static double BytesPerNode(int dimension, int order, int columns, bool reconstructs)
    {
        double cells = dimension == 2 ? 2 : 5.8;
        double unknowns = order == 1 ? 1 : 2 + cells;
        int perCell = new LagrangeElement(dimension, order).Size;
        // A cell has a place for each entry of its matrix. An unknown has its row, the solver's vectors, and copies of its potentials.
        double solving = cells * (100 + sizeof(int) * perCell * perCell) + unknowns * (900 + 3 * sizeof(double) * columns);
        double imaging = 150 * cells + unknowns * 5 * sizeof(double) * columns;
        return solving + (reconstructs ? imaging : 0);
    }
}
