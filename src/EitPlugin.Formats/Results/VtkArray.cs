using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security;
using EitPlugin.Numerics;

namespace EitPlugin.Formats;

/// <summary>A DataArray of VTK's XML files. It is compressed in blocks, on all cores, and may then be written into many files.</summary>
internal sealed class VtkArray
{
    private const int BlockLength = 1 << 17, MostBlocksPackedTightly = 4;

    private readonly string tag;
    private readonly byte[][] blocks;
    private readonly int[] header;

    private VtkArray(string type, string name, int components, int length, int itemBytes, Func<int, int, ReadOnlySpan<byte>> itemsBetween)
    {
        string shape = components > 1 ? $" NumberOfComponents=\"{components}\"" : "";
        tag = $"<DataArray type=\"{type}\" Name=\"{SecurityElement.Escape(name)}\"{shape} format=\"binary\">";
        blocks = new byte[(length + BlockLength - 1) / BlockLength][];
        int level = blocks.Length > MostBlocksPackedTightly ? 1 : 2;
        Cores.Split(blocks.Length, 1, (first, end) =>
        {
            for (int block = first; block < end; block++)
                blocks[block] = Zlib.Compress(itemsBetween(block * BlockLength, Math.Min(length, (block + 1) * BlockLength)), level);
        });
        // The number of blocks, the size of a block and of the last one, and the packed size of each.
        int last = length == 0 ? 0 : (length - 1) % BlockLength + 1;
        header = [blocks.Length, itemBytes * Math.Min(length, BlockLength), itemBytes * last, .. blocks.Select(block => block.Length)];
    }

    public static VtkArray Of(string name, double[] values) => Of("Float64", name, values);

    public static VtkArray Of(string name, Point[] vectors) => Of("Float64", name, vectors, components: 3);

    public static VtkArray Of(string name, int[] values) => Of("Int32", name, values);

    public static VtkArray Of(string name, byte[] values) => Of("UInt8", name, values);

    /// <summary>Where each cell ends among the corners, when all are of one size.</summary>
    public static VtkArray Offsets(Elements cells) => new("Int32", "offsets", 1, cells.Count, sizeof(int), (start, end) =>
    {
        var ends = new int[end - start];
        for (int cell = start; cell < end; cell++)
            ends[cell - start] = (cell + 1) * cells.Width;
        return MemoryMarshal.AsBytes(ends.AsSpan());
    });

    public void Write(Stream stream)
    {
        stream.Write(tag);
        Encode(stream, [MemoryMarshal.AsBytes(header.AsSpan()).ToArray()]);
        Encode(stream, blocks);
        stream.Write("</DataArray>\n");
    }

    private static VtkArray Of<T>(string type, string name, T[] values, int components = 1) where T : struct =>
        new(type, name, components, values.Length, Unsafe.SizeOf<T>(), (start, end) => MemoryMarshal.AsBytes(values.AsSpan(start..end)));

    /// <summary>The parts as one text in base64, which takes three bytes at a time.</summary>
    private static void Encode(Stream stream, byte[][] parts)
    {
        Span<byte> plain = stackalloc byte[3 << 10], text = stackalloc byte[4 << 10];
        int held = 0;
        foreach (byte[] part in parts)
            for (int start = 0, taken; start < part.Length; start += taken)
            {
                taken = Math.Min(part.Length - start, plain.Length - held);
                part.AsSpan(start, taken).CopyTo(plain[held..]);
                held = (held + taken) % plain.Length;
                if (held == 0)
                    Encode(stream, plain, text);
            }
        Encode(stream, plain[..held], text);
    }

    private static void Encode(Stream stream, ReadOnlySpan<byte> plain, Span<byte> text)
    {
        Base64.EncodeToUtf8(plain, text, out _, out int length);
        stream.Write(text[..length]);
    }
}
