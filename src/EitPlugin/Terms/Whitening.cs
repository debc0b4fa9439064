namespace EitPlugin.Terms;

/// <summary>Turns the readings that are used, pattern after pattern, into independent noise deviations.</summary>
/// <param name="Weights">One over each deviation.</param>
/// <param name="Starts">Where each pattern's readings begin, and then their number.</param>
/// <param name="IgnoresOffset">Whether an offset that a pattern's readings share is taken out.</param>
internal sealed record Whitening(double[] Weights, int[] Starts, bool IgnoresOffset)
{
    /// <summary>Where the channels' errors are correlated, what makes each pattern's weighted readings independent.</summary>
    public Matrix? Unmixing { get; init; }

    /// <summary>Where deviations are along and across each complex reading: the places of its two parts, and its direction.</summary>
    public (int Real, int Imaginary, (double Sin, double Cos) Heading)[] Turns { get; init; } = [];

    /// <summary>It may overwrite the values.</summary>
    public double[] Of(double[] values)
    {
        foreach (var (re, im, (sin, cos)) in Turns)
            (values[re], values[im]) = (cos * values[re] + sin * values[im], cos * values[im] - sin * values[re]);
        for (int k = 0; k < values.Length; k++)
            values[k] *= Weights[k];
        for (int pattern = 0; pattern < Starts.Length - 1 && IgnoresOffset; pattern++)
            Vectors.AddTo(values.AsSpan(RangeOf(pattern)), -Offset(pattern, values), Weights.AsSpan(RangeOf(pattern)));
        return Unmixing is null ? values : new Matrix(values.Length / Unmixing.Rows, Unmixing.Rows, values).TimesTransposed(Unmixing).Values;
    }

    /// <summary>The same for each column, in place.</summary>
    public void OfColumns(Matrix values)
    {
        foreach (var (re, im, (sin, cos)) in Turns)
            for (int k = 0; k < values.Columns; k++)
                (values[re, k], values[im, k]) = (cos * values[re, k] + sin * values[im, k], cos * values[im, k] - sin * values[re, k]);
        for (int row = 0; row < values.Rows; row++)
            Vectors.Scale(values.Row(row), Weights[row]);
        for (int pattern = 0; pattern < Starts.Length - 1 && IgnoresOffset; pattern++)
        {
            var own = Weights.AsSpan(RangeOf(pattern));
            var (sums, squares) = (new double[values.Columns], Vectors.Dot(own, own));
            Combinations.AddTo(sums, own, values.Slice(Starts[pattern], own.Length));
            for (int k = 0; k < own.Length; k++)
                Vectors.AddTo(values.Row(Starts[pattern] + k), -own[k] / squares, sums);
        }
        for (int first = 0; Unmixing is not null && first < values.Rows; first += Unmixing.Rows)
        {
            var own = values.Slice(first, Unmixing.Rows);
            Unmixing.Times(new Matrix(Unmixing.Rows, values.Columns, [.. own])).Values.CopyTo(own);
        }
    }

    /// <summary>The offset in volts that explains most of a pattern's weighted values.</summary>
    public double Offset(int pattern, double[] weighted)
    {
        var own = Weights.AsSpan(RangeOf(pattern));
        return IgnoresOffset && !own.IsEmpty ? Vectors.Dot(own, weighted.AsSpan(RangeOf(pattern))) / Vectors.Dot(own, own) : 0;
    }

    private Range RangeOf(int pattern) => Starts[pattern]..Starts[pattern + 1];
}
