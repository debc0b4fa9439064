using System.Runtime.InteropServices;
using EitPlugin.Numerics;

namespace EitPlugin.Gmsh;

/// <summary>
/// How the client and the worker talk. A line on the worker's input starts a job, and a line on its output ends it.
/// The data go through files in the worker's folder, because a script can print whatever it likes. The worker exits on any failure.
/// </summary>
internal static class Wire
{
    public const string Open = "open", Value = "value", Survey = "survey", Mesh = "mesh", Library = "library", Done = "eit-worker: done";
    public const string RequestFile = "request", ReplyFile = "reply", ParameterFile = "parameters.geo";
    public const string SettingsFile = "worker.runtimeconfig.json", FaultsFile = "faults", WorkerArgument = "--eit-gmsh-worker";
    public const int NoLibraryExitCode = 77, NoRoomExitCode = 78;

    public static void Write(this BinaryWriter writer, ScriptFacts facts)
    {
        writer.Write(facts.GmshVersion);
        writer.Write(facts.Dimension);
        writer.Write(facts.Diagonal);
        writer.WriteArray(facts.Outside);
        writer.Write(facts.Topology);
    }

    public static ScriptFacts ReadFacts(this BinaryReader reader) =>
        new(reader.ReadString(), reader.ReadInt32(), reader.ReadDouble(), reader.ReadArray<int>(), reader.ReadString());

    public static void Write(this BinaryWriter writer, Loading loading)
    {
        writer.Write(loading.File!);
        writer.WriteEach(loading.Faults, writer.Write);
    }

    public static Loading ReadLoading(this BinaryReader reader) => new(reader.ReadString(), reader.ReadEach(reader.ReadString));

    public static void Write(this BinaryWriter writer, SizeField field)
    {
        writer.WriteArray([field.Largest, field.Growth, field.OnBends, field.Halvings]);
        writer.WriteEach(field.Curves, curve =>
        {
            writer.Write(curve.Size);
            writer.WriteArray(curve.Ends);
            writer.Write(curve.Growth ?? field.Growth);
        });
        writer.WriteEach(field.Shells, shell =>
            writer.WriteArray([shell.Size, shell.Centre.X, shell.Centre.Y, shell.Centre.Z, shell.Radius, shell.Upright ? 1 : 0, shell.Bottom, shell.Top]));
    }

    public static SizeField ReadSizeField(this BinaryReader reader)
    {
        double[] head = reader.ReadArray<double>();
        var curves = reader.ReadEach(() => new Curve(reader.ReadDouble(), reader.ReadArray<Point>()) { Growth = reader.ReadDouble() });
        var shells = reader.ReadEach(reader.ReadArray<double>).Select(s => new Shell(s[0], new(s[1], s[2], s[3]), s[4], s[5] != 0, s[6], s[7]));
        return new SizeField(head[0], head[1], curves, [.. shells]) { OnBends = head[2], Halvings = (int)head[3] };
    }

    public static void Write(this BinaryWriter writer, TaggedMesh mesh)
    {
        writer.WriteArray(mesh.Nodes);
        writer.WriteEach(mesh.Blocks, block =>
        {
            writer.WriteArray([block.Dimension, block.Entity, block.Elements.Width]);
            writer.WriteArray(block.Groups);
            writer.WriteArray(block.Elements.Indices);
        });
        writer.WriteEach(mesh.Names, name =>
        {
            writer.WriteArray([name.Key.Dimension, name.Key.Group]);
            writer.Write(name.Value);
        });
    }

    public static TaggedMesh ReadMesh(this BinaryReader reader)
    {
        var nodes = reader.ReadArray<Point>();
        var blocks = reader.ReadEach(() =>
        {
            int[] head = reader.ReadArray<int>();
            return new ElementBlock(head[0], head[1], reader.ReadArray<int>(), new Elements(head[2], reader.ReadArray<int>()));
        });
        var names = new Dictionary<(int, int), string>();
        for (int left = reader.ReadInt32(); left > 0; left--)
        {
            int[] key = reader.ReadArray<int>();
            names[(key[0], key[1])] = reader.ReadString();
        }
        return new TaggedMesh(nodes, blocks, names);
    }

    public static void WriteArray<T>(this BinaryWriter writer, T[] values) where T : struct
    {
        writer.Write(values.Length);
        writer.Write(MemoryMarshal.AsBytes(values.AsSpan()));
    }

    public static T[] ReadArray<T>(this BinaryReader reader) where T : struct
    {
        var values = new T[reader.ReadInt32()];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    private static void WriteEach<T>(this BinaryWriter writer, IReadOnlyCollection<T> items, Action<T> write)
    {
        writer.Write(items.Count);
        foreach (var item in items)
            write(item);
    }

    private static T[] ReadEach<T>(this BinaryReader reader, Func<T> read) => [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => read())];
}
