using System.Runtime.CompilerServices;

namespace EitPlugin.Numerics;

/// <summary>
/// The <see cref="PairProducts"/> of real or complex fields, without conjugation. Each result lasts until the next call.
/// </summary>
/// <param name="fields">Whose rows are multiplied.</param>
/// <param name="mostRows">The most rows that a call takes.</param>
internal sealed class FieldProducts(Fields fields, int mostRows)
{
    private readonly int m = fields.Contacts.Length;
    private readonly double[] pairs = new double[fields.DerivativeColumns + PairProducts.Spare];
    private readonly double[]? turned = fields.Angles is null ? null : new double[mostRows * fields.Potentials.Columns];

    /// <summary>Σₖ left[k, i] right[k, j] for i &lt; j. If the fields are complex, it is multiplied by exp(i phase).</summary>
    public ReadOnlySpan<double> Of(ReadOnlySpan<double> left, ReadOnlySpan<double> right, int rows, double phase)
    {
        if (turned is null)
            PairProducts.Of(left, right, rows, m, pairs);
        else
        {
            // Re (a b) is the plain product of the parts of conj a with those of b, and Im (a b) = Re (−i a b).
            var (sin, cos) = Math.SinCos(phase);
            PairProducts.Of(TurnedAndConjugated(left, rows, cos, sin), right, 2 * rows, m, pairs);
            PairProducts.Of(TurnedAndConjugated(left, rows, sin, -cos), right, 2 * rows, m, pairs.AsSpan(ElectrodePairs.Count(m)));
        }
        return pairs.AsSpan(..^PairProducts.Spare);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] TurnedAndConjugated(ReadOnlySpan<double> values, int rows, double cos, double sin)
    {
        for (int first = 0; first < 2 * m * rows; first += 2 * m)
            for (int k = first; k < first + m; k++)
                (turned![k], turned[k + m]) = (cos * values[k] - sin * values[k + m], -sin * values[k] - cos * values[k + m]);
        return turned!;
    }
}
