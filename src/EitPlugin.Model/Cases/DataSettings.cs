namespace EitPlugin;

/// <summary>The table [data]: what was driven, and what was read.</summary>
public sealed record DataSettings
{
    /// <summary>The readings, with a row for each current pattern. An empty cell or NaN was not measured.</summary>
    [Option]
    public Table? Voltages { get; init; }

    /// <summary>The readings' imaginary parts, laid out as they are, unless they are complex themselves.</summary>
    [Option]
    public Table? Imaginary { get; init; }

    /// <summary>The current patterns, with a column for each electrode. Positive current enters the body.</summary>
    [Option]
    public Table? Currents { get; init; }

    /// <summary>The measurement patterns, with a column for each electrode.</summary>
    [Option]
    public Table? Measure { get; init; }

    /// <summary>A factor on the currents.</summary>
    [Option(Above = 0)]
    public double Amplitude { get; init; } = 1;

    /// <summary>The unit of the currents: A, mA or uA.</summary>
    [Option]
    public string CurrentUnit { get; init; } = "A";

    /// <summary>The unit of the readings: V, mV or uV.</summary>
    [Option]
    public string VoltageUnit { get; init; } = "V";

    /// <summary>Readings of the same set-up with a uniform inside, which cancel the device's errors, or of a state to image the change from.</summary>
    [Option]
    public Table? Reference { get; init; }

    /// <summary>The reference's imaginary parts, laid out as it is, unless it is complex itself.</summary>
    [Option]
    public Table? ReferenceImaginary { get; init; }

    /// <summary>Electrodes whose patterns and readings are left out.</summary>
    [Option(AtLeast = 1)]
    public IReadOnlyList<int> Exclude { get; init; } = [];

    /// <summary>How the table of readings is laid out, where its size and reciprocity leave doubt.</summary>
    [Option]
    public DataLayout? Layout { get; init; }

    /// <summary>Where each pattern's readings start, where reciprocity leaves doubt.</summary>
    [Option]
    public ReadingOrder? Order { get; init; }

    /// <summary>Where the readings' signs come from. By default the uniform model mends signs that are missing or reversed.</summary>
    [Option]
    public ReadingSigns? Signs { get; init; }

    /// <summary>Whether readings on electrodes that carry current are used; by default they are, except in Sciospec's files.</summary>
    [Option]
    public bool? Driven { get; init; }

    /// <summary>Whether electrodes and readings that break reciprocity are kept.</summary>
    [Option]
    public bool KeepFaulty { get; init; }

    /// <summary>The frequency of the readings, in hertz. It chooses among those of a sweep; by default the first.</summary>
    [Option(Above = 0)]
    public double? Frequency { get; init; }

    /// <summary>Whether each frequency of the file gets an image of its own.</summary>
    [Option]
    public bool Sweep { get; init; }

    /// <summary>The frequencies that get an image each, in hertz. A table that names none has a frame for each, in this order.</summary>
    [Option(Above = 0)]
    public IReadOnlyList<double>? Frequencies { get; init; }

    /// <summary>The frequency whose readings are the reference, in hertz.</summary>
    [Option(Above = 0)]
    public double? ReferenceFrequency { get; init; }

    /// <summary>
    /// The phase that the device adds to every reading, in degrees. By default it is the reference's, or else 0 if the body
    /// can have the rest.
    /// </summary>
    [Option(AtLeast = -360, AtMost = 360)]
    public double? DevicePhase { get; init; }

    /// <summary>Whether the readings are for the time dependence exp(−iωt). By default that is judged from the image.</summary>
    [Option]
    public bool? Conjugate { get; init; }

    /// <summary>Frames a second; by default the file's.</summary>
    [Option(Above = 0)]
    public double? FrameRate { get; init; }

    /// <summary>The frame of a recording, or the first and the last of a range, which is averaged.</summary>
    [Option(AtLeast = 0)]
    public IReadOnlyList<int>? Frames { get; init; }

    /// <summary>Likewise, the frames that are the reference: those of its own file, or else of the readings' recording.</summary>
    [Option(AtLeast = 0)]
    public IReadOnlyList<int>? ReferenceFrames { get; init; }

    /// <summary>Whether each of the frames gets an image of its own.</summary>
    [Option]
    public bool Series { get; init; }

    /// <summary>Whether a simulation gives the readings of an EIDORS stimulation as EIDORS does: only those that it takes, in a column.</summary>
    internal bool ListsStimulation { get; init; }
}

/// <summary>The layouts of a table of readings.</summary>
public enum DataLayout
{
    /// <summary>A row for each current pattern, with further frames below.</summary>
    PatternRows,

    /// <summary>A column for each current pattern, with further frames below.</summary>
    PatternColumns,

    /// <summary>A row for each frame, pattern after pattern.</summary>
    FrameRows,

    /// <summary>A column for each frame, pattern after pattern.</summary>
    FrameColumns,
}

/// <summary>The orders of the readings within a current pattern.</summary>
public enum ReadingOrder
{
    /// <summary>They start at electrode 1.</summary>
    Fixed,

    /// <summary>They start at the electrode where the current enters.</summary>
    Rotating,
}

/// <summary>Where the signs of the readings come from.</summary>
public enum ReadingSigns
{
    /// <summary>The file's own.</summary>
    AsGiven,

    /// <summary>The opposite of the file's.</summary>
    Reversed,

    /// <summary>Those of a uniform body.</summary>
    FromModel,
}
