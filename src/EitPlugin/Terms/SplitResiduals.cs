namespace EitPlugin.Terms;

/// <summary>Complex readings whose parts have independent noise. Reducing each part by itself takes a quarter of the work.</summary>
internal sealed class SplitResiduals : Residuals
{
    private readonly Readings readings;
    private readonly ReducedResiduals[] parts;

    public SplitResiduals(Readings readings) : base(readings)
    {
        this.readings = readings;
        parts = [new(readings.Part(0)), new(readings.Part(1))];
        Remainder = parts.Sum(part => part.Remainder);
    }

    public override int Count => parts.Sum(part => part.Count);

    public override double[] Of(Matrix resistance) => [.. parts.SelectMany((part, k) => part.Of(Half(resistance, k)))];

    public override Matrix Jacobian(Matrix derivatives) =>
        Stack.Rows([.. parts.Select((part, k) => part.Jacobian(Half(derivatives, k)))]);

    public override Matrix Rotation()
    {
        var rotation = new Matrix(Count, readings.Count);
        foreach (var (k, part) in parts.Index())
        {
            var (own, places) = (part.Rotation(), readings.IndicesOf(k));
            for (int row = 0; row < own.Rows; row++)
                for (int column = 0; column < own.Columns; column++)
                    rotation[k * parts[0].Count + row, places[column]] = own[row, column];
        }
        return rotation;
    }

    private static Matrix Half(Matrix both, int part)
    {
        var half = new Matrix(both.Rows, both.Columns / 2);
        for (int row = 0; row < half.Rows; row++)
            both.Row(row).Slice(part * half.Columns, half.Columns).CopyTo(half.Row(row));
        return half;
    }
}
