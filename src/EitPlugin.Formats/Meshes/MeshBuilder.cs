namespace EitPlugin.Formats;

/// <summary>Gathers the nodes and elements of a file in any format, in any order, and makes them a mesh of simplices.</summary>
internal sealed class MeshBuilder(string path, RunLog log)
{
    /// <summary>The numbers of the groups that a file only names start here, clear of those that it numbers.</summary>
    public const int FirstNamed = 1_000_001;

    private readonly List<Point> nodes = [];
    private readonly NodeTags nodeTags = new();
    private readonly Dictionary<(int Dimension, int Corners, int Entity, string Groups), Run> runs = [];
    private readonly List<(int Dimension, int[] Entities, int Group)> selections = [];
    private Run? last;
    private bool isCurved;

    public string Path => path;

    public RunLog Log => log;

    /// <summary>The variable or array that was asked for, as FILE:name.</summary>
    public string? Choice { get; init; }

    public Dictionary<(int Dimension, int Group), string> Names { get; } = [];

    /// <summary>The tag for the next node of a file that counts them from 0.</summary>
    public int NodeCount => nodes.Count;

    public InputException Refuse(string cause) => new($"{path}: {cause}");

    public int Expect(long count) =>
        count <= Limits.Nodes - nodes.Count ? (int)count : throw Refuse($"the mesh passes the limit of {Limits.Nodes} nodes.");

    public void AddNode(long tag, Point position)
    {
        Expect(1);
        if (!double.IsFinite(position.Length))
            throw Refuse($"node {tag} has no finite position.");
        if (!nodeTags.TryAdd(tag))
            throw Refuse($"node {tag} is given twice.");
        nodes.Add(position);
    }

    /// <summary>Tags from a file that stores them as numbers of any kind.</summary>
    public long[] Tags(ReadOnlySpan<double> numbers, long offset = 0) => Array.ConvertAll(numbers.ToArray(), number =>
        double.IsInteger(number) ? (long)number + offset : throw Refuse($"{number} stands where the number of a node belongs."));

    /// <summary>Adds an element with the one number that marks it, if it has one.</summary>
    public void Add(CellShape shape, ReadOnlySpan<long> tags, int? mark) =>
        Add(shape, tags, mark ?? 0, mark is { } group ? [group] : []);

    public void Add(CellShape shape, ReadOnlySpan<long> tags, int entity, int[] groups)
    {
        if (tags.Length < shape.Corners)
            throw Refuse($"one of its {shape.Plural} has only {tags.Length} nodes.");
        if (last is null || !ReferenceEquals(last.Shape, shape) || last.Entity != entity || !last.Groups.AsSpan().SequenceEqual(groups))
        {
            var key = (shape.Dimension, shape.Corners, entity, string.Join(' ', groups));
            last = runs.GetValueOrDefault(key) ?? (runs[key] = new Run(shape, entity, groups, []));
        }
        last.Tags.AddRange(tags[..shape.Corners]);
        isCurved |= tags.Length > shape.Corners;
    }

    /// <summary>The number of a new group.</summary>
    public int Name(int dimension, string name)
    {
        int group = FirstNamed + Names.Count;
        Names[(dimension, group)] = name;
        return group;
    }

    /// <summary>Makes a group of whole entities.</summary>
    public void Select(int dimension, int[] entities, string name) => selections.Add((dimension, entities, Name(dimension, name)));

    public TaggedMesh Finish()
    {
        Point[] positions = [.. nodes];
        ElementBlock[] blocks = [.. runs.Values.Select(run => Block(run, positions)).Where(block => block.Elements.Count > 0)];
        if (!blocks.Any(block => block.Dimension >= 2))
            throw Refuse("there are no triangles or tetrahedra. Gmsh saves only physical groups, so give the body one too.");
        if (runs.Values.Where(run => !run.Shape.IsSimplex).Select(run => run.Shape.Plural).Distinct().ToArray() is [_, ..] split)
            log.Note($"{path}: its {string.Join(" and ", split)} are split into simplices, on the same nodes.");
        var mesh = new TaggedMesh(positions, blocks, Names);
        if (isCurved)
            log.Note($"{path}: the elements are of a higher order; their corners are kept, and their edges made straight.");
        return isCurved ? WithoutUnusedNodes(mesh) : mesh;
    }

    private static TaggedMesh WithoutUnusedNodes(TaggedMesh mesh)
    {
        int[] used = [.. mesh.Blocks.SelectMany(block => block.Elements.Indices).Distinct().Order()];
        foreach (var block in mesh.Blocks)
            foreach (ref int corner in block.Elements.Indices.AsSpan())
                corner = Array.BinarySearch(used, corner);
        return mesh with { Nodes = Array.ConvertAll(used, node => mesh.Nodes[node]) };
    }

    private ElementBlock Block(Run run, Point[] positions)
    {
        var (shape, splitting) = (run.Shape, new Splitting(positions));
        var corners = new int[run.Tags.Count];
        for (int i = 0; i < corners.Length; i++)
            if ((corners[i] = nodeTags.IndexOf(run.Tags[i])) < 0)
                throw Refuse($"an element uses node {run.Tags[i]}, which the file does not give.");
        if (!shape.IsSimplex)
            corners = [.. corners.Chunk(shape.Corners).SelectMany(cell => splitting.Of(shape, cell)).SelectMany(simplex => simplex)];
        var selected = selections.Where(selection => selection.Dimension == shape.Dimension && selection.Entities.Contains(run.Entity));
        int[] groups = [.. run.Groups, .. selected.Select(selection => selection.Group)];
        return new ElementBlock(shape.Dimension, run.Entity, groups, new Elements(shape.Dimension + 1, corners));
    }

    private sealed record Run(CellShape Shape, int Entity, int[] Groups, List<long> Tags);
}
