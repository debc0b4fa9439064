using System.Text;

namespace EitPlugin.Formats;

/// <summary>Reads Gmsh's .msh files of versions 2.2, 4.0 and 4.1, in text or binary.</summary>
internal sealed class MshReader
{
    private readonly MshScanner file;
    private readonly MshContents mesh;
    private readonly Dictionary<(int Dimension, int Entity), int[]> groupsOf = [];
    private double version;

    private MshReader(MshScanner file) => (this.file, mesh) = (file, new MshContents(file));

    public static TaggedMesh Read(string path, RunLog? log = null)
    {
        byte[] bytes = InputFile.ReadBytes(path);
        // An editor may have saved a text file with a byte-order mark, or with old line ends.
        if (bytes is [0xEF or 0xFE or 0xFF or 0, ..] or [_, 0, ..] || !bytes.Contains((byte)'\n'))
            bytes = Encoding.UTF8.GetBytes(TextFile.Decode(bytes, path));
        if (bytes.AsSpan().IndexOf("$MeshFormat"u8) < 0)
            throw new InputException($"{path}: this is not a Gmsh mesh of version 2.2, 4.0 or 4.1: it has no $MeshFormat.");
        var reader = new MshReader(new MshScanner(bytes, path));
        reader.file.SkipTo("$MeshFormat");
        while (!reader.file.AtEnd)
            reader.Section();
        return reader.mesh.Finish(path, log);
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
                groupsOf[(dimension, entity)] = Ints(file.Count());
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
        Func<long> tag = () => file.Int();
        for (int count = file.CountLine(), run = 0, type = 0, tagCount = 0; count > 0; count--, run--)
        {
            if (file.IsBinary && run <= 0)
                (type, run, tagCount) = (file.Int(), file.Int(), file.Int());
            file.Int();
            if (!file.IsBinary)
                (type, tagCount) = (file.Int(), file.Int());
            int[] tags = Ints(file.AsCount(tagCount));
            mesh.AddListed(type, group: tags.ElementAtOrDefault(0), entity: tags.ElementAtOrDefault(1), tag);
        }
    }

    private void ElementBlocks()
    {
        Func<long> tag = version > 4 ? file.Size : () => file.Int();
        for (int blocks = Totals().Blocks; blocks > 0; blocks--)
        {
            var entity = BlockEntity();
            mesh.AddBlock(file.Int(), entity.Entity, groupsOf.GetValueOrDefault(entity, []), file.Count(), tag);
        }
    }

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
