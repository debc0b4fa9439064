using System.IO.Compression;

namespace EitPlugin.Formats;

internal static class Zlib
{
    /// <summary>Level 1 has no entropy coding worth the name, but is quick. Those above 2 take far longer to gain a few per cent.</summary>
    public static byte[] Compress(ReadOnlySpan<byte> bytes, int level = 2)
    {
        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, new ZLibCompressionOptions { CompressionLevel = level }, leaveOpen: true))
            zlib.Write(bytes);
        return packed.ToArray();
    }
}
