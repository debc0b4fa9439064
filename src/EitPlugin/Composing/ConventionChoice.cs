using EitPlugin.Analyses;

namespace EitPlugin.Composing;

/// <summary>
/// No fit can tell a device's phase from the body's, nor one sign convention from the other. Passivity can: matter and contacts have
/// phases from 0 to 90°. So the phases stand as they are if they can, else mirrored, and else the background's is the device's.
/// </summary>
internal static class ConventionChoice
{
    /// <summary>In degrees: a phase that noise may give an image, and what a median phase and a contact's may be off by.</summary>
    private const double Faint = 0.3, Slack = 0.5, OfContacts = 10;

    /// <summary>An image rings by less than this share of its peak, and its median is off by less than this share of its range.</summary>
    private const double Ringing = 1 / 3.0, Bias = 0.1;

    /// <summary>One for each image, as at the frequencies of a sweep. All have the same sign, and all or none a device's phase.</summary>
    public static Convention[] For(IReadOnlyList<(PhaseRange Range, Turning Turning)> images, bool isChange, RunLog log)
    {
        var (clearest, turning) = images.MaxBy(image => image.Range.Reach);
        int sign = turning.Source.Conjugate is null && IsMirrored(clearest, turning, isChange) ? -1 : 1;
        log.Choose("data", "conjugate", turning.Source.Conjugate ?? sign < 0);
        if (sign < 0)
            log.Warn("The phases are negative, as no passive body's are, so the readings are taken to have " +
                "the opposite sign convention, exp(−iωt), and are conjugated. [data] conjugate = true confirms that. " +
                "If the device adds a phase instead, give [data] device_phase.");

        PhaseRange[] ranges = [.. images.Select(image => sign < 0 ? image.Range.Mirrored() : image.Range)];
        var odd = turning.TrustsReference ? null : Array.Find(ranges, range => !IsPassive(range));
        bool isDevices = odd is not null && turning.Source.DevicePhase is null;
        if (odd is not null)
            log.Warn($"The background has a phase of {odd.Median:0.#}°, as no passive body has. " + (isDevices
                ? "That is taken as the device's own, so the image's phases count from the background's. " +
                    "Give [data] device_phase, or a reference; or conjugate = true, if the readings are for exp(−iωt)."
                : "Check [data] device_phase and conjugate."));
        else if (turning.TrustsReference)
            log.Note($"The reference has a phase of {double.RadiansToDegrees(images[0].Turning.OfReference!.Value):0.#}°, " +
                "which is taken as the device's, so the image's phases count from the reference's. " +
                "[data] device_phase = 0 takes it as the body's.");
        else if (turning.Source.DevicePhase is null && ranges[0].Median > 2 * Slack)
            log.Note($"The background has a phase of {ranges[0].Median:0.#}°, which is taken as the body's. " +
                "Readings cannot tell it from a phase of the device's: give that as [data] device_phase, or give a reference.");
        double Device(PhaseRange range) => isDevices ? range.Median : turning.TrustsReference ? range.Before : 0;
        return Array.ConvertAll(ranges, range => new Convention(sign, Device(range)));
    }

    private static bool IsPassive(PhaseRange range) =>
        Math.Abs(range.Median - 45) <= 45 + Math.Max(Slack, Bias * (range.High - range.Low));

    private static bool IsMirrored(PhaseRange range, Turning turning, bool isChange)
    {
        if (!turning.TrustsReference)
            return IsPassiveOnlyMirrored(range);
        // The reference's phase may be the device's, so the body must bear it out: by inductive contacts, or by objects that lag.
        bool isBorneOut = range.Contact is { } contact ? contact < range.Median - OfContacts
            : !isChange && IsPassiveOnlyMirrored(range.Plus(-range.Median));
        return isBorneOut && IsPassiveOnlyMirrored(range.Plus(-double.RadiansToDegrees(turning.OfReference!.Value)));
    }

    private static bool IsPassiveOnlyMirrored(PhaseRange range) =>
        range.Low < -Faint && range.High < Ringing * -range.Low && !(range.Contact > OfContacts) && IsPassive(range.Mirrored());
}
