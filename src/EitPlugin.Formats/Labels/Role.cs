namespace EitPlugin.Formats;

/// <summary>What a column among readings holds.</summary>
internal enum Role
{
    Unknown, Voltage, Resistance, Magnitude, Imaginary, Phase, Apparent, Factor, Current, Error, Valid,
    Time, Frequency, Frame, Pattern, Index, Aside,
}

/// <summary>The words that people and programs name their columns with.</summary>
internal static class Roles
{
    /// <summary>The first that matches counts, so "voltage error" is an error.</summary>
    private static readonly (Role Role, string[] Words)[] Names =
    [
        (Role.Error, ["err", "error", "errors", "std", "stddev", "stdev", "sd", "dev", "deviation", "uncertainty", "noise",
            "variance", "iperr", "phierr", "magerr", "reserror", "recip", "reciprocal", "dr"]),
        (Role.Aside, ["snr", "quality", "temp", "temperature", "gain", "status", "crc", "checksum", "ip", "sp", "battery", "contact",
            "stack", "stacks", "buried", "chargeability", "weight"]),
        (Role.Valid, ["valid", "usable", "ok", "good", "use", "used"]),
        (Role.Imaginary, ["im", "imag", "imaginary", "quadrature", "vi", "ui", "vim", "uim", "zim", "vimag", "zimag",
            "reactance"]),
        (Role.Phase, ["phase", "phases", "phi", "pha", "rpha", "angle", "arg", "φ"]),
        (Role.Apparent, ["rhoa", "rho", "ρ", "ρa", "ra", "resistivity", "apparent", "app", "appres", "rhoapp", "resapp", "roa",
            "eca", "conductivity"]),
        (Role.Factor, ["k", "geometric", "geom", "geomfactor", "kfactor"]),
        (Role.Time, ["t", "time", "times", "timestamp", "timestamps", "ts", "millis", "micros",
            "elapsed", "date", "datetime", "zeit"]),
        (Role.Frequency, ["f", "freq", "frequency"]),
        (Role.Current, ["i", "current", "currents", "curr", "iab", "strom"]),
        (Role.Resistance, ["r", "res", "resist", "resistance", "resistances", "z", "impedance", "zt", "zre", "zreal"]),
        (Role.Magnitude, ["mag", "magnitude", "magnitudes", "abs", "modulus"]),
        (Role.Voltage, ["v", "u", "voltage", "voltages", "re", "real", "vr", "ur", "vre", "vreal", "vp", "dv", "du", "vmn", "umn",
            "potential", "potentials", "value", "values", "readings", "measurements", "data", "spannung"]),
        (Role.Frame, ["frame", "frames", "scan", "sweep", "cycle"]),
        (Role.Pattern, ["pattern", "drive", "injection", "inj", "stim", "stimulation", "excitation", "exc", "projection", "muster"]),
        (Role.Index, ["index", "idx", "id", "no", "nr", "num", "number", "n", "channel", "ch", "electrode", "elec", "measurement",
            "meas", "pair", "row", "sample", "count", "counter", "seq", "unnamed"]),
    ];

    /// <summary>The names of A, B, M and N.</summary>
    private static readonly string[][] Electrodes =
    [
        ["a", "c1", "c+", "i+", "ca", "source", "src", "inj+", "injplus", "drive+", "driveplus", "iplus", "ipos", "exca"],
        ["b", "c2", "c-", "i-", "cb", "sink", "snk", "inj-", "injminus", "drive-", "driveminus", "iminus", "ineg", "excb"],
        ["m", "p1", "p+", "v+", "u+", "pm", "plus", "meas+", "measplus", "sense+", "vplus", "vpos", "measm"],
        ["n", "p2", "p-", "v-", "u-", "pn", "minus", "meas-", "measminus", "sense-", "vminus", "vneg", "measn"],
    ];

    public static Role Of(Label label)
    {
        bool isRatio = label.Text.Contains("/i", StringComparison.OrdinalIgnoreCase) && label.Stem is "vi" or "ui";
        // Syscal's name for the current is no word to look for within other names.
        var named = isRatio ? Role.Resistance
            : label is { Stem: "in", Numbers: [] } ? Role.Current
            : label.Stem.EndsWith("inphase", StringComparison.Ordinal) ? Role.Voltage
            : Array.Find(Names, entry => label.HasAny(entry.Words)).Role;
        // One letter after a known name, as in U_A, need not be a unit.
        var measured = label.Stated is null && label.Unit?.Text.Length == 1 && named != Role.Unknown ? null : label.Unit?.Quantity;
        return (named, measured) switch
        {
            (Role.Error or Role.Aside or Role.Imaginary or Role.Factor, _) => named,
            (_, Quantity.Resistivity or Quantity.Conductivity) => Role.Apparent,
            (Role.Magnitude, _) => named,
            (_, Quantity.Resistance) => Role.Resistance,
            (_, Quantity.Voltage) => Role.Voltage,
            (_, Quantity.Current) => Role.Current,
            (_, Quantity.Time) => Role.Time,
            (_, Quantity.Frequency) => Role.Frequency,
            (_, Quantity.Angle) => Role.Phase,
            _ => label.Text == "#" ? Role.Index : named,
        };
    }

    /// <summary>0 to 3 for a column that holds the electrode A, B, M or N; else −1.</summary>
    public static int ElectrodeOf(Label label)
    {
        string key = label.Key.Replace("electrode", "").Replace("elec", "").Replace("idx", "");
        return Array.FindIndex(Electrodes, names => names.Contains(key));
    }

    /// <summary>Whether a word could only be meant as the name of a column.</summary>
    public static bool IsKnown(Label label) => label.Text.Length < 24 && (Of(label) != Role.Unknown || ElectrodeOf(label) >= 0
        || label.Unit is not null || label.Stem is "x" or "y" or "label" or "name" or "theta" || label.Numbers.Length > 0);
}
