using System.Runtime.CompilerServices;
using CSparse;
using CSparse.Ordering;
using Compressed = CSparse.Double.SparseMatrix;
using Factorisation = CSparse.Double.Factorization.SparseCholesky;

namespace EitPlugin.Numerics;

/// <summary>A Cholesky factor held by CSparse, for machines without CHOLMOD.</summary>
internal sealed class ManagedFactor(SparseMatrix pattern) : ISparseFactor
{
    private readonly int[] order = AMD.Generate(With(pattern, new double[pattern.Indices.Length]), ColumnOrdering.MinimumDegreeAtPlusA);
    private Factorisation? factor;

    // Kept out of line, so that CSparse is loaded only where it is used.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static ISparseFactor Of(SparseMatrix pattern) => new ManagedFactor(pattern);

    public bool TryFactor(double[] values)
    {
        try
        {
            factor = Factorisation.Create(With(pattern, values), order);
            return true;
        }
        catch (Exception error) when (error.GetType() == typeof(Exception))
        {
            // That is how CSparse reports a matrix that is not positive definite.
            return false;
        }
    }

    // One row after another: solves on one factor share its work space.
    public void Solve(Matrix rows)
    {
        var solution = new double[rows.Columns];
        for (int i = 0; i < rows.Rows; i++)
        {
            factor!.Solve(rows.Row(i), solution);
            solution.CopyTo(rows.Row(i));
        }
    }

    public void Dispose() => factor = null;

    private static Compressed With(SparseMatrix pattern, double[] values) => new(pattern.Rows, pattern.Rows, values, pattern.Indices, pattern.RowStarts);
}
