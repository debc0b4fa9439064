namespace EitPlugin.Plugins;

/// <summary>
/// Velocity times force, summed over all nodes: parameters × pairs. Forces are held for only some nodes at a time, so memory does not
/// grow with the mesh, and the order of the sums does not depend on the number of cores.
/// </summary>
internal static class Work
{
    private const int NodesAtOnce = 512, NodesInPiece = 128, NodesInCache = 16, PiecesAtOnce = 16;

    /// <summary>Patterns pay with many parameters, and with many more pairs. That is from 41 moving electrodes on in 2D.</summary>
    public static Matrix Of(NodeForces forces, Velocities velocities) => velocities.Columns >= 80 && forces.Pairs >= 10 * velocities.Columns
        ? InPatterns(forces, velocities)
        : Directly(forces, velocities);

    private static Matrix Directly(NodeForces forces, Velocities velocities)
    {
        var (d, work) = (forces.Dimension, new Matrix(velocities.Columns, forces.Pairs));
        using var block = new Borrowed(Math.Min(d * NodesAtOnce, velocities.Rows), forces.Pairs);
        for (int first = 0; first < velocities.Rows; first += block.Rows)
        {
            int rows = Math.Min(block.Rows, velocities.Rows - first);
            Cores.Split(rows / d, 32, (start, end) => forces.Another().Write(first / d + start, block.Slice(d * start, d * (end - start))));
            velocities.AddWork(work, first, block.Slice(0, rows), rows);
        }
        return work;
    }

    /// <summary>The forces on each piece of the mesh are summed over its few patterns first.</summary>
    private static Matrix InPatterns(NodeForces forces, Velocities velocities)
    {
        var work = new Matrix(velocities.Columns, forces.Pairs);
        var rounds = Patterns.Of(velocities, forces.Dimension * NodesInPiece).Chunk(PiecesAtOnce).ToArray();
        using var block = new Borrowed(rounds.Max(pieces => pieces.Sum(piece => piece.Count)), forces.Pairs);
        foreach (var pieces in rounds)
        {
            int rows = pieces.Sum(piece => piece.Count);
            block.Slice(0, rows).Clear();
            Cores.Split(pieces.Length, 1, (first, end) =>
            {
                var own = forces.Another();
                using var scratch = new Borrowed(forces.Dimension * NodesInCache, forces.Pairs);
                for (int k = first; k < end; k++)
                    AddPiece(own, pieces[k], scratch, block.Slice(pieces[..k].Sum(piece => piece.Count), pieces[k].Count));
            });
            Products.AddTransposedProduct(work.Values, [.. pieces.SelectMany(piece => piece.Speeds.Values)], block.Slice(0, rows), rows);
        }
        return work;
    }

    private static void AddPiece(NodeForces forces, Patterns piece, Borrowed scratch, Span<double> sums)
    {
        for (int first = 0; first < piece.Shapes.Rows && piece.Count > 0; first += scratch.Rows)
        {
            int rows = Math.Min(scratch.Rows, piece.Shapes.Rows - first);
            forces.Write((piece.FirstRow + first) / forces.Dimension, scratch.Slice(0, rows));
            Products.AddTransposedProduct(sums, piece.Shapes.Slice(first, rows), scratch.Slice(0, rows), rows);
        }
    }
}
