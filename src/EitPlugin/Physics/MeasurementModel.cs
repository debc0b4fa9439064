namespace EitPlugin.Physics;

/// <summary>From the resistance matrix to noisy readings.</summary>
internal static class MeasurementModel
{
    /// <summary>Currents · R · Measureᵀ. A complex R gives one of the <see cref="ComplexTables"/>.</summary>
    public static Matrix Readings(this Protocol protocol, Matrix resistance)
    {
        double[] potentials = protocol.Currents.Times(resistance).Values;
        return new Matrix(potentials.Length / resistance.Rows, resistance.Rows, potentials).TimesTransposed(protocol.Measure);
    }

    /// <summary>For complex readings, a complex table: the deviation along each reading, and that across it.</summary>
    public static Matrix Deviations(this NoiseSettings noise, Protocol protocol, Matrix readings)
    {
        if (protocol.Split(readings) is not (var real, { } imaginary))
            return noise.Deviations(readings);
        // The range needs signs, which are those along the readings' common phase.
        var signs = Phases.Along(Phases.Common(real, imaginary), real, imaginary);
        var moduli = Matrix.Of(real.Rows, real.Columns, (p, k) => Math.CopySign(readings.At(p, k).Magnitude, signs[p, k]));
        var across = noise.Phase is { } degrees ? noise with { Relative = double.DegreesToRadians(degrees) } : noise;
        return ComplexTables.Joined(noise.Deviations(moduli), across.Deviations(moduli));
    }

    /// <param name="noise">Its size and its seed.</param>
    /// <param name="protocol">Of the readings.</param>
    /// <param name="readings">Real or complex.</param>
    /// <param name="sample">Which of a run's tables this is. Each has noise of its own.</param>
    public static Matrix AddedTo(this NoiseSettings noise, Protocol protocol, Matrix readings, int sample = 0)
    {
        // A large stride, so that a run with the next seed, as a test set may have, does not repeat this one's noise.
        int seed = sample == 0 ? noise.Seed : (int)((noise.Seed + 1_327_217_885L * sample) % int.MaxValue);
        var gaussian = new MathNet.Numerics.Distributions.Normal(new MathNet.Numerics.Random.MersenneTwister(seed));
        var deviations = noise.Deviations(protocol, readings);
        var errors = Matrix.Of(readings.Rows, readings.Columns, (row, k) => deviations[row, k] * gaussian.Sample());
        if (readings.Rows > protocol.Currents.Rows)
            errors = errors.Turned((p, k) => readings.At(p, k).Phase);
        return new Matrix(readings.Rows, readings.Columns, Vectors.Sum(readings.Values, 1, errors.Values));
    }
}
