using System.Globalization;

namespace EitPlugin.Formats;

/// <summary>One of Sciospec's .eit text files: a header, then for each injection its electrodes and a line for each frequency.</summary>
/// <param name="Frequencies">In hertz.</param>
/// <param name="Amperes">The current of every injection.</param>
/// <param name="Injections">The electrodes, counted from 0, where the current enters and leaves.</param>
/// <param name="Channels">The channels, counted from 0, that are wired to electrodes.</param>
/// <param name="Values">A row for each injection and frequency, with each channel's real and imaginary volts against the device's ground.</param>
internal sealed record SciospecFrame(double[] Frequencies, double Amperes, (int Plus, int Minus)[] Injections, int[] Channels, Matrix Values)
{
    private const int ShortestHeader = 9, ModeLine = 14, ChannelsLine = 17, SingleEnded = 1;

    public static SciospecFrame Read(string path)
    {
        string[] lines = TextFile.Read(path).TrimEnd().Split('\n');
        InputException Refuse(int line, string cause) => new($"{path}: line {line}: {cause}");
        double[] Numbers(int line) => line > lines.Length ? throw Refuse(lines.Length, "the frame is cut short.") :
            [.. lines[line - 1].Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries).Select(word =>
                Cell.Parse(word) is { IsNumber: true } cell ? cell.Real : throw Refuse(line, $"{TextFile.Quote(word)} is not a number."))];
        double Number(int line) => Numbers(line) is [double only]
            ? only
            : throw Refuse(line, "one number belongs here, in a Sciospec frame.");

        int header = (int)Number(1);
        if (header < ShortestHeader || header >= lines.Length)
            throw Refuse(1, $"a header of {header} lines does not fit; the file is cut short, or no Sciospec frame.");
        // The shortest header lacks the line of the version.
        int shift = header == ShortestHeader ? -1 : 0, count = (int)Number(8 + shift);
        var (lowest, highest, logarithmic, amperes) = (Number(5 + shift), Number(6 + shift), Number(7 + shift) == 1, Number(9 + shift));
        if (count < 1 || count >= lines.Length || !(amperes > 0) || !(lowest > 0 && highest > 0))
            throw Refuse(5 + shift, "the frequencies, their count and the current that follow must be positive, and fit the file.");
        if (header >= ModeLine && Number(ModeLine) > SingleEnded)
            throw Refuse(ModeLine,
                "the frame holds differential readings, which are not read. Record in single-ended mode, or export a table.");

        var (injections, values) = (new List<(int, int)>(), new List<double>());
        int width = Numbers(header + 2).Length;
        for (int line = header + 1; line <= lines.Length; line += count + 1)
        {
            injections.Add(Numbers(line) is [>= 1 and var a, >= 1 and var b] && Math.Max(a, b) <= Limits.Electrodes && (int)a != (int)b
                ? ((int)a - 1, (int)b - 1)
                : throw Refuse(line, "the two electrodes of an injection belong here."));
            for (int f = 1; f <= count; f++)
                values.AddRange(Numbers(line + f) is var row && row.Length == width && width > 0 && width % 2 == 0
                    ? row
                    : throw Refuse(line + f, $"there are {row.Length} numbers, but each of {width / 2} channels needs a pair."));
        }

        int[] channels = header < ChannelsLine
            ? [.. Enumerable.Range(0, width / 2)]
            : [.. lines[ChannelsLine - 1].Split(':')[^1].Split(',').Select(word =>
            int.TryParse(word, CultureInfo.InvariantCulture, out int channel) && channel >= 1 && channel <= width / 2
                ? channel - 1
                : throw Refuse(ChannelsLine, $"{TextFile.Quote(word)} is none of the {width / 2} channels."))];
        double[] frequencies = [.. Enumerable.Range(0, count).Select(f => f / Math.Max(count - 1.0, 1))
            .Select(t => logarithmic ? lowest * Math.Pow(highest / lowest, t) : double.Lerp(lowest, highest, t))];
        return new(frequencies, amperes, [.. injections], channels, new(injections.Count * count, width, [.. values]));
    }

    public string FrequencyList => string.Join(", ", Frequencies.Select(hertz => $"{hertz:0.###}"));

    public double Real(int injection, int frequency, int channel) => Values[injection * Frequencies.Length + frequency, 2 * channel];

    public bool SharesSetUp(SciospecFrame other) => Amperes == other.Amperes
        && Frequencies.SequenceEqual(other.Frequencies)
        && Injections.SequenceEqual(other.Injections) && Channels.SequenceEqual(other.Channels);
}
