namespace EitPlugin.Geometry;

/// <summary>Extends values from some nodes smoothly to the free ones, by Laplace's equation on cells or faces.</summary>
internal sealed class HarmonicExtension : IDisposable
{
    private readonly int[] free;
    private readonly bool[] isFree;
    private readonly SparseMatrix stiffness;
    private readonly SparseCholesky? cholesky;

    public HarmonicExtension(Point[] nodes, Elements simplices, int[] free)
    {
        (this.free, isFree) = (free, new bool[nodes.Length]);
        var numbers = new int[nodes.Length];
        for (int i = 0; i < free.Length; i++)
            (isFree[free[i]], numbers[free[i]]) = (true, i);
        stiffness = Stiffness(nodes, simplices);
        if (free.Length == 0)
            return;

        var rows = new SparseRows(free.Length);
        foreach (int node in free)
        {
            // A little extra on the diagonal keeps a part with no given value, such as a hole's rim, at rest.
            for (int k = stiffness.RowStarts[node]; k < stiffness.RowStarts[node + 1]; k++)
                if (isFree[stiffness.Indices[k]])
                    rows.Add(numbers[stiffness.Indices[k]], stiffness.Values[k] * (stiffness.Indices[k] == node ? 1 + 1e-10 : 1));
            rows.EndRow();
        }
        var block = rows.ToMatrix();
        cholesky = new SparseCholesky(block);
        cholesky.Factor(block.Values);
    }

    /// <summary>Overwrites the free rows of a matrix that has a row for each node.</summary>
    public void Extend(Matrix values)
    {
        if (cholesky is null)
            return;
        var loads = new Matrix(free.Length, values.Columns);
        for (int i = 0; i < free.Length; i++)
            for (int k = stiffness.RowStarts[free[i]]; k < stiffness.RowStarts[free[i] + 1]; k++)
                if (!isFree[stiffness.Indices[k]])
                    Vectors.AddTo(loads.Row(i), -stiffness.Values[k], values.Row(stiffness.Indices[k]));
        var solved = cholesky.SolveColumns(loads);
        for (int i = 0; i < free.Length; i++)
            solved.Row(i).CopyTo(values.Row(free[i]));
    }

    public void Dispose() => cholesky?.Dispose();

    /// <summary>Small simplices are made stiffer, so that the fine cells at an electrode's edge move as one and the large ones yield.</summary>
    private static SparseMatrix Stiffness(Point[] nodes, Elements simplices)
    {
        var assembly = new AssemblyPattern(nodes.Length, simplices);
        var matrix = assembly.NewMatrix();
        var element = new LagrangeElement(simplices.Width - 1, order: 1);
        Span<Point> gradients = stackalloc Point[simplices.Width];
        Span<double> entries = stackalloc double[simplices.Width * simplices.Width];
        for (int s = 0; s < simplices.Count; s++)
        {
            double measure = Simplex.Gradients(nodes, simplices[s], gradients);
            element.Stiffness(gradients, measure / Box.Around(nodes, simplices[s]).Size.Length, entries);
            assembly.Add(matrix, 0, s, entries);
        }
        return matrix;
    }
}
