namespace EitPlugin.Formats;

/// <summary>What becomes of the imaginary parts: they are needed where the phase is imaged, and otherwise only looked at.</summary>
internal static class ComplexReadings
{
    /// <summary>Past this phase, in degrees, a real part is 1 % smaller than its reading.</summary>
    private const double Large = 8;

    /// <summary>The recording with the parts that the case uses. A reading that lacks one of them lacks both.</summary>
    public static Recording Wanted(Recording recording, EitCase c, string key, RunLog log)
    {
        if (!c.Estimate.Permittivity)
            return recording with { ImaginaryAt = null };
        if (recording.ImaginaryAt is not { } imaginary)
            throw c.Refuse("[estimate] permittivity", $"needs complex readings, and {recording.Source} has no imaginary parts. " +
                $"Name their table in [data] {key}, or give columns Re and Im, or a magnitude and a phase with its unit.");
        var pairs = recording.FrameAt(0).Values.Zip(imaginary(0).Values);
        if (pairs.Count(both => double.IsNaN(both.First) != double.IsNaN(both.Second)) is > 0 and int halves)
            log.Note($"{recording.Source}: {halves} readings of the first frame lack one of their two parts. All such are left out.");
        static Func<int, Matrix> Where(Func<int, Matrix> own, Func<int, Matrix> other) => index =>
        {
            var (values, partners) = (own(index), other(index));
            return Matrix.Of(values.Rows, values.Columns, (p, k) => double.IsNaN(partners[p, k]) ? double.NaN : values[p, k]);
        };
        return recording with { FrameAt = Where(recording.FrameAt, imaginary), ImaginaryAt = Where(imaginary, recording.FrameAt) };
    }

    /// <summary>Measures the readings' phase, and says if a large one is ignored. Then only one frame is looked at.</summary>
    public static Measurements WithPhase(Measurements data, Recording recording, int index, RunLog log)
    {
        if (recording.ImaginaryAt is null)
            return data;
        var (real, imaginary) = data.Imaginary is not null
            ? (data.Voltages, data.Imaginary)
            : (LayoutJudge.Without(recording.FrameAt(index), (p, k) => double.IsNaN(data.Voltages[p, k])), recording.ImaginaryAt(index));
        double degrees = double.RadiansToDegrees(Phases.From(0, real, imaginary));
        if (data.Imaginary is null && degrees > Large)
            log.Note($"{recording.Source}: the readings have a phase of about {degrees:0}°, which is ignored. " +
                "[estimate] permittivity = true images it.");
        var (common, scatter) = (Phases.Common(real, imaginary), Phases.Scatter(real, imaginary));
        return data with { Phase = (double.RadiansToDegrees(common), double.RadiansToDegrees(scatter)) };
    }

    /// <summary>Screens complex readings along their common phase, where they are largest beside their noise.</summary>
    public static Measurements Screen(Measurements data, Func<Measurements, Measurements> screen)
    {
        if (data.Imaginary is not { } imaginary)
            return screen(data);
        double phase = Phases.Common(data.Voltages, imaginary);
        var found = screen(new Measurements
        {
            Protocol = data.Protocol,
            Voltages = Phases.Along(phase, data.Voltages, imaginary),
            Reference = data.Reference is null ? null : Phases.Along(phase, data.Reference, data.ReferenceImaginary!),
            Excluded = data.Excluded,
        });
        var kept = data.Without((p, k) => double.IsNaN(found.Voltages[p, k]));
        return kept with { Excluded = found.Excluded, Reciprocity = found.Reciprocity, Noise = found.Noise };
    }
}
