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
    public static Patterns[] Of(Matrix velocities, int rows)
    {
        var largest = new double[velocities.Columns];
        for (int row = 0; row < velocities.Rows; row++)
            for (int p = 0; p < largest.Length; p++)
                largest[p] = Math.Max(largest[p], Math.Abs(velocities[row, p]));
        var pieces = new Patterns[(velocities.Rows + rows - 1) / rows];
        Cores.Split(pieces.Length, 1, (first, end) =>
        {
            for (int k = first; k < end; k++)
                pieces[k] = OfPiece(velocities, k * rows, Math.Min(rows, velocities.Rows - k * rows), largest);
        });
        return pieces;
    }

    /// <summary>Gram–Schmidt on the parameters' motions, taking each time the one that has most left.</summary>
    private static Patterns OfPiece(Matrix velocities, int first, int rows, double[] largest)
    {
        var left = new Matrix(rows, velocities.Columns, [.. velocities.Slice(first, rows)]).Transposed();
        double ShareLeft(int p) => largest[p] > 0 ? Vectors.Norm(left.Row(p)) / largest[p] : 0;
        List<double> shapes = [], speeds = [];
        int count = 0;
        while (count < left.Rows && Enumerable.Range(0, left.Rows).MaxBy(ShareLeft) is var pivot && ShareLeft(pivot) > Tolerance)
        {
            double[] shape = [.. left.Row(pivot)];
            Vectors.Scale(shape, 1 / Vectors.Norm(shape));
            for (int p = 0; p < left.Rows; p++)
            {
                speeds.Add(Vectors.Dot(shape, left.Row(p)));
                Vectors.AddTo(left.Row(p), -speeds[^1], shape);
            }
            shapes.AddRange(shape);
            count++;
        }
        return new(first, new Matrix(count, rows, [.. shapes]).Transposed(), new Matrix(count, left.Rows, [.. speeds]));
    }
}
