using System.Numerics;
using SmallMatrix = MathNet.Numerics.LinearAlgebra.Complex.DenseMatrix;

namespace EitPlugin.Numerics;

/// <summary>
/// Replaces each approximate solution by the best combination of them all: X += X C, with (Xᵀ A X) C = Xᵀ (B − A X). The errors are
/// then orthogonal to X, so Bᵀ X, which is the resistance matrix, is symmetric and has twice as many correct digits as X.
/// </summary>
internal static class Ritz
{
    private const int Block = 256, MostRuns = 16;

    /// <summary>The right-hand sides may depend on each other.</summary>
    private const double Padding = 1e-10;

    public static void Improve(LinearSystem system, Matrix x)
    {
        int count = system.Count;
        var (withSides, withResiduals) = Products(system, x);
        var energies = withSides - withResiduals;
        for (int k = 0; k < count; k++)
            energies[k, k] = energies[k, k] == 0 ? 1 : (1 + Padding) * energies[k, k];
        var change = energies.LU().Solve(withResiduals);
        var mixing = Matrix.Of(x.Columns, x.Columns, (i, j) => (i / count, j / count) switch
        {
            (0, 1) => change[i, j - count].Imaginary,
            (1, 0) => -change[i - count, j].Imaginary,
            _ => change[i % count, j % count].Real,
        });
        Cores.Split(x.Rows, Block, (start, end) =>
        {
            var (rows, added) = (new Matrix(Block, x.Columns), new Matrix(Block, x.Columns));
            for (int first = start; first < end; first += Block)
            {
                var own = x.Values.AsSpan(first * x.Columns, Math.Min(Block, end - first) * x.Columns);
                own.CopyTo(rows.Values);
                own.CopyTo(added.Values);
                IDenseKernels.Best.AddProduct(rows, false, mixing, false, added);
                added.Values.AsSpan(0, own.Length).CopyTo(own);
            }
        });
    }

    /// <summary>Xᵀ B and Xᵀ (B − A X), summed in an order that does not depend on the cores.</summary>
    private static (SmallMatrix, SmallMatrix) Products(LinearSystem system, Matrix x)
    {
        var runs = new Matrix[MostRuns];
        Cores.Split(MostRuns, 1, (first, end) =>
        {
            for (int run = first; run < end; run++)
                runs[run] = Products(system, x, (int)((long)x.Rows * run / MostRuns), (int)((long)x.Rows * (run + 1) / MostRuns));
        });
        var (sum, count) = (runs[0], system.Count);
        foreach (var run in runs[1..])
            Vectors.AddTo(sum.Values, 1, run.Values);
        SmallMatrix From(int first) => SmallMatrix.Create(count, count, (i, j) => system.Parts == 1
            ? sum[i, first + j]
            : system.At(sum, i, first + j) + Complex.ImaginaryOne * system.At(sum, count + i, first + j));
        return (From(0), From(x.Columns));
    }

    private static Matrix Products(LinearSystem system, Matrix x, int start, int end)
    {
        int width = x.Columns;
        var (sum, left, right) = (new Matrix(width, 2 * width), new Matrix(Block, width), new Matrix(Block, 2 * width));
        for (int first = start; first < end; first += Block)
        {
            int rows = Math.Min(Block, end - first);
            x.Values.AsSpan(first * width, rows * width).CopyTo(left.Values);
            left.Values.AsSpan(rows * width).Clear();
            for (int i = 0; i < rows; i++)
            {
                system.Sides.Row(first + i).CopyTo(right.Row(i));
                for (int part = 0; part < system.Parts; part++)
                    system.Residual(x, first + i, part, 0, right.Row(i).Slice(width + part * system.Count, system.Count));
            }
            sum.AddTransposedProduct(left, right);
        }
        return sum;
    }
}
