namespace EitPlugin.Plugins;

/// <summary>Solves systems of one pattern: small ones by factoring, and large ones by multigrid for as long as it converges.</summary>
internal sealed class SystemSolver : IDisposable
{
    /// <summary>
    /// The unknowns above which multigrid is the quicker, for each of its passes over so many electrodes. One factor serves them all,
    /// and a flat body's hardly fills in.
    /// </summary>
    private const int LargeSolid = 30_000, LargeFlat = 300_000, InPass = 32;

    private readonly SparseMatrix pattern;
    private readonly int dimension;
    private MultigridSolver? multigrid;
    private SparseCholesky? cholesky;
    private SparseComplexSolver? complex;

    /// <param name="pattern">The entries.</param>
    /// <param name="mesh">The body.</param>
    /// <param name="interpolation">Makes the multigrid's first coarsening, if that is known.</param>
    public SystemSolver(SparseMatrix pattern, Mesh mesh, Func<SparseMatrix?> interpolation)
    {
        (this.pattern, dimension) = (pattern, mesh.Dimension);
        int passes = (mesh.Electrodes.Count + InPass - 1) / InPass;
        if (pattern.Rows > passes * (dimension == 3 ? LargeSolid : LargeFlat))
            multigrid = new MultigridSolver(interpolation());
    }

    /// <summary>Replaces each column by its solution.</summary>
    /// <param name="part">Assembles the matrix in which each admittivity is its modulus times a function of its phase.</param>
    /// <param name="columns">If complex, each row holds its real and then its imaginary parts.</param>
    /// <param name="isComplex">Whether there are any phases.</param>
    public void Solve(Func<Func<double, double>, SparseMatrix> part, Matrix columns, bool isComplex)
    {
        if (isComplex)
            Solve(part(Math.Cos), part(Math.Sin), () => part(_ => 1), columns);
        else
            Solve(part(_ => 1), columns);
    }

    public void Dispose()
    {
        multigrid?.Dispose();
        cholesky?.Dispose();
        complex?.Dispose();
    }

    private void Solve(SparseMatrix matrix, Matrix columns)
    {
        if (multigrid?.TrySolveColumns(matrix, columns) == true)
            return;
        GiveUpMultigrid(copies: 1);
        (cholesky ??= new SparseCholesky(pattern)).Factor(matrix.Values);
        cholesky.SolveColumns(columns);
    }

    private void Solve(SparseMatrix real, SparseMatrix imaginary, Func<SparseMatrix> moduli, Matrix columns)
    {
        if (multigrid?.TrySolveColumns(real, imaginary, moduli(), columns) == true)
            return;
        // Two triangles, of two parts each.
        GiveUpMultigrid(copies: 4);
        (complex ??= new SparseComplexSolver(pattern)).Factor(real.Values, imaginary.Values);
        complex.SolveColumns(columns);
    }

    /// <summary>Nested dissection leaves a factor of about N^(4/3) entries in a solid, and N log N in a plane.</summary>
    private void GiveUpMultigrid(int copies)
    {
        if (multigrid is null)
            return;
        double entries = pattern.Indices.Length * (dimension == 3 ? Math.Cbrt(pattern.Rows) : Math.Log2(pattern.Rows));
        double needed = copies * sizeof(double) * entries, available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (needed > available)
            throw new InputException($"multigrid did not converge on {pattern.Rows} unknowns. A direct solve would need about " +
                $"{needed / 1e9:F1} GB of memory, and there are {available / 1e9:F1}. Use fewer cells, or ones that are less stretched.");
        multigrid.Dispose();
        multigrid = null;
    }
}
