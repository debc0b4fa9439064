using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EitPlugin.Numerics;

/// <summary>
/// Solves L Lᵀ x = b for many right-hand sides, with one in each lane of the vector registers. Unlike CHOLMOD's own solve,
/// it takes them as they lie in our matrices, uses every core, and needs no second copy of them all.
/// </summary>
internal static unsafe class Substitution
{
    /// <summary>The columns of a panel that are taken together, so that each row below them is fetched once for all.</summary>
    private const int Slice = 18;

    /// <summary>Replaces each column b of <paramref name="sides"/> by its solution.</summary>
    /// <param name="factor">L.</param>
    /// <param name="sides">The columns.</param>
    /// <param name="rows">The row of each unknown; null if they are all rows, in order.</param>
    public static void Solve(Cholmod.Factor* factor, Matrix sides, int[]? rows)
    {
        // Wider batches read the factor less often, but must leave work for every core.
        int size = (int)factor->Size, groups = sides.Columns >= 2 * SideRows.Group * Environment.ProcessorCount ? 2 : 1;
        int lanes = groups * SideRows.Group;
        Span<double> Side(int i) => sides.Row(rows?[factor->Order[i]] ?? factor->Order[i]);
        Cores.Split((sides.Columns + lanes - 1) / lanes, 1 + 1000 / size, (first, end) =>
        {
            var work = (double*)NativeMemory.AlignedAlloc((nuint)size * (nuint)(lanes * sizeof(double)), 64);
            for (int column = first * lanes; column < end * lanes; column += lanes)
            {
                int count = Math.Min(lanes, sides.Columns - column);
                for (int i = 0; i < size; i++)
                {
                    var own = new Span<double>(work + (long)i * lanes, lanes);
                    Side(i).Slice(column, count).CopyTo(own);
                    own[count..].Clear();
                }
                Forward(factor, new SideRows((Vector<double>*)work, groups));
                Back(factor, new SideRows((Vector<double>*)work, groups));
                for (int i = 0; i < size; i++)
                    new Span<double>(work + (long)i * lanes, count).CopyTo(Side(i)[column..]);
            }
            NativeMemory.AlignedFree(work);
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Forward(Cholmod.Factor* factor, SideRows x)
    {
        for (int number = 0; number < factor->Panels; number++)
        {
            var panel = factor->Panel(number);
            for (int first = 0; first < panel.Width; first += Slice)
            {
                int end = Math.Min(first + Slice, panel.Width), i = first;
                double* slice = panel.Values + (long)first * panel.Height;
                for (; i < end; i++)
                {
                    double diagonal = panel.Values[i * (panel.Height + 1L)];
                    x.Subtract(panel.Rows[i], new(slice + i, panel.Height, panel.Rows + first, i - first), 1 / diagonal);
                }
                for (; i + 3 <= panel.Height; i += 3)
                    x.SubtractFromThree(panel.Rows + i, new(slice + i, panel.Height, panel.Rows + first, end - first), apart: 1);
                for (; i < panel.Height; i++)
                    x.Subtract(panel.Rows[i], new(slice + i, panel.Height, panel.Rows + first, end - first), scale: 1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Back(Cholmod.Factor* factor, SideRows x)
    {
        for (int number = factor->Panels - 1; number >= 0; number--)
        {
            var panel = factor->Panel(number);
            for (int end = panel.Width; end > 0; end -= 3)
            {
                // Three columns share the rows below them. Any fewer that are left take those one by one.
                int first = Math.Max(end - 3, 0), below = end - first == 3 ? end : panel.Height;
                double* columns = panel.Values + (long)first * panel.Height;
                var shared = new SideRows.Terms(columns + end, 1, panel.Rows + end, panel.Height - end);
                if (below < panel.Height)
                    x.SubtractFromThree(panel.Rows + first, shared, apart: panel.Height);
                for (int j = end - 1; j >= first; j--)
                {
                    double* diagonal = panel.Values + j * (panel.Height + 1L);
                    x.Subtract(panel.Rows[j], new(diagonal + 1, 1, panel.Rows + j + 1, below - j - 1), 1 / *diagonal);
                }
            }
        }
    }
}
