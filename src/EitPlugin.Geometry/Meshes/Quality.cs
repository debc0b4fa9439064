namespace EitPlugin.Geometry;

internal static class Quality
{
    /// <summary>A cell's measure over that of a regular cell with the same mean squared edge: 1 at best, 0 when flat, negative when inside out.</summary>
    public static double Of(ReadOnlySpan<Point> nodes, ReadOnlySpan<int> cell)
    {
        double squares = 0;
        for (int a = 0; a < cell.Length; a++)
            for (int b = 0; b < a; b++)
                squares += (nodes[cell[a]] - nodes[cell[b]]).Dot(nodes[cell[a]] - nodes[cell[b]]);
        double regular = cell.Length == 3 ? squares / 3 * Math.Sqrt(3) / 4 : squares / 6 * Math.Sqrt(squares / 6) / Math.Sqrt(72);
        return Simplex.SignedMeasure(nodes, cell) / regular;
    }

    /// <summary>The least share of its quality that any cell keeps when the nodes move.</summary>
    public static double Kept(Mesh mesh, Point[] moved)
    {
        double least = 1;
        for (int cell = 0; cell < mesh.Cells.Count; cell++)
            least = Math.Min(least, Of(moved, mesh.Cells[cell]) / Of(mesh.Nodes, mesh.Cells[cell]));
        return least;
    }
}
