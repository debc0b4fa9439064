namespace EitPlugin.Formats;

/// <summary>Gathers the nodes and simplices of a .msh file, whatever its version, into a mesh.</summary>
internal sealed class MshContents(MshScanner file)
{
    private readonly List<Point> nodes = [];
    private readonly Dictionary<long, int> indexOf = [];
    private readonly List<ElementBlock> blocks = [];
    private readonly Dictionary<(int Dimension, int Entity, (int, int, int, int) Corners), int[]> listed = [];
    private readonly HashSet<int> curvingNodes = [];

    public Dictionary<(int Dimension, int Group), string> Names { get; } = [];

    public int Expect(long count) =>
        count <= Limits.Nodes - nodes.Count ? (int)count : throw file.Refuse($"the mesh passes the limit of {Limits.Nodes} nodes.");

    public void AddNode(long tag, Point position)
    {
        if (!double.IsFinite(position.Length))
            throw file.Refuse($"node {tag} has no finite position.");
        if (!indexOf.TryAdd(tag, nodes.Count))
            throw file.Refuse($"node {tag} is given twice.");
        nodes.Add(position);
    }

    /// <summary>Reads elements of one entity, each a tag of its own and those of its nodes.</summary>
    public void AddBlock(int type, int entity, int[] groups, int count, Func<long> tag)
    {
        var (dimension, width) = Simplex(type);
        var corners = new List<int>();
        for (int i = 0; i < count; i++)
        {
            tag();
            corners.AddRange(Corners(dimension, width, tag));
        }
        if (count > 0)
            blocks.Add(new(dimension, entity, Groups(groups), new(dimension + 1, [.. corners])));
    }

    /// <summary>Reads an element of version 2, which lists it anew for each of its groups.</summary>
    public void AddListed(int type, int group, int entity, Func<long> tag)
    {
        var (dimension, width) = Simplex(type);
        int[] corners = Corners(dimension, width, tag);
        Array.Resize(ref corners, 4);
        var key = (dimension, entity, (corners[0], corners[1], corners[2], corners[3]));
        listed[key] = [.. listed.GetValueOrDefault(key, []), group];
    }

    public TaggedMesh Finish(string path, RunLog? log)
    {
        foreach (var block in listed.GroupBy(element => (element.Key.Dimension, element.Key.Entity, Groups: string.Join(' ', element.Value))))
        {
            int width = block.Key.Dimension + 1;
            var corners = block.Select(element => element.Key.Corners).SelectMany(c => new[] { c.Item1, c.Item2, c.Item3, c.Item4 }[..width]);
            blocks.Add(new(block.Key.Dimension, block.Key.Entity, Groups(block.First().Value), new(width, [.. corners])));
        }
        if (!blocks.Exists(block => block.Dimension >= 2))
            throw new InputException(
                $"{path}: there are no triangles or tetrahedra. Gmsh saves only physical groups, so give the body one too.");
        if (curvingNodes.Count > 0)
        {
            log?.Note($"{path}: the elements are of a higher order; their corners are kept, and their edges made straight.");
            DropCurvingNodes();
        }
        return new([.. nodes], blocks, Names);
    }

    /// <summary>A group's sign only turns its elements over, and 0 is no group.</summary>
    private static int[] Groups(int[] tags) => [.. tags.Where(tag => tag is not (0 or int.MinValue)).Select(Math.Abs).Distinct()];

    private int[] Corners(int dimension, int width, Func<long> tag)
    {
        var corners = new int[dimension + 1];
        for (int i = 0; i < width; i++)
        {
            long node = tag();
            if (!indexOf.TryGetValue(node, out int index))
                throw file.Refuse($"an element uses node {node}, which the file does not give.");
            if (i <= dimension)
                corners[i] = index;
            else
                curvingNodes.Add(index);
        }
        return corners;
    }

    private void DropCurvingNodes()
    {
        curvingNodes.ExceptWith(blocks.SelectMany(block => block.Elements.Indices));
        var moved = new int[nodes.Count];
        int kept = 0;
        for (int i = 0; i < moved.Length; i++)
            if (!curvingNodes.Contains(i))
                nodes[moved[i] = kept++] = nodes[i];
        nodes.RemoveRange(kept, nodes.Count - kept);
        foreach (var block in blocks)
            foreach (ref int corner in block.Elements.Indices.AsSpan())
                corner = moved[corner];
    }

    /// <summary>The dimension and the number of nodes of Gmsh's element types, up to order 3.</summary>
    private (int Dimension, int Width) Simplex(int type) => type switch
    {
        15 => (0, 1),
        1 => (1, 2),
        8 => (1, 3),
        26 => (1, 4),
        2 => (2, 3),
        9 => (2, 6),
        20 => (2, 9),
        21 => (2, 10),
        4 => (3, 4),
        11 => (3, 10),
        29 => (3, 20),
        _ => throw file.Refuse(
            $"the mesh has {OtherShape(type)}, but only triangles and tetrahedra up to order 3 are read. Mesh it without Recombine."),
    };

    private static string OtherShape(int type) => type switch
    {
        3 or 10 or 16 => "quadrangles",
        5 or 12 or 17 => "hexahedra",
        6 or 13 or 18 => "prisms",
        7 or 14 or 19 => "pyramids",
        _ => $"elements of type {type}",
    };
}
