namespace EitPlugin.Numerics;

/// <summary>
/// Solves large systems of conduction by conjugate gradients, preconditioned with algebraic multigrid. Time and memory grow in step
/// with the unknowns. Each solve starts from the last one's solution, and its matrix must have the same entries. It serves one
/// thread at a time, and uses all cores.
/// </summary>
/// <param name="interpolation">Unknowns × those of a coarser space, if one is known, as linear elements are for quadratic ones.</param>
public sealed class MultigridSolver(SparseMatrix? interpolation = null) : IDisposable
{
    /// <summary>A hierarchy serves again while the diagonal's entries have grown by factors that differ by less than this.</summary>
    private const double Alike = 1.5;

    private Level? hierarchy;
    private Matrix? last;

    /// <summary>Good meshes take 10 to 30.</summary>
    internal int MostSteps { get; init; } = 200;

    /// <summary>
    /// Replaces each column b by the solution of A x = b, to over 5 digits in the energy norm. The products of the columns with the
    /// solutions have about 10.
    /// </summary>
    /// <param name="matrix">Symmetric and positive definite.</param>
    /// <param name="columns">The right-hand sides.</param>
    /// <returns>False if the iteration does not converge, or a level is not positive definite. The columns are then left as they were.</returns>
    public bool TrySolveColumns(SparseMatrix matrix, Matrix columns) => TrySolve(new LinearSystem(matrix, null, columns), matrix);

    /// <summary>The same for a complex symmetric matrix. Each row of the columns holds its real and then its imaginary parts.</summary>
    /// <param name="real">The matrix's real part.</param>
    /// <param name="imaginary">Its imaginary part.</param>
    /// <param name="moduli">The real matrix of the same body with the modulus of each admittivity.</param>
    /// <param name="columns">The right-hand sides.</param>
    public bool TrySolveColumns(SparseMatrix real, SparseMatrix imaginary, SparseMatrix moduli, Matrix columns)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(columns.Columns % 2, 0);
        return TrySolve(new LinearSystem(real, imaginary, columns), moduli);
    }

    /// <summary>Frees the hierarchy.</summary>
    public void Dispose()
    {
        hierarchy?.Dispose();
        hierarchy = null;
    }

    private bool TrySolve(LinearSystem system, SparseMatrix guide)
    {
        var sides = system.Sides;
        foreach (var matrix in new[] { guide, system.Real, system.Imaginary ?? guide })
            if (matrix.Rows != sides.Rows || matrix.Columns != sides.Rows || matrix.Values.Length != matrix.Indices.Length)
                throw new ArgumentException($"The matrix must have its values, and {sides.Rows} rows and columns.");
        if (sides.Values.Length == 0)
            return true;
        var x = last?.Rows == sides.Rows && last.Columns == sides.Columns ? last : null;
        last = null;
        if (x is not null)
            Ritz.Improve(system, x);
        x ??= new Matrix(sides.Rows, sides.Columns);
        try
        {
            if (!Converges(system, guide, x))
                return false;
        }
        catch (ArithmeticException)
        {
            // Rounding can spoil a coarse level of a matrix that is itself sound.
            return false;
        }
        Ritz.Improve(system, x);
        x.Values.CopyTo(sides.Values, 0);
        last = x;
        return true;
    }

    private bool Converges(LinearSystem system, SparseMatrix guide, Matrix x)
    {
        var (multigrid, diagonal, stencil) = Preconditioner(guide);
        var real = ReferenceEquals(system.Real, guide) && stencil is not null ? stencil : new Stencil(system.Real, diagonal);
        var imaginary = system.Imaginary is null ? null : new Stencil(system.Imaginary, diagonal);
        using var gradients = new ConjugateGradients(multigrid, diagonal, real, imaginary);
        int[] drivenRows = [.. Enumerable.Range(0, x.Rows).Where(row => system.Sides.Row(row).ContainsAnyExcept(0))];
        for (int first = 0; first < system.Count; first += gradients.Columns)
            if (!new Rounds(system, x, diagonal, gradients, first).Converges(MostSteps, drivenRows))
                return false;
        return true;
    }

    /// <summary>A hierarchy, its diagonal as scaled to a matrix, and that matrix's stencil if the hierarchy has it.</summary>
    private (Level, double[], Stencil?) Preconditioner(SparseMatrix matrix)
    {
        if (hierarchy?.Diagonal is { } old && old.Length == matrix.Rows)
        {
            double[] growth = [.. Level.DiagonalOf(matrix).Zip(old, (now, then) => now / then)];
            var (least, most) = (growth.Min(), growth.Max());
            if (most < Alike * least)
                return (hierarchy, Array.ConvertAll(old, entry => least * entry), null);
        }
        Dispose();
        hierarchy = Level.Of(matrix, interpolation);
        return (hierarchy, hierarchy.Diagonal, (hierarchy as SmoothedLevel)?.Stencil);
    }
}
