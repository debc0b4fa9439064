namespace EitPlugin.Geometry;

/// <summary>Finds the cell under each pixel by visiting the cells, so that pixels outside the body cost nothing.</summary>
internal static class PixelCover
{
    /// <summary>Is told of a pixel, a cell that holds its centre, and the weights of that cell's corners there.</summary>
    public delegate void Visitor(int pixel, int cell, ReadOnlySpan<double> weights);

    /// <summary>A pixel whose centre lies on a side is visited for each cell that has it.</summary>
    public static void Visit(this PixelGrid grid, Mesh mesh, Visitor visit)
    {
        Span<double> weights = stackalloc double[mesh.Cells.Width];
        for (int cell = 0; cell < mesh.Cells.Count; cell++)
        {
            var (low, high) = Box.Around(mesh.Nodes, mesh.Cells[cell]);
            var (first, last) = (grid.At(low with { Y = high.Y }), grid.At(high with { Y = low.Y }));
            int side = grid.Side, area = side * side;
            for (int slice = first / area; slice <= last / area; slice++)
                for (int row = first / side % side; row <= last / side % side; row++)
                    for (int column = first % side; column <= last % side; column++)
                    {
                        int pixel = slice * area + row * side + column;
                        SimplexTree.Barycentric(mesh.Nodes, mesh.Cells[cell], grid.BoxOf(pixel).Centre, weights);
                        if (Math.Min(Math.Min(weights[0], weights[1]), Math.Min(weights[2], weights[^1])) > -1e-9)
                            visit(pixel, cell, weights);
                    }
        }
    }

    /// <summary>Values at the nodes, taken at the place in a cell where its corners have these weights.</summary>
    public static double Between(double[] values, ReadOnlySpan<int> corners, ReadOnlySpan<double> weights)
    {
        double sum = 0;
        for (int c = 0; c < corners.Length; c++)
            sum += weights[c] * values[corners[c]];
        return sum;
    }
}
