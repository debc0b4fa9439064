namespace EitPlugin.Formats;

/// <summary>Turns the table [data] into a protocol and readings in SI units.</summary>
internal static class MeasurementReader
{
    public static Protocol ReadProtocol(EitCase c, int electrodes, RunLog log) => new ProtocolReader(c, electrodes, log)
        .Read(c.Data is { Voltages: { } voltages } and ({ Currents: null } or { Measure: null }) ? DataFile.Open(voltages, c, "[data] voltages") : null);

    public static Measurements Read(EitCase c, int electrodes, RunLog log)
    {
        var file = DataFile.Open(c.Data.Voltages ?? throw c.Refuse("[data] voltages", "a reconstruction needs readings."), c, "[data] voltages");
        var protocol = new ProtocolReader(c, electrodes, log).Read(file);
        int[] excluded = [.. c.Data.Exclude.Select(number => number - 1).Distinct().Order()];
        if (excluded.Any(m => m < 0 || m >= electrodes))
            throw c.Refuse("[data] exclude", $"the electrodes count from 1 to {electrodes}.");
        int[][] driven = Patterns.Touched(protocol.Currents), read = Patterns.Touched(protocol.Measure, protocol.IgnoresOffset);
        double volts = Units.Factor(c.Data.VoltageUnit, 'V', c, "[data] voltage_unit");

        Matrix Readings(DataFile from)
        {
            int patterns = driven.Length, measurements = read.Length;
            var sheet = from.Find(log, "Uel", "Uelref")?.Transposed() ?? from.ToSheet(log, mayBeColumn: true).WithoutRowNumbers();
            if (sheet.Values.Values.Length != patterns * measurements || (sheet.Rows != patterns && sheet.Rows != 1 && sheet.Columns != 1))
                throw sheet.Refuse($"the table is {sheet.Size}, but the protocol has {patterns} patterns × {measurements} measurements.");
            if (sheet.Values.Values.All(value => value is 0 or double.NaN))
                throw sheet.Refuse("every reading is zero or missing.");
            return Matrix.Of(patterns, measurements, (p, k) =>
                driven[p].Concat(read[k]).Any(excluded.Contains) ? double.NaN : volts * sheet.Values.Values[p * measurements + k]);
        }
        return new()
        {
            Protocol = protocol,
            Voltages = Readings(file),
            Reference = c.Data.Reference is { } reference ? Readings(DataFile.Open(reference, c, "[data] reference")) : null,
            Excluded = excluded,
        };
    }

    /// <summary>The paths of the files that the table names.</summary>
    public static IEnumerable<string> Files(EitCase c) => new[] { c.Data.Voltages, c.Data.Reference, c.Data.Currents, c.Data.Measure }
        .Where(table => table?.Name is not null && !Patterns.IsName(table)).Select(table => DataFile.Locate(table!.Name!, c).Path).Distinct();
}
