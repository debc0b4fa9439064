using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EitPlugin.Formats;

/// <summary>The lines of a .msh file of version 2.2. Headings are always text, and the records between them may be binary.</summary>
internal sealed class MshRecords(Stream stream, bool isBinary)
{
    private const int LongestRecord = 128;

    /// <summary>Gmsh's types of the point, line, triangle and tetrahedron.</summary>
    private static readonly int[] Types = [15, 1, 2, 4];

    private readonly byte[] buffer = new byte[1 << 16];
    private int used, elements;

    public void Format() =>
        Line(isBinary ? "$MeshFormat\n2.2 1 8\n\u0001\0\0\0\n$EndMeshFormat" : "$MeshFormat\n2.2 0 8\n$EndMeshFormat");

    public void Line(string text)
    {
        Flush();
        stream.Write(text + "\n");
    }

    /// <summary>Closes a section of records.</summary>
    public void End(string section) => Line($"{(isBinary ? "\n" : "")}$End{section}");

    /// <summary>A node's position, or its value in a view.</summary>
    public void Node(int node, params ReadOnlySpan<double> values)
    {
        Add(node + 1);
        foreach (double value in values)
            Add(value);
        EndRecord();
    }

    /// <summary>Announces elements of one width. Binary names their type and the number of their tags once, and text on every line.</summary>
    public void BeginElements(int width, int count)
    {
        if (!isBinary || count == 0)
            return;
        Add(Types[width - 1]);
        Add(count);
        Add(2);
        EndRecord();
    }

    public void Element(int group, int entity, ReadOnlySpan<int> corners)
    {
        Add(++elements);
        if (!isBinary)
        {
            Add(Types[corners.Length - 1]);
            Add(2);
        }
        Add(group);
        Add(entity);
        foreach (int corner in corners)
            Add(corner + 1);
        EndRecord();
    }

    private void Add<T>(T number) where T : unmanaged, IUtf8SpanFormattable
    {
        if (isBinary)
        {
            MemoryMarshal.Write(buffer.AsSpan(used), number);
            used += Unsafe.SizeOf<T>();
            return;
        }
        number.TryFormat(buffer.AsSpan(used), out int length, default, CultureInfo.InvariantCulture);
        used += length;
        buffer[used++] = (byte)' ';
    }

    private void EndRecord()
    {
        if (!isBinary)
            buffer[used - 1] = (byte)'\n';
        if (used > buffer.Length - LongestRecord)
            Flush();
    }

    private void Flush()
    {
        stream.Write(buffer, 0, used);
        used = 0;
    }
}
