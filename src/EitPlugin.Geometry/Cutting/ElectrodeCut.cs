namespace EitPlugin.Geometry;

/// <summary>Cuts an electrode into the boundary of a mesh, in the unit coordinates of its chart.</summary>
internal static class ElectrodeCut
{
    /// <summary>Claims the faces under the electrode for it.</summary>
    public static void Make(EditableMesh mesh, IBoundary boundary, Pad pad, int electrode)
    {
        var units = UnitsNear(mesh, boundary, pad);
        bool round = pad is { Shape: ElectrodeShape.Ellipse, FillsFace: false };
        Func<Point, double>[] levels = round
            ? [unit => unit.Length - 1]
            : [.. Pad.Compass[..(2 * pad.Axes)].Except(pad.FlushSides).Select<Offset, Func<Point, double>>(side => unit => side.Dot(new(unit.X, unit.Y)) - 1)
                .DefaultIfEmpty(_ => -1)];
        var cut = new Cut(mesh, mesh.Faces, units, levels);
        int[] inside = cut.Make(face => mesh.SheetOf(face) == pad.Centre.Patch && !WrapsRound(mesh, face, units, pad));
        foreach (int face in inside)
            mesh.Faces.Owners[face] = electrode;

        // A polygon inside an ellipse is too small, and the voltages follow the area. So its corners go a little outside.
        if (round && inside.Length > 0)
        {
            double area = inside.Sum(face => Simplex.Measure([.. mesh.Faces[face].ToArray().Select(node => units[node])], [0, 1, 2]));
            foreach (int node in cut.Marked)
                mesh.TryMove(node, pad.At(boundary, Math.Sqrt(Math.PI / area) * new Offset(units[node].X, units[node].Y)).Position, quality: 0.02);
        }
    }

    /// <summary>The unit coordinates of a point on an electrode's face, if its chart reaches there.</summary>
    public static Offset? UnitOf(IBoundary boundary, Pad pad, Point x) =>
        boundary.OffsetTo(pad.Centre, x) is { } offset ? new Offset(offset.U / pad.Half.U, pad.Axes == 1 ? 0 : offset.V / pad.Half.V) : null;

    private static Dictionary<int, Point> UnitsNear(EditableMesh mesh, IBoundary boundary, Pad pad)
    {
        double radius = pad.Shape == ElectrodeShape.Ellipse ? Math.Max(pad.Half.U, pad.Half.V) : pad.Half.Length;
        var near = new SortedSet<int>();
        for (int face = 0; face < mesh.Faces.Count; face++)
        {
            var corners = mesh.Faces[face];
            var first = mesh.Nodes[corners[0]];
            double span = Math.Max((mesh.Nodes[corners[1]] - first).Length, (mesh.Nodes[corners[^1]] - first).Length);
            if ((first - pad.Centre.Position).Length < 1.05 * radius + span && mesh.SheetOf(face) == pad.Centre.Patch)
                near.UnionWith(corners.ToArray());
        }
        var units = new Dictionary<int, Point>();
        foreach (int node in near)
            if (UnitOf(boundary, pad, mesh.Nodes[node]) is { } unit)
                units[node] = new Point(unit.U, unit.V);
        return units;
    }

    /// <summary>Opposite the centre, the chart's coordinates jump from one end of their range to the other.</summary>
    private static bool WrapsRound(EditableMesh mesh, int face, Dictionary<int, Point> units, Pad pad)
    {
        int[] corners = mesh.Faces[face].ToArray();
        return corners.Any(node => Math.Abs(units[node].X - units[corners[0]].X) * pad.Half.U > 3 * (mesh.Nodes[node] - mesh.Nodes[corners[0]]).Length
            + 0.1 * pad.Half.U);
    }
}
