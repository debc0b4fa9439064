namespace EitPlugin;

/// <summary>What is driven and what is read: the readings are Currents · R · Measureᵀ.</summary>
/// <param name="Currents">Patterns × electrodes, in amperes; each row sums to zero.</param>
/// <param name="Measure">Measurements × electrodes.</param>
/// <param name="IgnoresOffset">Whether the readings of each pattern may share an unknown offset.</param>
internal sealed record Protocol(Matrix Currents, Matrix Measure, bool IgnoresOffset)
{
    /// <summary>Where the case lists its readings one by one: those of the list, in its order and with its repeats.</summary>
    public (int Pattern, int Measurement)[]? Listed { get; init; }
}

/// <summary>Readings in volts, patterns × measurements, with NaN for those that were not measured or are left out.</summary>
internal sealed record Measurements
{
    public required Protocol Protocol { get; init; }

    public required Matrix Voltages { get; init; }

    /// <summary>The same readings of a uniform body, or of the state that a change is from.</summary>
    public Matrix? Reference { get; init; }

    /// <summary>The imaginary parts of <see cref="Voltages"/>, with the same gaps; null unless the case images the phase.</summary>
    public Matrix? Imaginary { get; init; }

    /// <summary>Likewise those of <see cref="Reference"/>.</summary>
    public Matrix? ReferenceImaginary { get; init; }

    /// <summary>Of complex readings, in degrees, whether or not their imaginary parts are kept. See <see cref="Phases"/>.</summary>
    public (double Common, double Scatter)? Phase { get; init; }

    /// <summary>In hertz, if the case or the file says.</summary>
    public double? Frequency { get; init; }

    /// <summary>In hertz, where the case takes the reference at a frequency of its own.</summary>
    public double? ReferenceFrequency { get; init; }

    /// <summary>
    /// The readings at each frequency, rising, of which these are one; empty for a single frequency.
    /// All have one protocol, the same gaps and the same excluded electrodes.
    /// </summary>
    public IReadOnlyList<Measurements> Sweep { get; init; } = [];

    /// <summary>The electrodes, counted from 0, whose readings are left out.</summary>
    public IReadOnlyList<int> Excluded { get; init; } = [];

    /// <summary>
    /// The frames whose mean is <see cref="Voltages"/>; empty for a single image. They may be too many to hold,
    /// so each is read when it is asked for.
    /// </summary>
    public IReadOnlyList<RecordedFrame> Frames { get; init; } = [];

    /// <summary>The frames that breaths were found in, whether or not they are a series too.</summary>
    public IReadOnlyList<RecordedFrame> Recorded { get; init; } = [];

    /// <summary>Frames a second, if the case or the file says.</summary>
    public double? FrameRate { get; init; }

    /// <summary>How the frames were laid out, if they came as a table.</summary>
    public IReadOnlyList<FrameLayout> Layouts { get; init; } = [];

    /// <summary>‖V − Vᵀ‖ / ‖V‖ or its like, less the reference's share; null when the protocol reads nothing twice.</summary>
    public double? Reciprocity { get; init; }

    /// <summary>The noise that would break reciprocity by that much. It says nothing of the model's errors.</summary>
    public NoiseSettings? Noise { get; init; }

    /// <summary>
    /// Changes the readings, the reference, every frame and every frequency alike, given each value's pattern and measurement.
    /// An imaginary part is multiplied by what its real part is, so the two are turned over or left out together.
    /// </summary>
    public Measurements Select(Func<int, int, double, double> change)
    {
        double Factor(int p, int k, double real) => real == 0 ? change(p, k, 1) : change(p, k, real) / real;
        Matrix Changed(Matrix readings) => Matrix.Of(readings.Rows, readings.Columns, (p, k) => change(p, k, readings[p, k]));
        Matrix? Along(Matrix? parts, Matrix? real) => parts is null || real is null
            ? null
            : Matrix.Of(parts.Rows, parts.Columns, (p, k) => Factor(p, k, real[p, k]) * parts[p, k]);
        RecordedFrame Whole(RecordedFrame frame) =>
            frame with { Voltages = Changed(frame.Voltages), Imaginary = Along(frame.Imaginary, frame.Voltages) };
        return this with
        {
            Voltages = Changed(Voltages),
            Imaginary = Along(Imaginary, Voltages),
            Reference = Reference is null ? null : Changed(Reference),
            ReferenceImaginary = Along(ReferenceImaginary, Reference),
            Frames = Frames.Lazily(Whole),
            Recorded = Recorded.Lazily(Whole),
            Sweep = [.. Sweep.Select(each => each.Select(change))],
        };
    }

    public Measurements Without(Func<int, int, bool> isLeftOut)
    {
        // It is asked once, and now: the frames are changed later, and many times.
        var factors = Matrix.Of(Voltages.Rows, Voltages.Columns, (p, k) => isLeftOut(p, k) ? double.NaN : 1);
        return Array.Exists(factors.Values, double.IsNaN) ? Select((p, k, value) => factors[p, k] * value) : this;
    }
}

/// <summary>The readings of one frame, and its number in the recording.</summary>
internal sealed record RecordedFrame(int Number, Matrix Voltages)
{
    /// <summary>As <see cref="Measurements.Imaginary"/>.</summary>
    public Matrix? Imaginary { get; init; }
}
