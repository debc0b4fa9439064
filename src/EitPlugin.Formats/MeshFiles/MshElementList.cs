using System.Runtime.InteropServices;

namespace EitPlugin.Formats;

/// <summary>The elements of one type and one entity in a .msh file of version 2, where each of an element's groups lists it anew.</summary>
internal sealed class MshElementList((CellShape Shape, int Width) kind)
{
    private readonly List<int> nodes = [], groups = [];

    public void Read(MeshScanner file, int group)
    {
        groups.Add(group);
        for (int k = 0; k < kind.Width; k++)
            nodes.Add(file.Int());
    }

    /// <summary>Adds each element once, with all its groups.</summary>
    /// <param name="mesh">What they are added to.</param>
    /// <param name="entity">Theirs.</param>
    /// <param name="groupsOf">The groups that some tags stand for.</param>
    public void AddTo(MeshBuilder mesh, int entity, Func<int[], int[]> groupsOf)
    {
        var tags = new long[kind.Width];
        void Add(int element, int[] own)
        {
            var given = NodesOf(element);
            for (int k = 0; k < tags.Length; k++)
                tags[k] = given[k];
            mesh.Add(kind.Shape, tags, entity, own);
        }
        // Most of a large file is solids of one group each, which need no search.
        if (kind.Shape.Dimension == 3 && !CollectionsMarshal.AsSpan(groups).ContainsAnyExcept(groups[0]))
        {
            int[] shared = groupsOf([groups[0]]);
            for (int element = 0; element < groups.Count; element++)
                Add(element, shared);
            return;
        }
        foreach (var (element, own) in Merged())
            Add(element, groupsOf(own));
    }

    private Span<int> NodesOf(int element) => CollectionsMarshal.AsSpan(nodes).Slice(element * kind.Width, kind.Width);

    /// <summary>The first listing of each element, with the tags of them all.</summary>
    private IEnumerable<(int Element, int[] Tags)> Merged()
    {
        var alone = groups.Distinct().ToDictionary(group => group, group => new[] { group });
        var listed = new Dictionary<int, int[]>(groups.Count,
            EqualityComparer<int>.Create((a, b) => NodesOf(a).SequenceEqual(NodesOf(b)), HashOf));
        for (int element = 0; element < groups.Count; element++)
        {
            ref int[]? tags = ref CollectionsMarshal.GetValueRefOrAddDefault(listed, element, out _);
            tags = tags is null ? alone[groups[element]] : [.. tags, groups[element]];
        }
        return listed.Select(entry => (entry.Key, entry.Value));
    }

    private int HashOf(int element)
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(NodesOf(element)));
        return hash.ToHashCode();
    }
}
