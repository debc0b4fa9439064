namespace EitPlugin;

/// <summary>What is driven and what is read: the readings are Currents · R · Measureᵀ.</summary>
/// <param name="Currents">Patterns × electrodes, in amperes; each row sums to zero.</param>
/// <param name="Measure">Measurements × electrodes.</param>
/// <param name="IgnoresOffset">Whether the readings of each pattern may share an unknown offset.</param>
internal sealed record Protocol(Matrix Currents, Matrix Measure, bool IgnoresOffset);

/// <summary>Readings in volts, patterns × measurements, with NaN for those that were not measured or are left out.</summary>
internal sealed record Measurements
{
    public required Protocol Protocol { get; init; }

    public required Matrix Voltages { get; init; }

    /// <summary>The same readings of a uniform body.</summary>
    public Matrix? Reference { get; init; }

    /// <summary>The electrodes, counted from 0, whose readings are left out.</summary>
    public IReadOnlyList<int> Excluded { get; init; } = [];
}
