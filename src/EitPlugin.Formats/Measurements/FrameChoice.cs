namespace EitPlugin.Formats;

/// <summary>The frames of a recording that a case chooses, in volts.</summary>
internal sealed record FrameChoice(Recording Recording, IReadOnlyList<RecordedFrame> Frames)
{
    private const int HeldNumbers = 4_000_000;

    public static bool UsesEachFrame(EitCase c) => c.Data.Series || c.Output.Breaths;

    /// <summary>The indices of the frames that are the readings.</summary>
    public static int[] Indices(Recording recording, EitCase c, RunLog log)
    {
        if (c.Data.Frames is null && !UsesEachFrame(c) && recording.Numbers.Count > 1)
        {
            log.Warn($"{recording.Source} holds {recording.Span}, and the first is used. Choose with [data] frames, " +
                "or image all with series = true.");
            return [0];
        }
        int[] chosen = recording.Choose(c.Data.Frames, cause => c.Refuse("[data] frames", cause));
        if (chosen.Length > 1 && !UsesEachFrame(c))
            log.Note($"The readings are the mean of {chosen.Length} frames.");
        return chosen;
    }

    /// <summary>A short recording is read once and held. A long one is read anew on each pass.</summary>
    public static FrameChoice Of(Recording recording, int[] chosen, EitCase c)
    {
        var frames = recording.Frames(chosen, recording.Volts ?? Units.Factor(c.Data.VoltageUnit, 'V', c, "[data] voltage_unit"));
        double numbers = (double)chosen.Length * recording.Protocol.Currents.Rows * recording.Protocol.Measure.Rows;
        return new(recording, numbers <= HeldNumbers ? [.. frames] : frames);
    }

    public Matrix Mean() => Recording.Mean(Frames.Select(frame => frame.Voltages));

    public Matrix? MeanImaginary() => Recording.ImaginaryAt is null ? null : Recording.Mean(Frames.Select(frame => frame.Imaginary!));

    /// <summary>These and another range of the same recording as one list, with no frame twice.</summary>
    public IReadOnlyList<RecordedFrame> Along(IReadOnlyList<RecordedFrame> others)
    {
        var (first, last) = (Frames[0].Number, Frames[^1].Number);
        int before = others.TakeWhile(frame => frame.Number < first).Count(), after = others.Count(frame => frame.Number > last);
        int count = before + Frames.Count + after;
        return new LazyList<RecordedFrame>(count, index =>
            index < before ? others[index] : index < count - after ? Frames[index - before] : others[^(count - index)]);
    }
}
