namespace EitPlugin;

/// <summary>The table [data]: what was driven, and what was read.</summary>
public sealed record DataSettings
{
    /// <summary>The readings, with a row for each current pattern. An empty cell or NaN was not measured.</summary>
    [Option]
    public Table? Voltages { get; init; }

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

    /// <summary>Readings of the same set-up with a uniform inside, which cancel the device's errors.</summary>
    [Option]
    public Table? Reference { get; init; }

    /// <summary>Electrodes whose patterns and readings are left out.</summary>
    [Option(AtLeast = 1)]
    public IReadOnlyList<int> Exclude { get; init; } = [];
}
