using System.Runtime.CompilerServices;

namespace EitPlugin.Numerics;

/// <summary>
/// Gauss–Seidel sweeps on all cores. The rows are cut into runs, and runs that no entry joins share a colour. Those of one colour
/// can be relaxed at once, so the result is the same on any number of cores.
/// </summary>
internal sealed unsafe class GaussSeidel
{
    private const int Run = 1024;

    private readonly Stencil stencil;
    private readonly int rows;

    /// <summary>The first row of each run of each colour.</summary>
    private readonly int[][] colours;

    /// <param name="matrix">Only its pattern matters.</param>
    /// <param name="stencil">The matrix over its own diagonal.</param>
    public GaussSeidel(SparseMatrix matrix, Stencil stencil)
    {
        (this.stencil, rows) = (stencil, matrix.Rows);
        var colourOf = new int[(rows + Run - 1) / Run];
        var taken = new bool[colourOf.Length];
        for (int run = 0; run < colourOf.Length; run++)
        {
            Array.Clear(taken);
            foreach (int column in matrix.Indices.AsSpan(matrix.RowStarts[run * Run]..matrix.RowStarts[Math.Min(rows, (run + 1) * Run)]))
                if (column < run * Run)
                    taken[colourOf[column / Run]] = true;
            colourOf[run] = Array.IndexOf(taken, false);
        }
        colours = [.. Enumerable.Range(0, colourOf.Length).GroupBy(run => colourOf[run], run => run * Run).Select(runs => runs.ToArray())];
    }

    /// <summary>Relaxes each row of stencil · x = b once. A sweep back is the adjoint of one forward.</summary>
    public void Sweep(LaneArray x, LaneArray b, bool isBack)
    {
        foreach (int[] runs in isBack ? Enumerable.Reverse(colours) : colours)
            Cores.Split(runs.Length, 1, (start, end) =>
            {
                foreach (int first in runs.AsSpan(start..end))
                    Relax(x.Rows, b.Rows, first, Math.Min(rows, first + Run), isBack);
            });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Relax(Lanes* x, Lanes* b, int start, int end, bool isBack)
    {
        for (int step = 0; step < end - start; step++)
        {
            int i = isBack ? end - 1 - step : start + step;
            x[i] += b[i] - stencil.Times(x, i, isBack ? -1 : 1);
        }
    }
}
