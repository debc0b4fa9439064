namespace EitPlugin.Inversion;

/// <summary>
/// The whitened residual is A p − b, for the pairs p of the resistance matrix. However many readings there are, a QR factorisation
/// of [A b] turns that into one row for each pair and a remainder that no model can fit, with the same length.
/// </summary>
internal sealed class Residuals
{
    private readonly Matrix operatorOnPairs;
    private readonly double[] target;
    private readonly double remainder;
    private readonly int readingCount;

    public Residuals(Readings readings)
    {
        int electrodes = readings.Protocol.Currents.Columns, pairs = ElectrodePairs.Count(electrodes);
        readingCount = readings.Count;
        var columns = new Matrix(pairs + 1, readings.Count);
        for (int i = 0, pair = 0; i < electrodes; i++)
            for (int j = i + 1; j < electrodes; j++)
                readings.OfPair(i, j).CopyTo(columns.Row(pair++));
        readings.Whitened.CopyTo(columns.Row(pairs));

        var system = readings.Count > pairs ? IDenseKernels.Best.Triangle(columns) : columns.Transposed();
        operatorOnPairs = Matrix.Of(Math.Min(readings.Count, pairs), pairs, (row, pair) => system[row, pair]);
        target = [.. Enumerable.Range(0, operatorOnPairs.Rows).Select(row => system[row, pairs])];
        remainder = readings.Count > pairs ? system[pairs, pairs] * system[pairs, pairs] : 0;
    }

    public double[] Of(Matrix resistance) => Vectors.Sum(operatorOnPairs.Times(ElectrodePairs.Of(resistance)), -1, target);

    /// <summary>Residuals × parameters, from derivatives that are parameters × pairs.</summary>
    public Matrix Jacobian(Matrix derivatives) => operatorOnPairs.TimesTransposed(derivatives);

    /// <summary>The sum of the squared residuals of all readings.</summary>
    public double SumOfSquares(double[] residual) => Vectors.Dot(residual, residual) + remainder;

    public double Misfit(double[] residual) => SumOfSquares(residual) / readingCount;
}
