namespace EitPlugin.Terms;

/// <summary>
/// The whitened residual is A p − b, for the pairs p of the resistance matrix. However many readings there are, a QR factorisation
/// of [A b] turns that into one row for each independent reading and a remainder that no model can fit, with the same length.
/// </summary>
internal sealed class ReducedResiduals : Residuals
{
    /// <summary>A column that has less than this share of its length outside the earlier ones depends on them.</summary>
    private const double Dependent = 1e-10;

    private readonly Readings readings;
    private readonly Matrix operatorOnPairs;
    private readonly double[] target;

    /// <summary>For each row, the pair at which it begins.</summary>
    private readonly List<int> pivots;

    public ReducedResiduals(Readings readings) : base(readings)
    {
        this.readings = readings;
        int pairs = Pairs().Count();
        var columns = new Matrix(pairs + 1, Math.Max(readings.Count, pairs + 1));
        foreach (var (pair, (part, i, j)) in Pairs().Index())
            readings.OfPair(part, i, j).CopyTo(columns.Row(pair));
        readings.Whitened.CopyTo(columns.Row(pairs));
        double[] lengths = [.. Enumerable.Range(0, pairs).Select(pair => Vectors.Norm(columns.Row(pair)))];

        var system = IDenseKernels.Best.Triangle(columns);
        pivots = ToEchelon(system, lengths);
        operatorOnPairs = Matrix.Of(pivots.Count, pairs, (row, pair) => system[row, pair]);
        target = [.. Enumerable.Range(0, pivots.Count).Select(row => system[row, pairs])];
        Remainder = Enumerable.Range(pivots.Count, system.Rows - pivots.Count).Sum(row => system[row, pairs] * system[row, pairs]);
    }

    /// <summary>The number of independent readings.</summary>
    public override int Count => pivots.Count;

    public override double[] Of(Matrix resistance) => Vectors.Sum(operatorOnPairs.Times(ElectrodePairs.Of(resistance)), -1, target);

    public override Matrix Jacobian(Matrix derivatives) => operatorOnPairs.TimesTransposed(derivatives);

    public override Matrix Rotation()
    {
        (int Part, int I, int J)[] pairs = [.. Pairs()];
        var rotation = new Matrix(pivots.Count, readings.Count);
        foreach (var (row, pair) in pivots.Index())
        {
            readings.OfPair(pairs[pair].Part, pairs[pair].I, pairs[pair].J).CopyTo(rotation.Row(row));
            for (int earlier = 0; earlier < row; earlier++)
                Vectors.AddTo(rotation.Row(row), -operatorOnPairs[earlier, pair], rotation.Row(earlier));
            Vectors.Scale(rotation.Row(row), 1 / operatorOnPairs[row, pair]);
        }
        return rotation;
    }

    /// <summary>
    /// A protocol that drives or reads only some electrodes determines fewer numbers than there are pairs. Rotations move those into the
    /// first rows of the triangle, which shortens every later solve. Returns the pair at which each of these rows begins.
    /// </summary>
    private static List<int> ToEchelon(Matrix system, double[] lengths)
    {
        List<int> pivots = [];
        for (int pair = 0; pair < lengths.Length; pair++)
        {
            int top = pivots.Count;
            double outside = Enumerable.Range(top, pair + 1 - top).Sum(row => system[row, pair] * system[row, pair]);
            if (Math.Sqrt(outside) <= Dependent * lengths[pair])
                continue;
            for (int row = top + 1; row <= pair; row++)
                Eliminate(system.Row(top)[pair..], system.Row(row)[pair..]);
            pivots.Add(pair);
        }
        return pivots;
    }

    /// <summary>Rotates two rows so that the second begins with zero.</summary>
    private static void Eliminate(Span<double> kept, Span<double> cleared)
    {
        if (cleared[0] == 0)
            return;
        double length = double.Hypot(kept[0], cleared[0]), cos = kept[0] / length, sin = cleared[0] / length;
        for (int k = 0; k < kept.Length; k++)
            (kept[k], cleared[k]) = (cos * kept[k] + sin * cleared[k], cos * cleared[k] - sin * kept[k]);
    }

    private IEnumerable<(int Part, int I, int J)> Pairs()
    {
        int electrodes = readings.Protocol.Currents.Columns;
        for (int part = 0; part < readings.Parts; part++)
            for (int i = 0; i < electrodes; i++)
                for (int j = i + 1; j < electrodes; j++)
                    yield return (part, i, j);
    }
}
