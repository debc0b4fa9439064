using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EitPlugin.Formats;

/// <summary>A file of any size, of which only the block that was last asked for is in memory.</summary>
internal sealed class BinaryFile(string path)
{
    /// <summary>Small enough to stay off the heap for large objects, which is seldom collected.</summary>
    private const int BlockBytes = 80_000;

    private Block block = new(0, []);

    public string Path => path;

    public long Length { get; } = InputFile.LengthOf(path);

    public ByteReader At(long offset, int count, bool bigEndian = false)
    {
        var known = block;
        if (offset < 0 || count < 0 || offset + count > Length)
            throw Damaged($"it has {Length} bytes, and {offset + count} are needed");
        if (offset < known.Offset || offset + count > known.Offset + known.Bytes.Length)
            block = known = new(offset, InputFile.ReadPart(path, offset, Math.Max(count, BlockBytes)));
        return offset + count <= known.Offset + known.Bytes.Length
            ? new(known.Bytes.AsMemory((int)(offset - known.Offset), count), path, bigEndian)
            : throw new InputException($"{path}: the file became shorter while it was read.");
    }

    /// <summary>Little-endian numbers. Every frame comes through here, so they are converted directly.</summary>
    public double[] Numbers<T>(long offset, int count) where T : struct, INumberBase<T>
    {
        var stored = MemoryMarshal.Cast<byte, T>(At(offset, count * Unsafe.SizeOf<T>()).Rest);
        var numbers = new double[count];
        for (int n = 0; n < count; n++)
            numbers[n] = double.CreateTruncating(stored[n]);
        return numbers;
    }

    /// <summary>How many whole frames of one size follow an offset.</summary>
    public int CountFrames(long offset, int frameBytes, RunLog log)
    {
        var (frames, left) = Math.DivRem(Length - offset, frameBytes);
        if (frames <= 0)
            throw Damaged($"it holds no whole frame of {frameBytes} bytes");
        if (left > 0)
            NoteBreak(frames, log);
        return InputFile.CheckCount(frames, path);
    }

    public void NoteBreak(long frames, RunLog log) =>
        log.Note($"{path}: the recording is cut short, and breaks off within frame {frames + 1}. Its {frames} whole frames are read.");

    public InputException Damaged(string cause) => new($"{path}: the file is damaged or cut short: {cause}.");

    private sealed record Block(long Offset, byte[] Bytes);
}
