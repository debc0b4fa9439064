using EitPlugin.Physics;

namespace EitPlugin.Terms;

/// <summary>What a model leaves of the readings, in noise deviations, with a row for each reading.</summary>
internal class Residuals(Readings readings)
{
    /// <summary>Reducing the rows costs the cube of the number of pairs, which past this many electrodes is more than it saves.</summary>
    public const int MostReduced = 64;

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
        var rows = new Matrix(derivatives.Rows, Count);
        Cores.Split(rows.Rows, 8, (first, end) =>
        {
            for (int p = first; p < end; p++)
                readings.OfPairs(derivatives.Row(p)).CopyTo(rows.Row(p));
        });
        return rows.Transposed();
    }

    /// <summary>Qᵀ, residuals × readings: the orthonormal rows that turn the residual of all whitened readings into the one here; null if they are the same.</summary>
    public virtual Matrix? Rotation() => null;
}
