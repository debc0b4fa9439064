using System.IO.Compression;
using System.Runtime.InteropServices;

namespace EitPlugin.Formats;

internal static class Zlib
{
    /// <summary>Level 2: level 1 has no entropy coding worth the name, and higher ones take far longer to gain a few per cent.</summary>
    public static ReadOnlySpan<byte> Compress<T>(ReadOnlySpan<T> values) where T : struct
    {
        var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, new ZLibCompressionOptions { CompressionLevel = 2 }, leaveOpen: true))
            zlib.Write(MemoryMarshal.AsBytes(values));
        return packed.GetBuffer().AsSpan(0, (int)packed.Length);
    }
}
