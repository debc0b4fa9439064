namespace EitPlugin.Geometry;

/// <summary>Items that are joined into connected parts, one pair at a time.</summary>
internal sealed class Components(int count)
{
    private readonly int[] parents = [.. Enumerable.Range(0, count)];

    public void Join(int a, int b) => parents[Root(a)] = Root(b);

    public void Join(ReadOnlySpan<int> items)
    {
        int root = Root(items[0]);
        foreach (int item in items[1..])
        {
            // The lower root stays, which keeps the trees flat.
            int other = Root(item);
            root = parents[Math.Max(root, other)] = Math.Min(root, other);
        }
    }

    /// <summary>The part of each item, numbered from 0.</summary>
    public int[] Labels()
    {
        var numbers = new Dictionary<int, int>();
        return [.. Enumerable.Range(0, parents.Length).Select(Root).Select(root => numbers.TryAdd(root, numbers.Count) ? numbers.Count - 1 : numbers[root])];
    }

    private int Root(int item)
    {
        while (parents[item] != item)
            item = parents[item] = parents[parents[item]];
        return item;
    }
}
