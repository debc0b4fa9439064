namespace EitPlugin.Geometry;

/// <summary>Carries values at a mesh's nodes to other points, linearly. A point just outside takes the weights of the nearest cell's side.</summary>
internal sealed class Interpolator(Mesh mesh)
{
    private readonly SimplexTree tree = new(mesh.Nodes, mesh.Cells);

    /// <summary>The cell that holds each point, or is nearest. Hints are the cells of an earlier call for points close by.</summary>
    public int[] Locate(Point[] points, int[]? hints = null)
    {
        var cells = new int[points.Length];
        Cores.Split(points.Length, 400, (start, end) =>
        {
            for (int i = start; i < end; i++)
                cells[i] = tree.Nearest(points[i], hints?[i] ?? (i > start ? cells[i - 1] : -1)).Simplex;
        });
        return cells;
    }

    /// <summary>Points × nodes.</summary>
    public SparseMatrix Weights(Point[] points, int[] cells)
    {
        int width = mesh.Cells.Width;
        var starts = new int[points.Length + 1];
        var indices = new int[points.Length * width];
        var weights = new double[indices.Length];
        Cores.Split(points.Length, 5000, (start, end) =>
        {
            for (int i = start; i < end; i++)
            {
                starts[i + 1] = (i + 1) * width;
                Weigh(points[i], cells[i], indices.AsSpan(i * width, width), weights.AsSpan(i * width, width));
            }
        });
        return new SparseMatrix(mesh.Nodes.Length, starts, indices, weights);
    }

    /// <summary>The gradient of the nodal values in one cell.</summary>
    public Point Gradient(int cell, double[] values)
    {
        Span<Point> gradients = stackalloc Point[4];
        var corners = mesh.Cells[cell];
        Simplex.Gradients(mesh.Nodes, corners, gradients);
        Point sum = default;
        for (int c = 0; c < corners.Length; c++)
            sum += values[corners[c]] * gradients[c];
        return sum;
    }

    private void Weigh(Point x, int cell, Span<int> corners, Span<double> weights)
    {
        mesh.Cells[cell].CopyTo(corners);
        corners.Sort();
        SimplexTree.Barycentric(mesh.Nodes, corners, x, weights);
        if (weights[0] < 0 || weights[1] < 0 || weights[2] < 0 || weights[^1] < 0)
            SimplexTree.Barycentric(mesh.Nodes, corners, SimplexTree.Closest(mesh.Nodes, corners, x), weights);
    }
}
