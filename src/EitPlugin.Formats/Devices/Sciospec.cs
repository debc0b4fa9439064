using System.Globalization;

namespace EitPlugin.Formats;

/// <summary>A recording of a Sciospec device: one .eit file, or a folder with one for each frame.</summary>
internal static class Sciospec
{
    public static bool Matches(string path) => Directory.Exists(path) || IsFrame(path);

    /// <summary>
    /// The frames in order. Each has the number that ends its name, or its place where those numbers do not tell them apart.
    /// </summary>
    public static (int Number, string Path)[] FilesIn(string path)
    {
        static int NumberOf(string file)
        {
            var name = Path.GetFileNameWithoutExtension(file.AsSpan());
            var digits = name[(name.LastIndexOfAnyExceptInRange('0', '9') + 1)..];
            return int.TryParse(digits, CultureInfo.InvariantCulture, out int number) ? number : 1;
        }

        var visible = new EnumerationOptions { IgnoreInaccessible = true };
        string[] paths = Directory.Exists(path)
            ? [.. Directory.EnumerateFiles(path, "*", visible).Where(IsFrame).Order(StringComparer.Ordinal)]
            : [path];
        if (paths.Length == 0)
            throw new InputException($"{path}: a folder must hold Sciospec's .eit frames, and none can be read in this one.");
        return paths.DistinctBy(NumberOf).Count() == paths.Length
            ? [.. paths.Select(file => (NumberOf(file), file)).OrderBy(frame => frame.Item1)]
            : [.. paths.Select((file, index) => (index + 1, file))];
    }

    /// <summary>
    /// The device reads potentials, from which the case's measurement patterns are formed; by default adjacent differences.
    /// </summary>
    public static Recording Read(string path, EitCase owner, int electrodes, ProtocolReader protocols, RunLog log)
    {
        var files = FilesIn(path);
        var first = SciospecFrame.Read(files[0].Path);
        if (first.Channels.Length != electrodes)
            throw new InputException($"{path}: the device read {first.Channels.Length} electrodes, but the case has {electrodes}.");
        int ElectrodeAt(int channel) => Array.IndexOf(first.Channels, channel) is >= 0 and int electrode
            ? electrode
            : throw new InputException($"{path}: channel {channel + 1} is driven, but is not among those that are read.");
        var drives = Patterns.Pairs(electrodes, [.. first.Injections.Select(pair => (ElectrodeAt(pair.Plus), ElectrodeAt(pair.Minus)))]);
        var measure = protocols.Measure(null) ?? Patterns.Pairs(electrodes, 1);
        int frequency = FrequencyOf(first, path, owner, log);
        log.Note($"{path}: the real parts at {first.Frequencies[frequency]:0.###} Hz are used" +
            (owner.Data.Measure is null ? ", as adjacent differences." : "."));

        Matrix FrameAt(int index)
        {
            var frame = index == 0 ? first : SciospecFrame.Read(files[index].Path);
            if (!frame.SharesSetUp(first))
                throw new InputException(
                    $"{files[index].Path}: the current, frequencies, injections or channels differ from those of {files[0].Path}.");
            return Matrix.Of(drives.Rows, measure.Rows, (p, k) =>
                Enumerable.Range(0, electrodes).Sum(m => measure[k, m] * frame.Real(p, frequency, frame.Channels[m])));
        }
        var protocol = protocols.With(Patterns.Scaled(drives, first.Amperes), measure);
        return new(path, protocol, [.. files.Select(file => file.Number)], FrameAt) { ReadsDriven = false };
    }

    private static int FrequencyOf(SciospecFrame frame, string path, EitCase owner, RunLog log)
    {
        string all = frame.FrequencyList;
        if (owner.Data.Frequency is not { } wanted)
        {
            if (frame.Frequencies.Length > 1)
                log.Warn($"{path} holds {all} Hz, and the first is used. Choose with [data] frequency.");
            return 0;
        }
        int nearest = Enumerable.Range(0, frame.Frequencies.Length).MinBy(f => Math.Abs(frame.Frequencies[f] - wanted));
        return Math.Abs(frame.Frequencies[nearest] - wanted) <= 0.01 * wanted
            ? nearest
            : throw owner.Refuse("[data] frequency", $"{path} holds only {all} Hz.");
    }

    private static bool IsFrame(string path) => Path.GetExtension(path).Equals(".eit", StringComparison.OrdinalIgnoreCase);
}
