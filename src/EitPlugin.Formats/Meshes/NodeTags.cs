namespace EitPlugin.Formats;

/// <summary>The tags that a file gives its nodes. Most files count them up, and then no table is needed.</summary>
internal sealed class NodeTags
{
    private readonly Dictionary<long, int> others = [];

    /// <summary>The first tag, and how many have followed it in order.</summary>
    private long first;
    private int counted;

    /// <summary>Tags the next node; false if the tag is taken.</summary>
    public bool TryAdd(long tag)
    {
        if (counted == 0)
            first = tag;
        if (others.Count > 0 || tag != first + counted)
            return IndexOf(tag) < 0 && others.TryAdd(tag, counted + others.Count);
        counted++;
        return true;
    }

    /// <summary>The node with a tag, or −1.</summary>
    public int IndexOf(long tag) => (ulong)(tag - first) < (ulong)counted ? (int)(tag - first) : others.GetValueOrDefault(tag, -1);
}
