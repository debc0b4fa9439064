using System.Runtime.CompilerServices;

namespace EitPlugin.Plugins;

/// <summary>The velocities of the nodes, whose parts are put side by side for only some rows at a time.</summary>
internal sealed class Velocities(IReadOnlyList<Matrix> parts)
{
    public int Rows => parts[0].Rows;

    public int Columns { get; } = parts.Sum(part => part.Columns);

    public ReadOnlySpan<double> Slice(int first, int count)
    {
        if (parts is [var only])
            return only.Slice(first, count);
        var joined = new double[count * Columns];
        for (int row = first, filled = 0; row < first + count; row++)
            for (int k = 0; k < parts.Count; filled += parts[k++].Columns)
                parts[k].Row(row).CopyTo(joined.AsSpan(filled));
        return joined;
    }

    /// <summary>Adds their products with the forces on some rows, from the first on, to a matrix of parameters × pairs.</summary>
    public void AddWork(Matrix work, int first, ReadOnlySpan<double> forces, int rows)
    {
        for (int k = 0, done = 0; k < parts.Count; done += parts[k++].Columns)
            Products.AddTransposedProduct(work.Slice(done, parts[k].Columns), parts[k].Slice(first, rows), forces, rows);
    }

    /// <summary>The largest magnitude in each column.</summary>
    public double[] Largest() => [.. parts.SelectMany(LargestOf)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] LargestOf(Matrix part)
    {
        var (largest, values) = (new double[part.Columns], part.Values);
        for (int first = 0; first < values.Length; first += largest.Length)
            for (int p = 0; p < largest.Length; p++)
                if (Math.Abs(values[first + p]) > largest[p])
                    largest[p] = Math.Abs(values[first + p]);
        return largest;
    }
}
