namespace EitPlugin.Numerics;

/// <summary>
/// Smoothed aggregation, after Vaněk, Mandel and Brezina (1996). Unknowns that are strongly joined make one coarse unknown, so none
/// straddles a jump in the conductivity. A step of Jacobi's method then rounds off the edges of these pieces.
/// </summary>
internal sealed class Aggregation
{
    private const int None = -1;

    /// <summary>Of the Jacobi step. From 0.7 to 0.9, the number of iterations hardly changes.</summary>
    private const double Damping = 0.8;

    private readonly int[] starts, columns, owners;
    private readonly double[] values, diagonal;
    private readonly Bond[] bonds;

    /// <summary>The sum of each row: its conductance to the ground.</summary>
    private readonly double[] leaks;
    private int count;

    /// <param name="matrix">Its rows nearly sum to zero, but for those at a ground.</param>
    /// <param name="diagonal">The matrix's.</param>
    /// <param name="threshold">The share of the diagonal that makes an entry strong.</param>
    public Aggregation(SparseMatrix matrix, double[] diagonal, double threshold)
    {
        (starts, columns, values, this.diagonal) = (matrix.RowStarts, matrix.Indices, matrix.Values, diagonal);
        (owners, bonds, leaks) = ([.. Enumerable.Repeat(None, matrix.Rows)], new Bond[values.Length], new double[matrix.Rows]);
        Cores.Split(matrix.Rows, LaneArray.Grain, (start, end) =>
        {
            for (int i = start; i < end; i++)
                for (int k = starts[i]; k < starts[i + 1]; k++)
                {
                    double pull = -values[k], least = threshold * diagonal[i];
                    leaks[i] -= pull;
                    bonds[k] = pull <= 0 ? Bond.None
                        : pull * pull > least * threshold * diagonal[columns[k]] ? Bond.Strong
                        : pull > least ? Bond.OneSided
                        : Bond.Weak;
                }
        });
    }

    /// <summary>How an entry pulls its row's unknown towards its column's. A one-sided bond is strong for the first alone.</summary>
    private enum Bond : byte
    {
        None,
        Weak,
        OneSided,
        Strong,
    }

    /// <summary>P, unknowns × coarse unknowns.</summary>
    public SparseMatrix Interpolation()
    {
        for (int i = 0; i < owners.Length; i++)
            if (owners[i] == None)
                TryToFound(i);
        int[] founded = [.. owners];
        for (int i = 0; i < owners.Length; i++)
            if (owners[i] == None && Strongest(i, Bond.Strong, founded) is not None and var neighbour)
                owners[i] = founded[neighbour];
        for (int i = 0; i < owners.Length; i++)
            if (owners[i] == None)
                Attach(i);
        return SparseProducts.ByRows(owners.Length, count, () => Smooth);
    }

    /// <summary>An unknown founds an aggregate with its strong neighbours, if all are still free.</summary>
    private void TryToFound(int i)
    {
        if (!bonds.AsSpan(starts[i]..starts[i + 1]).Contains(Bond.Strong) || Strongest(i, Bond.Strong, owners) != None)
            return;
        for (int k = starts[i]; k < starts[i + 1]; k++)
            if (bonds[k] == Bond.Strong)
                owners[columns[k]] = count;
        owners[i] = count++;
    }

    /// <summary>
    /// One with no strong neighbour follows whatever pulls it most, as a node under a good contact follows its electrode.
    /// If that is the ground, it needs no coarse unknown.
    /// </summary>
    private void Attach(int i)
    {
        int leader = Strongest(i, Bond.Weak, among: null);
        if (leader == None || leaks[i] > diagonal[i] / 2)
            return;
        if (owners[leader] == None)
            owners[leader] = count++;
        owners[i] = owners[leader];
    }

    /// <summary>The neighbour that pulls most, of those with at least some bond, and with an owner in a list if one is given.</summary>
    private int Strongest(int i, Bond least, int[]? among)
    {
        int best = None;
        for (int k = starts[i]; k < starts[i + 1]; k++)
            if (bonds[k] >= least && among?[columns[k]] != None && (best == None || values[k] < values[best]))
                best = k;
        return best == None ? None : columns[best];
    }

    /// <summary>Row i of P: the unknown moves towards the mean of those that matter to it, weighted by their pull.</summary>
    private void Smooth(int i, RowSum row)
    {
        double total = Math.Max(leaks[i], 0);
        for (int k = starts[i]; k < starts[i + 1]; k++)
            total -= bonds[k] >= Bond.OneSided ? values[k] : 0;
        double step = Damping / Math.Max(total, diagonal[i] / 2);
        if (owners[i] != None)
            row.Add(owners[i], 1 - step * total);
        for (int k = starts[i]; k < starts[i + 1]; k++)
            if (bonds[k] >= Bond.OneSided && owners[columns[k]] != None)
                row.Add(owners[columns[k]], -step * values[k]);
    }
}
