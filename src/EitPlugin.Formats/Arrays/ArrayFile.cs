namespace EitPlugin.Formats;

/// <summary>Tells the formats of arrays apart by their first bytes.</summary>
internal static class ArrayFile
{
    /// <summary>What the file holds, or null when it is in none of these formats.</summary>
    public static Variable? Read(byte[] bytes, string path)
    {
        var version = bytes.Length >= Matlab5.HeaderBytes ? bytes.AsSpan(Matlab5.HeaderBytes - 4, 4) : [];
        if (version.SequenceEqual("\0\u0001IM"u8) || version.SequenceEqual("\u0001\0MI"u8))
            return Matlab5.Read(bytes, path);
        return null;
    }

    public static void CheckDepth(int depth, string path)
    {
        if (depth > Limits.Nesting)
            throw new InputException($"{path}: structs and cells are nested past the limit of {Limits.Nesting} levels.");
    }
}
