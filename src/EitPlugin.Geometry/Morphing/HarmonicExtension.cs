namespace EitPlugin.Geometry;

/// <summary>Extends values from some nodes smoothly to the free ones, by Laplace's equation on cells or faces.</summary>
internal sealed class HarmonicExtension : IDisposable
{
    private readonly int[] free;
    private readonly SparseCholesky? cholesky;

    /// <summary>Free nodes × all: the stiffness between each and its neighbours whose values are given.</summary>
    private readonly SparseMatrix? couplings;

    public HarmonicExtension(Point[] nodes, Elements simplices, int[] free)
    {
        this.free = free;
        if (free.Length == 0)
            return;
        var (numbers, isFree) = (new int[nodes.Length], new bool[nodes.Length]);
        for (int i = 0; i < free.Length; i++)
            (isFree[free[i]], numbers[free[i]]) = (true, i);

        var stiffness = Stiffness(nodes, simplices);
        var (rows, given) = (new SparseRows(free.Length), new SparseRows(nodes.Length));
        foreach (int node in free)
        {
            // A little extra on the diagonal keeps a part with no given value, such as a hole's rim, at rest.
            for (int k = stiffness.RowStarts[node]; k < stiffness.RowStarts[node + 1]; k++)
                if (isFree[stiffness.Indices[k]])
                    rows.Add(numbers[stiffness.Indices[k]], stiffness.Values[k] * (stiffness.Indices[k] == node ? 1 + 1e-10 : 1));
                else
                    given.Add(stiffness.Indices[k], stiffness.Values[k]);
            rows.EndRow();
            given.EndRow();
        }
        couplings = given.ToMatrix();
        var block = rows.ToMatrix();
        cholesky = new SparseCholesky(block);
        cholesky.Factor(block.Values);
    }

    /// <summary>Overwrites the free rows of a matrix that has a row for each node.</summary>
    public void Extend(Matrix values)
    {
        if (cholesky is null || couplings is null)
            return;
        Cores.Split(free.Length, 1 + 100_000 / values.Columns, (first, end) =>
        {
            for (int i = first; i < end; i++)
            {
                var load = values.Row(free[i]);
                load.Clear();
                for (int k = couplings.RowStarts[i]; k < couplings.RowStarts[i + 1]; k++)
                    Vectors.AddTo(load, -couplings.Values[k], values.Row(couplings.Indices[k]));
            }
        });
        cholesky.SolveColumns(values, free);
    }

    /// <summary>Overwrites the free ones among the shifts of all nodes.</summary>
    public void Extend(Point[] shifts)
    {
        var values = Matrix.Of(shifts.Length, 3, (node, axis) => shifts[node][axis]);
        Extend(values);
        foreach (int node in free)
            shifts[node] = new Point(values[node, 0], values[node, 1], values[node, 2]);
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
