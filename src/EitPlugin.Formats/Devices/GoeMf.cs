namespace EitPlugin.Formats;

/// <summary>
/// The .get files of the Goe-MF II and Viasys devices. A frame is 256 floats: 208 adjacent readings without sign in rotating order,
/// then the current of each of the 16 drives, their voltages and an auxiliary input.
/// </summary>
internal static class GoeMf
{
    public const int Electrodes = 16;

    private const int FrameNumbers = 256, Readings = 208;
    private const double AmperesPerUnit = 0.00512;

    public static bool Matches(string path) => Path.GetExtension(path).Equals(".get", StringComparison.OrdinalIgnoreCase);

    /// <summary>A row for each frame, as it is stored.</summary>
    public static Matrix ReadFrames(string path, RunLog log)
    {
        var file = new ByteReader(InputFile.ReadBytes(path), path);
        var (frames, left) = Math.DivRem(file.Remaining, FrameNumbers * sizeof(float));
        if (frames == 0)
            throw file.Damaged($"a frame takes {FrameNumbers * sizeof(float)} bytes");
        if (left > 0)
            log.Warn($"{path}: the recording breaks off within frame {frames + 1}, which is not read.");
        return new(frames, FrameNumbers, file.Numbers(TypeCode.Single, (long)frames * FrameNumbers));
    }

    public static Recording Read(string path, int electrodes, RunLog log)
    {
        var stored = ReadFrames(path, log);
        if (electrodes != Electrodes)
            throw new InputException($"{path}: the device has {Electrodes} electrodes, but the case has {electrodes}.");
        double[] amperes = [.. Enumerable.Range(Readings, Electrodes).Select(column =>
            AmperesPerUnit * Discrepancy.Median(Enumerable.Range(0, stored.Rows).Select(frame => stored[frame, column])))];
        if (!amperes.All(current => current is > 0 and < 1))
            throw new InputException($"{path}: the drives have no current, or an absurd one, so this is no Goe-MF recording.");
        log.Note($"{path}: the device's readings have no known unit, so the conductivity is right only up to a factor.");

        var adjacent = Patterns.Pairs(Electrodes, 1);
        var protocol = new Protocol(Matrix.Of(Electrodes, Electrodes, (p, m) => amperes[p] * adjacent[p, m]), adjacent, IgnoresOffset: false);
        // A device that measures only one of each reciprocal pair stores 0 for the other.
        var readings = Matrix.Of(stored.Rows, Readings, (frame, n) => double.IsNormal(stored[frame, n]) ? stored[frame, n] : double.NaN);
        var layout = new Layout(readings, DataLayout.FrameRows, ReadingOrder.Rotating,
            Layout.SlotsOf(protocol, ReadingOrder.Rotating, driven: false), protocol);
        return new(path, protocol, layout.Frames, layout.Frame);
    }
}
