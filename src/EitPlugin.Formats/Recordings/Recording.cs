namespace EitPlugin.Formats;

/// <summary>The frames of one file or folder, which are read only when they are asked for.</summary>
/// <param name="Source">How messages name it.</param>
/// <param name="Protocol">With currents in amperes.</param>
/// <param name="Numbers">The frames' numbers, rising.</param>
/// <param name="FrameAt">The readings of the frame at an index, patterns × measurements, in the file's unit.</param>
internal sealed record Recording(string Source, Protocol Protocol, IReadOnlyList<int> Numbers, Func<int, Matrix> FrameAt)
{
    public Recording(string source, Protocol protocol, int frames, Func<int, Matrix> frameAt)
        : this(source, protocol, [.. Enumerable.Range(1, frames)], frameAt)
    {
    }

    /// <summary>The volts in one unit of the readings, where the file says.</summary>
    public double? Volts { get; init; }

    /// <summary>Whether the device reads true on the electrodes that it drives.</summary>
    public bool ReadsDriven { get; init; } = true;

    /// <summary>Frames a second, where the file says.</summary>
    public double? FrameRate { get; init; }

    /// <summary>Like <see cref="FrameAt"/>, where the readings are complex.</summary>
    public Func<int, Matrix>? ImaginaryAt { get; init; }

    /// <summary>The frequency of these readings in hertz, where it is known.</summary>
    public double? Frequency { get; init; }

    /// <summary>All the frequencies that the file holds, where it names them.</summary>
    public IReadOnlyList<double> Frequencies { get; init; } = [];

    /// <summary>How its frames were laid out, if it was a table.</summary>
    public IReadOnlyList<FrameLayout> Layouts { get; init; } = [];

    /// <summary>The device that wrote it, and how it was set. It never holds text from the file.</summary>
    public string? Device { get; init; }

    /// <summary>The index of every frame.</summary>
    public int[] All => [.. Enumerable.Range(0, Numbers.Count)];

    public string Span => Numbers.Count == 1 ? $"frame {Numbers[0]}" : $"{Numbers.Count} frames, numbered {Numbers[0]} to {Numbers[^1]}";

    public static string NoUnit(string source) =>
        $"{source}: the device's readings have no known unit, so the conductivity is right only up to a factor.";

    public static Matrix Mean(IEnumerable<Matrix> frames)
    {
        Matrix? sums = null, counts = null;
        foreach (var frame in frames)
        {
            (sums, counts) = (sums ?? new(frame.Rows, frame.Columns), counts ?? new(frame.Rows, frame.Columns));
            for (int n = 0; n < frame.Values.Length; n++)
                if (!double.IsNaN(frame.Values[n]))
                    (sums.Values[n], counts.Values[n]) = (sums.Values[n] + frame.Values[n], counts.Values[n] + 1);
        }
        return Matrix.Of(sums!.Rows, sums.Columns, (p, k) => sums[p, k] / counts![p, k]);
    }

    /// <summary>The frames at some indices, times a factor. Each is read anew whenever it is asked for.</summary>
    public IReadOnlyList<RecordedFrame> Frames(int[] indices, double factor = 1) =>
        indices.Lazily(index => new RecordedFrame(Numbers[index], Patterns.Scaled(FrameAt(index), factor))
        {
            Imaginary = ImaginaryAt is null ? null : Patterns.Scaled(ImaginaryAt(index), factor),
        });

    /// <summary>The recording with each part of each frame got another way, given the way that it is got here.</summary>
    public Recording Through(Func<Func<int, Matrix>, Func<int, Matrix>> change) =>
        this with { FrameAt = change(FrameAt), ImaginaryAt = ImaginaryAt is null ? null : change(ImaginaryAt) };

    /// <summary>The indices of one frame, of a first to a last, or without a range of all.</summary>
    public int[] Choose(IReadOnlyList<int>? range, Func<string, InputException> refuse)
    {
        if (range is not (null or [_] or [_, _]) || range?[0] > range?[^1])
            throw refuse("give one frame, or a range as [first, last].");
        int first = range?[0] ?? Numbers[0], last = range?[^1] ?? Numbers[^1];
        int[] chosen = [.. Enumerable.Range(0, Numbers.Count).Where(index => Numbers[index] >= first && Numbers[index] <= last)];
        return chosen.Length > 0 && first >= Numbers[0] && last <= Numbers[^1]
            ? chosen
            : throw refuse($"{Source} holds {Span}, and not {(first == last ? $"frame {first}" : $"frames {first} to {last}")}.");
    }

    /// <summary>A frame as another protocol would have it, whose patterns may come in another order, sign or strength.</summary>
    public Matrix Under(Protocol other, Matrix frame)
    {
        var (patterns, measurements) = (Matches(Protocol.Currents, other.Currents), Matches(Protocol.Measure, other.Measure));
        return Matrix.Of(patterns.Length, measurements.Length, (p, k) =>
            patterns[p].Factor * measurements[k].Factor * frame[patterns[p].Row, measurements[k].Row]);
    }

    /// <summary>For each wanted row, one of these and its multiple that equals it; NaN where there is none.</summary>
    private static (int Row, double Factor)[] Matches(Matrix own, Matrix wanted)
    {
        var rows = Enumerable.Range(0, own.Rows).ToLookup(row => Patterns.Direction(own.Row(row)));
        return [.. Enumerable.Range(0, wanted.Rows).Select(row =>
        {
            int[] alike = [.. rows[Patterns.Direction(wanted.Row(row))], .. rows[Patterns.Direction(wanted.Row(row), -1)]];
            if (alike.Length == 0)
                return (0, double.NaN);
            int match = alike.Contains(row) ? row : alike[0], largest = Enumerable.Range(0, own.Columns).MaxBy(m => Math.Abs(own[match, m]));
            return (match, wanted[row, largest] / own[match, largest]);
        })];
    }
}
