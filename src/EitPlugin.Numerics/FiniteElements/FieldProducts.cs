using System.Runtime.CompilerServices;

namespace EitPlugin.Numerics;

/// <summary>The <see cref="PairProducts"/> of real or complex fields, without conjugation.</summary>
/// <param name="fields">Whose rows are multiplied.</param>
internal sealed class FieldProducts(Fields fields)
{
    private readonly int m = fields.Contacts.Length;
    private double[]? last;
    private double[] turned = [];

    /// <summary>Σₖ left[k, i] right[k, j] for i &lt; j, until the next call. If the fields are complex, it is multiplied by exp(i phase).</summary>
    public ReadOnlySpan<double> Of(ReadOnlySpan<double> left, ReadOnlySpan<double> right, int rows, double phase)
    {
        Write(left, right, rows, phase, last ??= new double[fields.DerivativeColumns]);
        return last;
    }

    /// <summary>The same into <paramref name="pairs"/>.</summary>
    public void Write(ReadOnlySpan<double> left, ReadOnlySpan<double> right, int rows, double phase, Span<double> pairs)
    {
        if (fields.Angles is null)
        {
            PairProducts.Of(left, right, rows, m, pairs);
            return;
        }
        // Re (a b) is the plain product of the parts of conj a with those of b, and Im (a b) = Re (−i a b).
        var (sin, cos) = Math.SinCos(phase);
        PairProducts.Of(TurnedAndConjugated(left, rows, cos, sin), right, 2 * rows, m, pairs);
        PairProducts.Of(TurnedAndConjugated(left, rows, sin, -cos), right, 2 * rows, m, pairs[ElectrodePairs.Count(m)..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] TurnedAndConjugated(ReadOnlySpan<double> values, int rows, double cos, double sin)
    {
        if (turned.Length < 2 * m * rows)
            turned = new double[2 * m * rows];
        for (int first = 0; first < 2 * m * rows; first += 2 * m)
            for (int k = first; k < first + m; k++)
                (turned[k], turned[k + m]) = (cos * values[k] - sin * values[k + m], -sin * values[k] - cos * values[k + m]);
        return turned;
    }
}
