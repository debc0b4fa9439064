using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace EitPlugin.Analyses;

/// <summary>
/// Rows of numbers: the first in memory, and the rest in a temporary file that goes when the spool or the process does.
/// Once all are added, any number of threads may read.
/// </summary>
/// <param name="heldBytes">The memory that it may take.</param>
[SuppressMessage("Design", "CA1001", Justification = "A result has no end of life. The handle closes itself when it is collected.")]
internal sealed class Spool(long heldBytes = 32 << 20)
{
    private readonly List<double[]> held = [];

    /// <summary>Where each row in the file begins, and the last one ends.</summary>
    private readonly List<long> offsets = [0];
    private SafeFileHandle? file;
    private long bytes;

    public double[] this[int index]
    {
        get
        {
            if (index < held.Count)
                return [.. held[index]];
            var (start, end) = (offsets[index - held.Count], offsets[index - held.Count + 1]);
            var row = new double[(end - start) / sizeof(double)];
            return RandomAccess.Read(file!, MemoryMarshal.AsBytes(row.AsSpan()), start) == end - start
                ? row
                : throw new IOException("The temporary file of the result was cut short.");
        }
    }

    public void Add(double[] row)
    {
        bytes += sizeof(double) * row.Length;
        if (bytes <= heldBytes)
        {
            held.Add(row);
            return;
        }
        try
        {
            RandomAccess.Write(file ??= Open(), MemoryMarshal.AsBytes(row.AsSpan()), offsets[^1]);
            offsets.Add(offsets[^1] + sizeof(double) * row.Length);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{Path.GetTempPath()}: a long series or stack is kept here, and cannot be: {failure.Message} " +
                "Set TMPDIR (on Windows, TMP) to a folder with room.", failure);
        }
    }

    private static SafeFileHandle Open()
    {
        string path = Path.GetTempFileName();
        // Windows deletes such a file even after a kill. Elsewhere it can lose its name at once.
        var options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
        var handle = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, options);
        if (!OperatingSystem.IsWindows())
            File.Delete(path);
        return handle;
    }
}
