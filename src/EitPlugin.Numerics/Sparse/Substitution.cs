using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EitPlugin.Numerics;

/// <summary>
/// Solves L Lᵀ x = b for many right-hand sides, with one in each lane of the vector registers. Where the factor's columns are short,
/// as in 2D, that is several times faster than CHOLMOD's own solve, which takes them one or four at a time.
/// </summary>
internal static unsafe class Substitution
{
    /// <summary>Replaces each column b of <paramref name="sides"/> by its solution.</summary>
    public static void Solve(Cholmod.Factor* factor, Matrix sides)
    {
        int lanes = 2 * Vector<double>.Count;
        Cores.Split((sides.Columns + lanes - 1) / lanes, 1 + 2000 / sides.Rows, (first, end) =>
        {
            var work = (double*)NativeMemory.AllocZeroed((nuint)sides.Rows, (nuint)(lanes * sizeof(double)));
            for (int column = first * lanes; column < end * lanes; column += lanes)
            {
                int count = Math.Min(lanes, sides.Columns - column);
                for (int i = 0; i < sides.Rows; i++)
                    sides.Row(factor->Order[i]).Slice(column, count).CopyTo(new Span<double>(work + (long)i * lanes, count));
                Sweep(factor, (Vector<double>*)work);
                for (int i = 0; i < sides.Rows; i++)
                    new Span<double>(work + (long)i * lanes, count).CopyTo(sides.Row(factor->Order[i])[column..]);
            }
            NativeMemory.Free(work);
        });
    }

    /// <summary>Forward and back. Each unknown has two vectors in x, and each column of L begins with its diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sweep(Cholmod.Factor* factor, Vector<double>* x)
    {
        int* rows = factor->Rows;
        double* values = factor->Values;
        for (int j = 0; j < factor->Size; j++)
        {
            int start = factor->Starts[j], end = start + factor->Counts[j];
            double inverse = 1 / values[start];
            Vector<double> a = x[2 * j] *= inverse, b = x[2 * j + 1] *= inverse;
            for (int k = start + 1; k < end; k++)
            {
                var below = x + 2 * rows[k];
                below[0] -= values[k] * a;
                below[1] -= values[k] * b;
            }
        }
        for (int j = (int)factor->Size - 1; j >= 0; j--)
        {
            int start = factor->Starts[j], end = start + factor->Counts[j];
            Vector<double> a = x[2 * j], b = x[2 * j + 1];
            for (int k = end - 1; k > start; k--)
            {
                var below = x + 2 * rows[k];
                a -= values[k] * below[0];
                b -= values[k] * below[1];
            }
            double inverse = 1 / values[start];
            (x[2 * j], x[2 * j + 1]) = (inverse * a, inverse * b);
        }
    }
}
