using System.IO.Compression;

namespace EitPlugin.Formats;

/// <summary>Tells the formats that hold named arrays apart by their first bytes.</summary>
internal static class ArrayFile
{
    /// <summary>What the file holds, or null when it is in none of these formats.</summary>
    public static Variable? Read(byte[] bytes, string path)
    {
        var start = bytes.AsSpan();
        var version = bytes.Length >= Matlab5.HeaderBytes ? start.Slice(Matlab5.HeaderBytes - 4, 4) : [];
        if (version is [0, 1, (byte)'I', (byte)'M'] or [1, 0, (byte)'M', (byte)'I'])
            return Matlab5.Read(bytes, path);
        if (version is [0, 2, (byte)'I', (byte)'M'] or [2, 0, (byte)'M', (byte)'I'])
            return Guarded(() => Matlab73.Read(bytes, path), path);
        if (NumPy.Matches(start))
            return NumPy.Read(bytes, path);
        if (start.StartsWith("PK\u0003\u0004"u8))
            return Guarded(() => Archive(bytes, path), path);
        if (start is [0xD0, 0xCF, 0x11, 0xE0, ..])
            return Guarded(() => Worksheet.ReadAll(bytes, path), path);
        if (Path.GetExtension(path).Equals(".mat", StringComparison.OrdinalIgnoreCase) && Matlab4.Matches(start))
            return Matlab4.Read(bytes, path);
        return OctaveText.Matches(start) ? OctaveText.Read(TextFile.Decode(bytes, path), path) : null;
    }

    public static void CheckDepth(int depth, string path)
    {
        if (depth > Limits.Nesting)
            throw new InputException($"{path}: structs and cells are nested past the limit of {Limits.Nesting} levels.");
    }

    /// <summary>Excel's workbooks and NumPy's .npz are both zip archives.</summary>
    private static StructArray Archive(byte[] bytes, string path)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.FileBytes)
            throw InputFile.TooLarge(path);
        if (archive.Entries.Any(entry => entry.FullName.StartsWith("xl/", StringComparison.OrdinalIgnoreCase)))
            return Worksheet.ReadAll(bytes, path);
        if (!archive.Entries.All(entry => entry.Name.EndsWith(".npy", StringComparison.Ordinal)))
            throw new InputException(
                $"{path}: this archive is neither an .xlsx workbook nor an .npz file. Unpack it, or save the table as .xlsx or .csv.");
        return new(archive.Entries.ToDictionary(entry => entry.FullName[..^".npy".Length], entry =>
        {
            using var stream = entry.Open();
            return NumPy.Read(InputFile.ReadAtMost(stream, entry.Length) ?? throw InputFile.TooLarge(path), $"{path}:{entry.Name}");
        }));
    }

    /// <summary>The libraries that read these formats throw whatever a damaged file happens to cause.</summary>
    private static Variable Guarded(Func<Variable> read, string path)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is not (InputException or FileNotFoundException or FileLoadException))
        {
            throw new InputException($"{path}: the file is damaged, or uses a feature that is not read here: {e.Message}", e);
        }
    }
}
