namespace EitPlugin.Plugins;

/// <summary>
/// The system of elements that carry no current at a constant potential, with the last unknown as the ground. It is solved for
/// wᵢ = uᵢ − u(anchor of i), so uᵢ is the sum of w along the chain of its anchors. What the chains of all an element's unknowns
/// share is a constant there, and is left out exactly. See <see cref="Islands"/>.
/// </summary>
internal sealed class GroundedSystem
{
    private const int None = -1;

    private readonly int ground;
    private readonly AssemblyPattern assembly;

    /// <summary>
    /// Where each element of each set stands in the assembly, and how many links its longest chain has; null without anchors.
    /// </summary>
    private readonly (int Set, int Element, int Depth)[][]? places;

    /// <param name="unknowns">Their number, with the ground.</param>
    /// <param name="sets">The elements.</param>
    /// <param name="anchors">The anchor of each unknown; null if that is always the ground.</param>
    public GroundedSystem(int unknowns, IReadOnlyList<Elements> sets, int[]? anchors)
    {
        (ground, Anchors) = (unknowns - 1, anchors);
        List<Elements> assembled = [];
        if (anchors is null)
            assembled.AddRange(sets.Select(set => set with { Indices = Array.ConvertAll(set.Indices, i => i == ground ? None : i) }));
        else
            places = [.. sets.Select(set => Chained(set, anchors, assembled))];
        assembly = new AssemblyPattern(ground, assembled);
    }

    public int[]? Anchors { get; }

    public SparseMatrix Pattern => assembly.Pattern;

    public SparseMatrix NewMatrix() => assembly.NewMatrix();

    /// <summary>Adds the square matrix of one element.</summary>
    public void Add(SparseMatrix sum, int set, int element, ReadOnlySpan<double> entries)
    {
        var place = places?[set][element] ?? (set, element, Depth: 1);
        assembly.Add(sum, place.Set, place.Element, place.Depth == 1 ? entries : Tiled(entries, place.Depth));
    }

    /// <summary>Replaces each column of currents into the unknowns, without the ground, by their potentials.</summary>
    /// <param name="columns">Real or complex.</param>
    /// <param name="solve">Does the same for w, with the assembled matrix.</param>
    public void Solve(Matrix columns, Action<Matrix> solve)
    {
        int[] anchored = Anchors is null ? [] : [.. Enumerable.Range(0, ground).Where(i => Anchors[i] != ground)];
        foreach (int i in anchored)
            Vectors.AddTo(columns.Row(Anchors![i]), 1, columns.Row(i));
        solve(columns);
        foreach (int i in Enumerable.Reverse(anchored))
            Vectors.AddTo(columns.Row(i), 1, columns.Row(Anchors![i]));
    }

    /// <summary>Adds a set of the assembly for each depth of chains among the elements.</summary>
    private static (int, int, int)[] Chained(Elements set, int[] anchors, List<Elements> assembled)
    {
        var places = new (int, int, int)[set.Count];
        var links = Enumerable.Range(0, set.Count).Select(element => (Element: element, Links: Links(set[element], anchors)));
        foreach (var alike in links.GroupBy(entry => entry.Links.Count))
        {
            foreach (var (index, entry) in alike.Index())
                places[entry.Element] = (assembled.Count, index, alike.Key / set.Width);
            assembled.Add(new Elements(alike.Key, [.. alike.SelectMany(entry => entry.Links)]));
        }
        return places;
    }

    /// <summary>The first link of each unknown's chain, then the second of each, and so on, up to where they all meet.</summary>
    private static List<int> Links(ReadOnlySpan<int> unknowns, int[] anchors)
    {
        int meeting = unknowns[0];
        foreach (int unknown in unknowns)
            for (int link = unknown; link != meeting;)
                (link, meeting) = link < meeting ? (anchors[link], meeting) : (link, anchors[meeting]);

        List<int> links = [];
        for (int[] row = [.. unknowns]; Array.Exists(row, link => link != meeting);)
            for (int i = 0; i < row.Length; i++)
            {
                links.Add(row[i] == meeting ? None : row[i]);
                row[i] = row[i] == meeting ? meeting : anchors[row[i]];
            }
        return links;
    }

    /// <summary>A square matrix, repeated so many times across and down.</summary>
    private static double[] Tiled(ReadOnlySpan<double> entries, int times)
    {
        int size = (int)Math.Sqrt(entries.Length), width = size * times;
        var tiled = new double[width * width];
        for (int i = 0; i < width; i++)
            for (int j = 0; j < width; j++)
                tiled[i * width + j] = entries[i % size * size + j % size];
        return tiled;
    }
}
