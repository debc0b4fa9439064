using EitPlugin.Numerics;

namespace EitPlugin.Formats;

/// <summary>A recording of a Sciospec device, whose channels read either potentials or differences between electrodes.</summary>
internal static class Sciospec
{
    public static Recording Open(string path, EitCase owner, RunLog log)
    {
        var files = SciospecFolder.FilesIn(path);
        var first = SciospecFrame.Read(files[0].Path);
        if (SciospecFolder.BreaksOff(files))
        {
            log.Note($"{path}: the recording is cut short, and breaks off within frame {files[^1].Number}, which is not read.");
            files = files[..^1];
        }
        int electrodes = first.Channels.Length, frequency = FrequencyChoice.Among(first.Frequencies, path, owner, log);
        int ElectrodeAt(int channel) => Array.IndexOf(first.Channels, channel) is >= 0 and int electrode
            ? electrode
            : throw new InputException($"{path}: channel {channel + 1} is driven, but is not among those that are read.");
        (int, int)[] injections = [.. first.Injections.Select(pair => (ElectrodeAt(pair.Plus), ElectrodeAt(pair.Minus)))];
        var currents = Patterns.Scaled(Patterns.Pairs(electrodes, injections), first.Amperes);

        var protocols = new ProtocolReader(owner, electrodes, log);
        var own = SciospecPairs.Of(first, injections, frequency);
        var measure = protocols.Measure(null) ?? own.Pairs;
        if (first.IsDifferential && measure.Rows != electrodes)
            throw owner.Refuse("[data] measure", $"{path} holds differences, so this must give the pair of each of its channels.");
        string parts = owner.Estimate.Permittivity ? "readings" : "real parts";
        log.Note($"{path}: the {parts} at {first.Frequencies[frequency]:0.###} Hz are used" +
            (owner.Data.Measure is null ? $", as {own.Name} differences." : "."));

        // A frame's two parts are asked for in turn, and its file is read once for both.
        var latest = Tuple.Create(0, first);
        Matrix Part(int index, bool imaginary)
        {
            var known = latest;
            var frame = index == 0 ? first : index == known.Item1 ? known.Item2 : SciospecFrame.Read(files[index].Path);
            latest = Tuple.Create(index, frame);
            if (!frame.SharesSetUp(first))
                throw new InputException(
                    $"{files[index].Path}: the current, frequencies, injections or channels differ from those of {files[0].Path}.");
            var channels = frame.At(frequency, imaginary);
            return first.IsDifferential ? channels : channels.TimesTransposed(measure);
        }
        return new(path, protocols.With(currents, measure), [.. files.Select(file => file.Number)], index => Part(index, false))
        {
            Device = $"Sciospec, {(first.IsDifferential ? "differential" : "single-ended")}, at {first.FrequencyList} Hz",
            FrameRate = first.FrameRate,
            Frequency = first.Frequencies[frequency],
            Frequencies = first.Frequencies,
            ImaginaryAt = index => Part(index, true),
            ReadsDriven = false,
        };
    }
}
