using System.Buffers.Text;
using System.Runtime.InteropServices;
using System.Security;
using System.Text;

namespace EitPlugin.Formats;

/// <summary>The parts that VTK's XML files share. Arrays are inline, in base64 with zlib.</summary>
internal static class VtkXml
{
    public static void Begin(Stream stream, string type, string counts) => stream.Write(
        $"""
        <?xml version="1.0"?>
        <VTKFile type="{type}" version="1.0" byte_order="LittleEndian" header_type="UInt32" compressor="vtkZLibDataCompressor">
        <{type}>
        <Piece {counts}>

        """);

    public static void End(Stream stream, string type) => stream.Write($"</Piece>\n</{type}>\n</VTKFile>\n");

    public static void Write(this Stream stream, string text) => stream.Write(Encoding.UTF8.GetBytes(text));

    public static void Points(Stream stream, ReadOnlySpan<Point> points)
    {
        stream.Write("<Points>\n");
        Array(stream, "Points", points);
        stream.Write("</Points>\n");
    }

    /// <summary>The corners of cells that are all of one size.</summary>
    public static void Cells(Stream stream, Elements cells)
    {
        var ends = new int[cells.Count];
        for (int i = 0; i < ends.Length; i++)
            ends[i] = (i + 1) * cells.Width;
        Array(stream, "connectivity", cells.Indices);
        Array(stream, "offsets", ends);
    }

    public static void Array(Stream stream, string name, double[] values) => Array(stream, "Float64", name, MemoryMarshal.AsBytes(values.AsSpan()));

    public static void Array(Stream stream, string name, ReadOnlySpan<Point> vectors) =>
        Array(stream, "Float64", name, MemoryMarshal.AsBytes(vectors), components: 3);

    public static void Array(Stream stream, string name, int[] values) => Array(stream, "Int32", name, MemoryMarshal.AsBytes(values.AsSpan()));

    public static void Array(Stream stream, string type, string name, ReadOnlySpan<byte> bytes, int components = 1)
    {
        string shape = components > 1 ? $" NumberOfComponents=\"{components}\"" : "";
        stream.Write($"<DataArray type=\"{type}\" Name=\"{SecurityElement.Escape(name)}\"{shape} format=\"binary\">");
        ReadOnlySpan<byte> packed = bytes.IsEmpty ? [] : Zlib.Compress(bytes);
        // The number of blocks, the size of a block and of the last one, and the packed size of each.
        ReadOnlySpan<int> header = bytes.IsEmpty ? [0, 0, 0] : [1, bytes.Length, bytes.Length, packed.Length];
        Encode(stream, MemoryMarshal.AsBytes(header));
        Encode(stream, packed);
        stream.Write("</DataArray>\n");
    }

    private static void Encode(Stream stream, ReadOnlySpan<byte> bytes)
    {
        var text = new byte[Base64.GetMaxEncodedToUtf8Length(bytes.Length)];
        Base64.EncodeToUtf8(bytes, text, out _, out int length);
        stream.Write(text, 0, length);
    }
}
