using System.Runtime.CompilerServices;
using EitPlugin.Physics;

namespace EitPlugin.Terms;

/// <summary>What a model leaves of the readings, in noise deviations, with a row for each reading.</summary>
internal class Residuals(Readings readings)
{
    /// <summary>Reducing the rows costs the cube of the number of pairs, which past this many electrodes is more than it saves.</summary>
    public const int MostReduced = 64;

    /// <summary>Few enough to stay in the processor's cache.</summary>
    private const int ColumnsAtOnce = 48;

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
        var (jacobian, m) = (new Matrix(Count, derivatives.Rows), readings.Protocol.Currents.Columns);
        Cores.Split(derivatives.Rows, ColumnsAtOnce, (first, end) =>
        {
            var (resistances, block) = (new Matrix(readings.Parts * m * m, ColumnsAtOnce), new Matrix(Count, ColumnsAtOnce));
            for (int start = first; start < end; start += ColumnsAtOnce)
            {
                int count = Math.Min(ColumnsAtOnce, end - start);
                Unfold(derivatives, start, count, resistances);
                readings.OfColumns(resistances, block);
                for (int row = 0; row < block.Rows; row++)
                    block.Row(row)[..count].CopyTo(jacobian.Row(row)[start..]);
            }
        });
        return jacobian;
    }

    /// <summary>Qᵀ, residuals × readings: the orthonormal rows that turn the residual of all whitened readings into the one here; null if they are the same.</summary>
    public virtual Matrix? Rotation() => null;

    /// <summary>Fills the first columns with the whole matrices of some rows of pairs, as <see cref="ElectrodePairs.ToMatrix"/> has them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Unfold(Matrix derivatives, int first, int count, Matrix resistances)
    {
        int m = readings.Protocol.Currents.Columns, parts = readings.Parts;
        Array.Clear(resistances.Values);
        for (int part = 0, pair = 0; part < parts; part++)
        {
            Span<double> Entry(int i, int j) => resistances.Row((i * parts + part) * m + j);
            for (int i = 0; i < m; i++)
                for (int j = i + 1; j < m; j++, pair++)
                {
                    var entry = Entry(i, j);
                    for (int k = 0; k < count; k++)
                        entry[k] = derivatives[first + k, pair];
                    entry.CopyTo(Entry(j, i));
                    Vectors.AddTo(Entry(i, i), -1, entry);
                    Vectors.AddTo(Entry(j, j), -1, entry);
                }
        }
    }
}
