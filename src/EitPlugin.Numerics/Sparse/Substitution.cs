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
    private const int VectorsAtOnce = 4;

    /// <summary>Replaces each column b of <paramref name="sides"/> by its solution.</summary>
    public static void Solve(Cholmod.Factor* factor, Matrix sides)
    {
        int lanes = VectorsAtOnce * Vector<double>.Count;
        Cores.Split((sides.Columns + lanes - 1) / lanes, 1 + 1000 / sides.Rows, (first, end) =>
        {
            var work = (double*)NativeMemory.AllocZeroed((nuint)sides.Rows, (nuint)(lanes * sizeof(double)));
            for (int column = first * lanes; column < end * lanes; column += lanes)
            {
                int count = Math.Min(lanes, sides.Columns - column);
                for (int i = 0; i < sides.Rows; i++)
                    sides.Row(factor->Order[i]).Slice(column, count).CopyTo(new Span<double>(work + (long)i * lanes, count));
                Forward(factor, (Vector<double>*)work);
                Back(factor, (Vector<double>*)work);
                for (int i = 0; i < sides.Rows; i++)
                    new Span<double>(work + (long)i * lanes, count).CopyTo(sides.Row(factor->Order[i])[column..]);
            }
            NativeMemory.Free(work);
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Forward(Cholmod.Factor* factor, Vector<double>* x)
    {
        for (int number = 0; number < factor->Panels; number++)
        {
            var panel = factor->Panel(number);
            for (int j = 0; j < panel.Width; j++)
            {
                double* column = panel.Values + (long)j * panel.Height;
                var own = x + (long)VectorsAtOnce * panel.Rows[j];
                double inverse = 1 / column[j];
                Vector<double> a = own[0] *= inverse, b = own[1] *= inverse, c = own[2] *= inverse, d = own[3] *= inverse;
                for (int i = j + 1; i < panel.Height; i++)
                {
                    var below = x + (long)VectorsAtOnce * panel.Rows[i];
                    var entry = new Vector<double>(-column[i]);
                    below[0] = Vector.MultiplyAddEstimate(entry, a, below[0]);
                    below[1] = Vector.MultiplyAddEstimate(entry, b, below[1]);
                    below[2] = Vector.MultiplyAddEstimate(entry, c, below[2]);
                    below[3] = Vector.MultiplyAddEstimate(entry, d, below[3]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Back(Cholmod.Factor* factor, Vector<double>* x)
    {
        for (int number = factor->Panels - 1; number >= 0; number--)
        {
            var panel = factor->Panel(number);
            for (int j = panel.Width - 1; j >= 0; j--)
            {
                double* column = panel.Values + (long)j * panel.Height;
                var own = x + (long)VectorsAtOnce * panel.Rows[j];
                Vector<double> a = own[0], b = own[1], c = own[2], d = own[3];
                for (int i = panel.Height - 1; i > j; i--)
                {
                    var below = x + (long)VectorsAtOnce * panel.Rows[i];
                    var entry = new Vector<double>(-column[i]);
                    a = Vector.MultiplyAddEstimate(entry, below[0], a);
                    b = Vector.MultiplyAddEstimate(entry, below[1], b);
                    c = Vector.MultiplyAddEstimate(entry, below[2], c);
                    d = Vector.MultiplyAddEstimate(entry, below[3], d);
                }
                double inverse = 1 / column[j];
                (own[0], own[1], own[2], own[3]) = (inverse * a, inverse * b, inverse * c, inverse * d);
            }
        }
    }
}
