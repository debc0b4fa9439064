namespace EitPlugin.Numerics;

/// <summary>The entries of a matrix that is a sum of small element matrices, and where each element's entries go.</summary>
public sealed class AssemblyPattern
{
    /// <summary>The rows that are worth a thread.</summary>
    private const int Grain = 4000;

    private readonly int[] entryCounts;
    private readonly int[][] slots;

    /// <summary>Finds the pattern, which always includes the diagonal.</summary>
    /// <param name="size">The number of unknowns.</param>
    /// <param name="sets">Elements, as lists of the unknowns that they couple. A negative unknown is left out.</param>
    public AssemblyPattern(int size, params IReadOnlyList<Elements> sets)
    {
        entryCounts = [.. sets.Select(set => set.Width * set.Width)];
        slots = [.. sets.Select(set => new int[checked(set.Indices.Length * set.Width)])];
        var uses = sets.Select(set => new Incidence(size + 1, Array.ConvertAll(set.Indices, i => i < 0 ? size : i))).ToArray();
        var starts = new int[size + 1];
        var runs = new SortedList<int, List<int>>();
        Cores.Split(size, Grain, (first, end) =>
        {
            var (indices, marks) = (new List<int>(), new int[size]);
            for (int row = first; row < end; row++)
            {
                int start = indices.Count;
                indices.Add(row);
                marks[row] = row + 1;
                for (int s = 0; s < uses.Length; s++)
                    AddColumns(sets[s], uses[s][row], marks, row + 1, indices);
                indices.Sort(start, indices.Count - start, null);
                starts[row + 1] = indices.Count - start;
            }
            lock (runs)
                runs[first] = indices;
        });
        for (int row = 0; row < size; row++)
            starts[row + 1] += starts[row];
        Pattern = new SparseMatrix(size, starts, new int[starts[size]], []);
        foreach (var (first, indices) in runs)
            indices.CopyTo(Pattern.Indices, starts[first]);
        Cores.Split(size, Grain, (first, end) =>
        {
            var slotOf = new int[size];
            for (int row = first; row < end; row++)
            {
                for (int slot = starts[row]; slot < starts[row + 1]; slot++)
                    slotOf[Pattern.Indices[slot]] = slot;
                for (int s = 0; s < uses.Length; s++)
                    RecordSlots(sets[s], uses[s][row], slotOf, slots[s]);
            }
        });
    }

    /// <summary>The entries, without values.</summary>
    public SparseMatrix Pattern { get; }

    /// <summary>A matrix of zeros with these entries.</summary>
    public SparseMatrix NewMatrix() => Pattern with { Values = new double[Pattern.Indices.Length] };

    /// <summary>Adds the square matrix of one element of one set, given row after row.</summary>
    public void Add(SparseMatrix sum, int set, int element, ReadOnlySpan<double> entries)
    {
        var places = slots[set].AsSpan(element * entryCounts[set], entryCounts[set]);
        double[] values = sum.Values;
        for (int k = 0; k < places.Length; k++)
            if (places[k] > 0)
                values[places[k] - 1] += entries[k];
    }

    private static void AddColumns(Elements set, ReadOnlySpan<int> places, int[] marks, int mark, List<int> indices)
    {
        foreach (int place in places)
            foreach (int column in set[place / set.Width])
                if (column >= 0 && marks[column] != mark)
                {
                    marks[column] = mark;
                    indices.Add(column);
                }
    }

    // Slots count from 1, so that 0 marks an entry that is left out.
    private static void RecordSlots(Elements set, ReadOnlySpan<int> places, int[] slotOf, int[] slots)
    {
        foreach (int place in places)
        {
            var columns = set[place / set.Width];
            for (int j = 0; j < columns.Length; j++)
                slots[place * set.Width + j] = columns[j] < 0 ? 0 : slotOf[columns[j]] + 1;
        }
    }
}
