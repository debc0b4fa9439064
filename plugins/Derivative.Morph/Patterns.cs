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
    private static Patterns OfPiece(Velocities velocities, int first, int rows, double[] largest)
    {
        var left = new Matrix(rows, velocities.Columns, [.. velocities.Slice(first, rows)]).Transposed();
        double ShareLeft(int p) => largest[p] > 0 ? Vectors.Norm(left.Row(p)) / largest[p] : 0;
        double[] shares = [.. Enumerable.Range(0, left.Rows).Select(ShareLeft)];
        List<double> shapes = [], speeds = [];
        int count = 0;
        for (; count < left.Rows && shares.Max() > Tolerance; count++)
        {
            double[] shape = [.. left.Row(Array.IndexOf(shares, shares.Max()))];
            Vectors.Scale(shape, 1 / Vectors.Norm(shape));
            shapes.AddRange(shape);
            for (int p = 0; p < left.Rows; p++)
            {
                speeds.Add(Vectors.Dot(shape, left.Row(p)));
                Vectors.AddTo(left.Row(p), -speeds[^1], shape);
                shares[p] = ShareLeft(p);
            }
        }
        return new(first, new Matrix(count, rows, [.. shapes]).Transposed(), new Matrix(count, left.Rows, [.. speeds]));
    }
}
