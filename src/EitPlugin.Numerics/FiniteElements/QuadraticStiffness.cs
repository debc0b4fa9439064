namespace EitPlugin.Numerics;

/// <summary>
/// A quadratic cell's stiffness is the same combination of the linear one's entries on every cell, for any tensor.
/// Both lack the row and column of one corner here, since the shape functions sum to 1.
/// </summary>
internal sealed class QuadraticStiffness
{
    private static readonly Point[] Axes = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];

    /// <summary>For each corner, the linear entries × the quadratic ones.</summary>
    private readonly Matrix[] tables;

    public QuadraticStiffness(int dimension)
    {
        var element = new LagrangeElement(dimension, order: 2);
        Length = ((element.Size - 1) * (element.Size - 1) + Combinations.Stride - 1) / Combinations.Stride * Combinations.Stride;
        tables = new Matrix[dimension + 1];
        for (int corner = 0; corner <= dimension; corner++)
            tables[corner] = Without(corner, element, dimension);
    }

    /// <summary>The room that the quadratic entries need.</summary>
    public int Length { get; }

    /// <summary>Fills them in, row after row.</summary>
    public void From(ReadOnlySpan<double> linear, int corner, Span<double> entries)
    {
        entries.Clear();
        Combinations.AddTo(entries, linear, tables[corner].Values);
    }

    /// <summary>If the other corners' ∇λ are the axes, then each ∇φ lists its shares of them.</summary>
    private Matrix Without(int corner, LagrangeElement element, int dimension)
    {
        Point[] barycentric = [.. Axes[..corner], new(-1, -1, 2 - dimension), .. Axes[corner..dimension]], all = new Point[element.Size];
        var table = new Matrix(dimension * dimension, Length);
        for (int q = 0; q < element.Points; q++)
        {
            element.Gradients(q, barycentric, all);
            Point[] shares = [.. all[..corner], .. all[(corner + 1)..]];
            for (int linear = 0; linear < table.Rows; linear++)
                for (int entry = 0; entry < shares.Length * shares.Length; entry++)
                {
                    var (row, column) = (shares[entry / shares.Length], shares[entry % shares.Length]);
                    table[linear, entry] += row[linear / dimension] * column[linear % dimension] / element.Points;
                }
        }
        return table;
    }
}
