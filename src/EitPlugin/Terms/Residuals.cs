using EitPlugin.Physics;

namespace EitPlugin.Terms;

/// <summary>What a model leaves of the readings, in noise deviations, with a row for each reading.</summary>
internal class Residuals(Readings readings)
{
    /// <summary>Reducing the rows costs the cube of the number of pairs, which past this many electrodes is more than it saves.</summary>
    public const int MostReduced = 64;

    /// <summary>Enough to fill whole lines of the processor's cache.</summary>
    private const int ColumnsAtOnce = 16;

    /// <summary>The number of rows.</summary>
    public virtual int Count => readings.Count;

    /// <summary>The part of the sum of squares that is in no row.</summary>
    public double Remainder { get; protected init; }

    public static Residuals For(Readings readings) =>
        readings.Protocol.Currents.Columns > MostReduced ? new Residuals(readings)
        : readings.HasSeparateParts ? new SplitResiduals(readings)
        : new ReducedResiduals(readings);

    public virtual double[] Of(Matrix resistance) =>
        Vectors.Sum(readings.Whiten(readings.Protocol.Readings(resistance)), -1, readings.Whitened);

    /// <summary>Residuals × parameters, from derivatives that are parameters × pairs.</summary>
    public virtual Matrix Jacobian(Matrix derivatives)
    {
        var jacobian = new Matrix(Count, derivatives.Rows);
        Cores.Split(derivatives.Rows, ColumnsAtOnce, (first, end) =>
        {
            double[][] columns = [.. Enumerable.Range(0, ColumnsAtOnce).Select(_ => new double[Count])];
            for (int start = first; start < end; start += ColumnsAtOnce)
            {
                int count = Math.Min(ColumnsAtOnce, end - start);
                for (int k = 0; k < count; k++)
                    columns[k] = readings.OfPairs(derivatives.Row(start + k), room: columns[k]);
                for (int row = 0; row < jacobian.Rows; row++)
                    for (int k = 0; k < count; k++)
                        jacobian[row, start + k] = columns[k][row];
            }
        });
        return jacobian;
    }

    /// <summary>Qᵀ, residuals × readings: the orthonormal rows that turn the residual of all whitened readings into the one here; null if they are the same.</summary>
    public virtual Matrix? Rotation() => null;
}
