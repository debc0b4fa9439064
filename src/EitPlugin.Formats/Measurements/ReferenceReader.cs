namespace EitPlugin.Formats;

/// <summary>Finds a case's reference: a file of its own, other frames of the readings' recording, or another frequency.</summary>
internal static class ReferenceReader
{
    private const string FrequencyKey = "[data] reference_frequency";

    /// <summary>Its frames, or null without one. At another frequency, the readings' chosen frames are the default.</summary>
    public static FrameChoice? Read(Recording readings, int[] chosen, EitCase c, RunLog log)
    {
        if (c.Data is { Reference: null, ReferenceImaginary: not null })
            throw c.Refuse("[data] reference_imaginary", "needs [data] reference, which has the real parts.");
        if (c.Data is { Reference: null, ReferenceFrames: null, ReferenceFrequency: null })
            return null;
        var recording = c.Data is { Reference: null, ReferenceFrequency: null } ? readings : Open(readings, c, log);
        if (c.Data is not { Reference: null, ReferenceFrames: null })
            chosen = recording.Choose(c.Data.ReferenceFrames, cause => c.Refuse("[data] reference_frames", cause));
        else if (recording.Frequency == readings.Frequency)
            throw c.Refuse(FrequencyKey, "is that of the readings, so nothing would change. Give another in [data] frequency.");
        else if (!recording.Numbers.SequenceEqual(readings.Numbers))
            throw c.Refuse(FrequencyKey, $"{readings.Source} has other frames at that frequency. Choose with [data] reference_frames.");
        if (chosen.Length > 1)
            log.Note($"The reference is the mean of {chosen.Length} frames of {recording.Source}.");
        return FrameChoice.Of(recording, chosen, c);
    }

    /// <summary>The measurements with the mean of these frames as their reference.</summary>
    public static Measurements AddTo(Measurements data, FrameChoice reference, string source, EitCase c)
    {
        var own = reference.Recording;
        var mean = own.Under(data.Protocol, reference.Mean());
        if (!mean.Values.Any(value => Math.Abs(value) > 0))
            throw new InputException($"{own.Source}: the reference has none of the readings of {source}, or they are all zero.");
        return data with
        {
            Reference = mean,
            ReferenceImaginary = reference.MeanImaginary() is { } imaginary ? own.Under(data.Protocol, imaginary) : null,
            ReferenceFrequency = c.Data.ReferenceFrequency is { } named ? own.Frequency ?? named : null,
        };
    }

    private static Recording Open(Recording readings, EitCase c, RunLog log)
    {
        Recording Of(EitCase at, RunLog told)
        {
            var reader = new RecordingReader(at, readings.Protocol.Currents.Columns, told);
            return c.Data.Reference is null ? reader.Readings() : reader.Reference(readings.Protocol);
        }
        if (c.Data.ReferenceFrequency is not { } hertz)
            return ComplexReadings.Wanted(Of(c, log), c, "reference_imaginary", log);
        var any = c.Data.Reference is null ? readings : Of(c with { Data = c.Data with { Frequency = null } }, new RunLog());
        if (any.Frequencies.Count > 0)
            FrequencyChoice.IndexOf(hertz, any.Frequencies, cause => c.Refuse(FrequencyKey, $"{any.Source} {cause}"));
        else if (c.Data.Reference is null)
            throw c.Refuse(FrequencyKey, $"{any.Source} names no frequencies. List those of its frames in [data] frequencies, " +
                "or name the readings at this one in [data] reference.");
        return ComplexReadings.Wanted(Of(c.At(hertz), log), c, "reference_imaginary", log);
    }
}
