namespace EitPlugin.Geometry;

/// <summary>Cuts a target's inclusion into the cells of a mesh, so that no cell has two conductivities.</summary>
internal static class InclusionCut
{
    /// <summary>The surface to refine on.</summary>
    public static Shell ShellOf(Inclusion inclusion, double size) => new(
        size,
        new Point(inclusion.Centre[0], inclusion.Centre[1], inclusion.Centre.ElementAtOrDefault(2)),
        inclusion.Radius,
        Upright: inclusion.Centre.Count == 2,
        inclusion.Levels?[0] ?? double.NegativeInfinity,
        inclusion.Levels?[1] ?? double.PositiveInfinity);

    /// <summary>Claims the cells inside the inclusion for it.</summary>
    public static void Make(EditableMesh mesh, Shell shell, int inclusion)
    {
        // Cells have flat sides, so a cut on the true radius would lose this share of it.
        double radius = shell.Radius * (1 + Math.Pow(shell.Size / shell.Radius, 2) / (shell.Upright ? 20 : 10));
        Func<Point, double> round = x => (shell.Upright ? (x - shell.Centre) with { Z = 0 } : x - shell.Centre).Length - radius;
        Func<Point, double>[] levels = double.IsFinite(shell.Top) ? [round, x => shell.Bottom - x.Z, x => x.Z - shell.Top] : [round];
        var positions = Enumerable.Range(0, mesh.Nodes.Count).ToDictionary(node => node, node => mesh.Nodes[node]);
        foreach (int cell in new Cut(mesh, mesh.Cells, positions, levels).Make(_ => true))
            mesh.Cells.Owners[cell] = inclusion;
    }
}
