namespace EitPlugin.Formats;

/// <summary>Reads Gmsh's .msh files of versions 2.2, 4.0 and 4.1, in text or binary.</summary>
internal sealed class MshReader
{
    private readonly MeshScanner file;
    private readonly MeshBuilder mesh;
    private readonly Dictionary<(int Dimension, int Entity), int[]> groupsOf = [];
    private double version;

    private MshReader(MeshScanner file, MeshBuilder mesh) => (this.file, this.mesh) = (file, mesh);

    public static void Read(byte[] bytes, MeshBuilder mesh)
    {
        var reader = new MshReader(new MeshScanner(bytes, mesh.Path), mesh);
        reader.file.SkipTo("$MeshFormat");
        while (!reader.file.AtEnd)
            reader.Section();
    }

    private void Section()
    {
        string name = file.Word();
        if (!name.StartsWith('$'))
            throw file.Refuse($"{TextFile.Quote(name)} stands where a section should start.");
        string end = $"$End{name[1..]}";
        file.RestOfLine();
        Action read = name switch
        {
            "$MeshFormat" => Format,
            "$PhysicalNames" => Names,
            "$Entities" => Entities,
            "$Nodes" => version < 3 ? NodeList : NodeBlocks,
            "$Elements" => version < 3 ? ElementList : ElementBlocks,
            "$PartitionedEntities" => throw file.Refuse("the mesh is partitioned. Save it whole, after UnpartitionMesh."),
            _ => () => file.SkipTo(end),
        };
        read();
        if (file.Word() != end)
            throw file.Refuse($"{end} should stand here; the section holds more than it announces.");
    }

    private void Format()
    {
        version = file.Double();
        if (version is not (>= 2 and <= 2.2 or 4 or 4.1))
            throw file.Refuse($"version {version} is not known. Save the mesh as version 2.2 or 4.1.");
        (int binary, int sizeBytes) = (file.TextInt(), file.TextInt());
        if (binary == 1)
            file.BeginBinary(sizeBytes);
    }

    private void Names()
    {
        for (int count = file.CountLine(); count > 0; count--)
            mesh.Names[(file.TextInt(), file.TextInt())] = file.RestOfLine().Trim('"');
    }

    private void Entities()
    {
        int[] counts = [file.Count(), file.Count(), file.Count(), file.Count()];
        for (int dimension = 0; dimension <= 3; dimension++)
            for (int i = 0; i < counts[dimension]; i++)
            {
                int entity = file.Int();
                file.SkipDoubles(dimension == 0 && version > 4 ? 3 : 6);
                groupsOf[(dimension, entity)] = Groups(Ints(file.Count()));
                Ints(dimension > 0 ? file.Count() : 0);
            }
    }

    private void NodeList()
    {
        for (int count = mesh.Expect(file.CountLine()); count > 0; count--)
            mesh.AddNode(file.Int(), Position());
    }

    private void NodeBlocks()
    {
        var (blocks, nodes) = Totals();
        mesh.Expect(nodes);
        for (; blocks > 0; blocks--)
        {
            int dimension = BlockEntity().Dimension, parameters = file.Int() != 0 ? dimension : 0, count = mesh.Expect(file.Count());
            long[]? tags = version > 4 ? [.. Enumerable.Range(0, count).Select(_ => file.Size())] : null;
            for (int i = 0; i < count; i++)
            {
                mesh.AddNode(tags?[i] ?? file.Int(), Position());
                file.SkipDoubles(parameters);
            }
        }
    }

    /// <summary>Text names the type of each element; binary names it once for a run of them.</summary>
    private void ElementList()
    {
        var lists = new Dictionary<(int Type, int Entity), MshElementList>();
        (int Type, int Entity, MshElementList? List) last = default;
        for (int count = file.CountLine(), run = 0, type = 0, tagCount = 0; count > 0; count--, run--)
        {
            if (file.IsBinary && run <= 0)
                (type, run, tagCount) = (file.Int(), file.Int(), file.Int());
            file.Int();
            if (!file.IsBinary)
                (type, tagCount) = (file.Int(), file.Int());
            int tags = file.AsCount(tagCount), group = tags > 0 ? file.Int() : 0, entity = tags > 1 ? file.Int() : 0;
            for (; tags > 2; tags--)
                file.Int();
            if (last.List is null || last.Type != type || last.Entity != entity)
                last = (type, entity, lists.GetValueOrDefault((type, entity)) ?? (lists[(type, entity)] = new(Kind(type))));
            last.List.Read(file, group);
        }
        foreach (var ((_, entity), list) in lists)
            list.AddTo(mesh, entity, Groups);
    }

    private void ElementBlocks()
    {
        long Tag() => version > 4 ? file.Size() : file.Int();
        for (int blocks = Totals().Blocks; blocks > 0; blocks--)
        {
            var entity = BlockEntity();
            var (shape, width) = Kind(file.Int());
            int[] groups = groupsOf.GetValueOrDefault(entity, []);
            var tags = new long[1 + width];
            for (int count = file.Count(); count > 0; count--)
            {
                for (int i = 0; i < tags.Length; i++)
                    tags[i] = Tag();
                mesh.Add(shape, tags.AsSpan(1), entity.Entity, groups);
            }
        }
    }

    /// <summary>A group's sign only turns its elements over, and 0 is no group.</summary>
    private static int[] Groups(int[] tags) =>
        tags is [> 0] ? tags : [.. tags.Where(tag => tag is not (0 or int.MinValue)).Select(Math.Abs).Distinct()];

    /// <summary>The shape and the number of nodes of Gmsh's element types, up to order 3.</summary>
    private (CellShape Shape, int Width) Kind(int type) => type switch
    {
        15 => (CellShape.Vertex, 1),
        1 or 8 or 26 => (CellShape.Line, type switch { 1 => 2, 8 => 3, _ => 4 }),
        2 or 9 or 20 or 21 => (CellShape.Triangle, type switch { 2 => 3, 9 => 6, 20 => 9, _ => 10 }),
        3 or 16 or 10 or 36 => (CellShape.Quadrangle, type switch { 3 => 4, 16 => 8, 10 => 9, _ => 16 }),
        4 or 11 or 29 => (CellShape.Tetrahedron, type switch { 4 => 4, 11 => 10, _ => 20 }),
        5 or 17 or 12 or 92 => (CellShape.Hexahedron, type switch { 5 => 8, 17 => 20, 12 => 27, _ => 64 }),
        6 or 18 or 13 or 90 => (CellShape.Prism, type switch { 6 => 6, 18 => 15, 13 => 18, _ => 40 }),
        7 or 19 or 14 or 118 => (CellShape.Pyramid, type switch { 7 => 5, 19 => 13, 14 => 14, _ => 30 }),
        _ => throw file.Refuse($"the mesh has elements of type {type}, which are not read. Mesh it with an order of 1 or 2."),
    };

    private (int Blocks, long Entries) Totals()
    {
        var totals = (file.Count(), file.Size());
        if (version > 4)
            _ = (file.Size(), file.Size());
        return totals;
    }

    private (int Dimension, int Entity) BlockEntity()
    {
        (int first, int second) = (file.Int(), file.Int());
        return version > 4 ? (first, second) : (second, first);
    }

    private Point Position() => new(file.Double(), file.Double(), file.Double());

    private int[] Ints(int count)
    {
        var values = new int[count];
        for (int i = 0; i < count; i++)
            values[i] = file.Int();
        return values;
    }
}
