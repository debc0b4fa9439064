namespace EitPlugin.Formats;

/// <summary>The format of a measuring device, whose files bring their own protocol.</summary>
/// <param name="Extension">Its files' usual one.</param>
/// <param name="Matches">Whether a file that starts with these bytes is its own.</param>
/// <param name="Open">Its recording, from the path, the case and the log.</param>
internal sealed record Device(string Extension, Func<byte[], bool> Matches, Func<string, EitCase, RunLog, Recording> Open)
{
    /// <summary>Enough for a first frame of the formats that have no signature.</summary>
    private const int Start = 1024;

    private static readonly Device SciospecFrames = new(".eit", SciospecFrame.Matches, Sciospec.Open);

    private static readonly Device[] All =
    [
        SciospecFrames,
        new(".eit", DraegerEit.Matches, (path, _, log) => DraegerEit.Open(path, log)),
        new(".eit", SwisstomHeader.Matches, (path, _, log) => Swisstom.Open(path, log)),
        new(".get", GoeMf.Matches, (path, _, log) => GoeMf.Open(path, log)),
        new(".get", DraegerGet.Matches, (path, _, log) => DraegerGet.Open(path, log)),
        new(".raw", Sheffield.Matches, (path, _, log) => Sheffield.Open(path, log)),
    ];

    /// <summary>
    /// The content decides. Only a file that nothing claims goes by its name, so that its device can say what is wrong with it.
    /// </summary>
    public static Device? Of(string path)
    {
        if (Directory.Exists(path))
            return SciospecFrames;
        // A pipe has no length, and what is read from it is gone.
        if (InputFile.LengthOf(path) == 0)
            return null;
        byte[] start = InputFile.ReadPart(path, 0, Start);
        if (Array.Find(All, device => device.Matches(start)) is { } known)
            return known;
        var named = Array.Find(All, device => path.EndsWith(device.Extension, StringComparison.OrdinalIgnoreCase));
        return named == SciospecFrames || !IsText(start) ? named : null;
    }

    public Recording Read(string path, EitCase owner, int electrodes, RunLog log)
    {
        var recording = Open(path, owner, log);
        int own = recording.Protocol.Currents.Columns;
        return own == electrodes
            ? recording
            : throw new InputException($"{path}: the device read {own} electrodes, but the case has {electrodes}.");
    }

    /// <summary>What can be said of a path without a case. The log is told of electrodes that fail.</summary>
    public (string Heading, int Electrodes, int FirstFrame) Glance(string path, RunLog log)
    {
        var recording = Open(path, new EitCase(), log) with { ImaginaryAt = null };
        foreach (var failure in ElectrodeWatch.Failures(recording.Protocol, recording.Frames(recording.All)))
            log.Warn($"{path}: {failure.Describe(recording.Numbers[0], recording.FrameRate)}.");
        string rate = recording.FrameRate is { } each
            ? $"{each:G4} a second, over {(recording.Numbers[^1] - recording.Numbers[0] + 1) / each:0.##} s"
            : "at a rate that the file does not give ([data] frame_rate)";
        return ($"{recording.Device}: {recording.Span}, {rate}", recording.Protocol.Currents.Columns, recording.Numbers[0]);
    }

    private static bool IsText(byte[] start) => Array.TrueForAll(start, letter => letter >= ' ' || char.IsWhiteSpace((char)letter));
}
