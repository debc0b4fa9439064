using System.Numerics;
using System.Runtime.CompilerServices;
using CSparse;
using CSparse.Ordering;
using Compressed = CSparse.Complex.SparseMatrix;
using Factorisation = CSparse.Complex.Factorization.SparseLU;

namespace EitPlugin.Numerics;

/// <summary>An LU factor held by CSparse, for machines without UMFPACK.</summary>
internal sealed class ManagedComplexFactor(SparseMatrix pattern) : IComplexFactor
{
    /// <summary>
    /// A diagonal entry is the pivot unless it is below this share of its column, so the factor stays as sparse as its order.
    /// </summary>
    private const double LeastPivot = 1e-3;

    private readonly int[] order = AMD.Generate(With(pattern, new Complex[pattern.Indices.Length]), ColumnOrdering.MinimumDegreeAtPlusA);
    private Factorisation? factor;

    // Kept out of line, so that CSparse is loaded only where it is used.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static IComplexFactor Of(SparseMatrix pattern) => new ManagedComplexFactor(pattern);

    public bool TryFactor(double[] real, double[] imaginary)
    {
        try
        {
            factor = Factorisation.Create(With(pattern, [.. real.Zip(imaginary, (re, im) => new Complex(re, im))]), order, LeastPivot);
            return true;
        }
        catch (Exception error) when (error.GetType() == typeof(Exception))
        {
            // That is how CSparse reports a singular matrix.
            return false;
        }
    }

    public void SolveColumns(Matrix columns)
    {
        int count = columns.Columns / 2;
        Complex[] side = new Complex[columns.Rows], solution = new Complex[columns.Rows];
        for (int k = 0; k < count; k++)
        {
            for (int i = 0; i < side.Length; i++)
                side[i] = new Complex(columns[i, k], columns[i, count + k]);
            factor!.Solve(side, solution);
            for (int i = 0; i < side.Length; i++)
                (columns[i, k], columns[i, count + k]) = (solution[i].Real, solution[i].Imaginary);
        }
    }

    public void Dispose() => factor = null;

    private static Compressed With(SparseMatrix pattern, Complex[] values) =>
        new(pattern.Rows, pattern.Rows, values, pattern.Indices, pattern.RowStarts);
}
