using System.Numerics;

namespace EitPlugin.Formats;

/// <summary>The raw .eit files of the Dräger PulmoVista: the format's number, where a text header ends, and frames of one size.</summary>
internal static class DraegerEit
{
    /// <summary>Offsets in the file, and the bytes that part the header from the frames.</summary>
    private const int Text = 12, Parting = 8;

    /// <summary>Offsets in a frame, which starts with the time of day in days.</summary>
    private const int InPhase = 8, Milliamperes = 1800, Quadrature = 2584;

    /// <summary>
    /// Takes out the device's phase and gives volts, as EIDORS estimated it from the maker's converter.
    /// The sign makes a reading the first electrode's potential less the second's.
    /// </summary>
    private static readonly Complex Calibration = -new Complex(0.00098242, 0.00019607);

    public static bool Matches(byte[] start) => start.AsSpan(0, Math.Min(start.Length, 100)).IndexOf("---Draeger"u8) >= Text;

    public static Recording Open(string path, RunLog log)
    {
        var file = new BinaryFile(path);
        int format = file.At(0, 4).Int32(), textEnd = file.At(4, 4).Int32();
        int frameBytes = format switch
        {
            51 => 5495,
            32 => 5200,
            _ => throw new InputException($"{path}: of Dräger's .eit files, only the formats 32 and 51 are read. " +
                "Convert this one to .get with Dräger's software."),
        };
        if (textEnd is < Text or > TextHeader.Longest || !file.At(textEnd, Parting).Rest.SequenceEqual("**\r\n\r\n\r\n"u8))
            throw file.Damaged("Dräger's header does not end where it says");
        var header = new TextHeader(file.At(Text, textEnd - Text).Rest.ToArray());
        int frames = file.CountFrames(textEnd + Parting, frameBytes, log);

        double[] Stored(int index, int offset, int count) =>
            file.Numbers<double>(textEnd + Parting + (long)index * frameBytes + offset, count);
        Matrix Part(int index, Func<Complex, double> part)
        {
            double[] a = Stored(index, InPhase, AdjacentRing.Readings), b = Stored(index, Quadrature, AdjacentRing.Readings);
            return AdjacentRing.Frame(n => part(Calibration * new Complex(a[n], b[n])));
        }

        // A wrong size of the frames, or a lost byte, leaves no time of day at the start of the last.
        double first = Stored(0, 0, 1)[0], last = Stored(frames - 1, 0, 1)[0];
        if (!(first is 0 or (> 1e-9 and < 1e5) && last is 0 or (> 1e-9 and < 1e5)))
            throw file.Damaged($"its frames are not {frameBytes} bytes apart");
        double seconds = 86_400 * (last < first ? last + 1 - first : last - first);
        double[] currents = AdjacentRing.MedianCurrents(frames, index => Stored(index, Milliamperes, AdjacentRing.Electrodes));
        // The readings are more reciprocal with one current for all drives than with each one's own.
        double amperes = Discrepancy.Median(currents) / 1000;
        var protocol = AdjacentRing.Driven(Array.ConvertAll(currents, _ => amperes), path, "Dräger");
        double? kilohertz = header.Number("Frequency [kHz]");
        string frequency = kilohertz is null ? "" : $", at {kilohertz:G5} kHz";
        return new(path, protocol, frames, index => Part(index, reading => reading.Real))
        {
            Device = $"Dräger PulmoVista, format {format}{frequency}",
            FrameRate = Clock.Rate(header.Number("Framerate [Hz]"), frames, seconds, path, log),
            Frequency = 1000 * kilohertz,
            ImaginaryAt = index => Part(index, reading => reading.Imaginary),
        };
    }
}
