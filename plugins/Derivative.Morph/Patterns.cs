using System.Runtime.CompilerServices;

namespace EitPlugin.Plugins;

/// <summary>
/// The velocities of a piece of the mesh, as Shapes × Speeds. Distant electrodes all move it in much the same few ways,
/// so it has far fewer patterns than there are parameters.
/// </summary>
/// <param name="FirstRow">Where the piece begins among the velocities.</param>
/// <param name="Shapes">Its rows × patterns.</param>
/// <param name="Speeds">Patterns × parameters.</param>
internal sealed record Patterns(int FirstRow, Matrix Shapes, Matrix Speeds)
{
    /// <summary>No velocity is off by more than this share of its parameter's largest.</summary>
    private const double Tolerance = 1e-8;

    public int Count => Speeds.Rows;

    /// <summary>Those of each run of that many rows.</summary>
    public static Patterns[] Of(Velocities velocities, int rows)
    {
        double[] largest = velocities.Largest();
        var pieces = new Patterns[(velocities.Rows + rows - 1) / rows];
        Cores.Split(pieces.Length, 1, (first, end) =>
        {
            for (int k = first; k < end; k++)
                pieces[k] = OfPiece(velocities, k * rows, Math.Min(rows, velocities.Rows - k * rows), largest);
        });
        return pieces;
    }

    /// <summary>Gram–Schmidt on the parameters' motions, taking each time the one that has most left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Patterns OfPiece(Velocities velocities, int first, int rows, double[] largest)
    {
        using var left = new Borrowed(largest.Length, rows);
        var (shares, count) = (new double[largest.Length], 0);
        var given = velocities.Slice(first, rows);
        for (int p = 0; p < shares.Length; p++)
        {
            var motion = left.Slice(p, 1);
            for (int row = 0; row < rows; row++)
                motion[row] = given[row * shares.Length + p];
            shares[p] = largest[p] > 0 ? Vectors.Norm(motion) / largest[p] : 0;
        }
        List<double> shapes = [], speeds = [];
        for (; count < shares.Length && shares.Max() > Tolerance; count++)
        {
            double[] shape = [.. left.Slice(Array.IndexOf(shares, shares.Max()), 1)];
            Vectors.Scale(shape, 1 / Vectors.Norm(shape));
            shapes.AddRange(shape);
            for (int p = 0; p < shares.Length; p++)
            {
                var motion = left.Slice(p, 1);
                speeds.Add(shares[p] <= Tolerance ? 0 : Vectors.Dot(shape, motion));
                if (speeds[^1] == 0)
                    continue;
                Vectors.AddTo(motion, -speeds[^1], shape);
                shares[p] = Vectors.Norm(motion) / largest[p];
            }
        }
        return new(first, new Matrix(count, rows, [.. shapes]).Transposed(), new Matrix(count, shares.Length, [.. speeds]));
    }
}
