namespace EitPlugin.Formats;

/// <summary>The one place that opens users' files.</summary>
internal static class InputFile
{
    /// <summary>Told of each file before it is read, so that a batch's task knows what its result depends on.</summary>
    public static event Action<string>? Reading;

    public static byte[] ReadBytes(string path) => Read(path, file =>
    {
        if (!file.CanSeek || file.Length == 0)
            return ReadAtMost(file, Limits.FileBytes) ?? throw TooLarge(path);
        var bytes = file.Length <= Limits.FileBytes ? new byte[file.Length] : throw TooLarge(path);
        file.ReadExactly(bytes);
        return bytes;
    });

    /// <summary>So many bytes from an offset on, or fewer where the file ends. The file may have any size.</summary>
    public static byte[] ReadPart(string path, long offset, int count) => Read(path, file =>
    {
        var bytes = new byte[Math.Clamp(file.Length - offset, 0, count)];
        file.Position = offset;
        file.ReadExactly(bytes);
        return bytes;
    });

    /// <summary>All of a stream whose length is unknown, or null once it passes the limit.</summary>
    public static byte[]? ReadAtMost(Stream stream, long limit)
    {
        using var all = new MemoryStream();
        var buffer = new byte[1 << 14];
        for (int count; (count = stream.Read(buffer)) > 0; all.Write(buffer, 0, count))
            if (all.Length + count > limit)
                return null;
        return all.ToArray();
    }

    /// <summary>0 for what is missing, or no regular file.</summary>
    public static long LengthOf(string path) =>
        File.Exists(path) && (File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path)) is FileInfo { Exists: true } file
            ? file.Length
            : 0;

    public static InputException TooLarge(string path) =>
        new($"{path}: the contents pass the limit of {Limits.FileBytes >> 20} MiB. Save the part that is needed to a file of its own.");

    /// <summary>Refuses a table or an array past the limit, before it is allocated.</summary>
    public static int CheckCount(double numbers, string source) => numbers <= Limits.Numbers
        ? (int)numbers
        : throw new InputException($"{source}: {numbers:0} numbers pass the limit of {Limits.Numbers}.");

    public static T Read<T>(string path, Func<FileStream, T> read)
    {
        if (Directory.Exists(path))
            throw new InputException($"{path}: this is a folder, and a file is needed.");
        try
        {
            Reading?.Invoke(path);
            // Spreadsheet programs keep their files open for writing.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            return read(file);
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException($"{path}: there is no such file.", e);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: the file cannot be read: {e.Message}", e);
        }
    }
}
