namespace EitPlugin.Formats;

/// <summary>
/// A table with one reading in each row: current enters at A and leaves at B, and the voltage is that of M less that of N.
/// </summary>
internal sealed class Quadrupoles(EitCase owner, int electrodes, RunLog log)
{
    /// <param name="list">The table.</param>
    /// <param name="amperes">The current of a reading that has none.</param>
    public Recording Read(ElectrodeColumns list, double amperes)
    {
        var sheet = Named(list);
        var columns = new ReadingColumns(sheet, list.Others);
        var values = columns.Read(prefersResistances: columns.Find(Role.Current) is null, owner.Data, log);
        if (values.Sheet.Columns > 1 && Numbering.Of(values.Sheet.Header) is null)
            throw sheet.Refuse($"each of {Label.List(values.Sheet.Header!)} may be the readings. " +
                "Name their column V, or R for resistances, and no other.");
        var readings = LabelOrder.Columns(values.Sheet, log);
        bool[] valid = Validity(sheet, columns.Take(Role.Valid));
        int? current = values.InOhms ? null : columns.Take(Role.Current), frame = columns.Take(Role.Frame);
        sheet.NoteUnused([.. list.Columns, .. columns.Used], log);
        if (sheet.RowLabels is { } labels && labels.Any(label => label.Words.Length > 0))
            log.Note($"{sheet.Source}: the rows' labels {Label.List(labels.Distinct())} are not used.");
        log.Note($"{sheet.Source}: read as A, B, M, N and the {(values.InOhms ? "resistance" : "voltage")}" +
            $"{(current is null ? "" : ", with the current")}, one reading in each row.");

        if (current is int stated)
            amperes = Units.AmperesOf(Units.Stated(sheet, [stated], Quantity.Current, owner.Data, log)?[0], sheet.Source, owner, log);
        double CurrentIn(int row) => current is not int column ? 1
            : Math.Abs(sheet[row, column]) > 0 ? sheet[row, column]
            : !valid[row] ? sheet.Column(column).FirstOrDefault(other => other > 0, 1)
            : throw sheet.Refuse($"{sheet.PlaceOf(row)}: the current is zero or missing.");
        var sequence = Sequence.Of(list, electrodes, log);
        // Readings of one drive at several currents are scaled to its mean current.
        double[] strengths = sequence.Strengths(CurrentIn);
        double Gain(int row) => !valid[row] ? double.NaN
            : values.InOhms ? amperes
            : strengths[sequence.Slots[row].Pattern] / CurrentIn(row);

        var protocol = sequence.ToProtocol([.. strengths.Select(strength => amperes * strength)]);
        int[][] frames = ListFrames.Of(sheet, sequence.Slots, frame, log);
        Func<int, Matrix> Each(NumberView parts) => index => Layout.Gather(protocol, frames[index / parts.Columns]
            .Select(row => (sequence.Slots[row], Gain(row) * parts[row, index % parts.Columns])));
        return new(sheet.Source, protocol, frames.Length * readings.Columns, Each(readings.Real))
        {
            Volts = values.HasUnit ? 1 : null,
            Layouts = FrameLayouts.OfList(protocol, [.. frames[0].Select(row => sequence.Slots[row])], [.. frames[0].Select(Gain)]),
            ImaginaryAt = readings.ImaginaryParts is { } imaginary ? Each(imaginary) : null,
        };
    }

    /// <summary>Columns without names are the voltage and then the current.</summary>
    private Sheet Named(ElectrodeColumns list)
    {
        var (sheet, others) = (list.Sheet, list.Others);
        if (others.Length == 0)
            throw sheet.Refuse("this lists A, B, M and N, and has no column of readings. " +
                "Name it in [data] currents, and the readings in voltages.");
        if (sheet.Header is { } header && others.Any(column => header[column].Words.Length > 0 || header[column].Unit is not null))
            return sheet;
        if (sheet.Units.Any(unit => unit.Quantity is Quantity.Resistivity))
            throw sheet.Refuse("its title speaks of apparent resistivities, which are no voltages. " +
                "Name the columns in a header, such as A,B,M,N,R or A,B,M,N,rhoa,k.");
        if (others.Length > 2 || (others is [int voltage, int last] && GrowsWith(sheet, voltage, last)))
            throw sheet.Refuse("the columns after A, B, M, N may be voltages, currents or errors. " +
                "Name them in a header, such as A,B,M,N,V,I or A,B,M,N,R,err.");
        if (others.Length == 2)
            log.Warn($"{sheet.Source}: the last column has no name, and is read as the current. " +
                "If it is an error, add the header A,B,M,N,V,err.");
        string NameOf(int column) => column == others[0] ? "V" : column == others[^1] ? "I" : "";
        return sheet with { Header = [.. Enumerable.Range(0, sheet.Columns).Select(column => new Label(NameOf(column)))] };
    }

    /// <summary>
    /// Whether the larger readings nearly always have the larger number in the other column, as errors do and currents do not.
    /// </summary>
    private static bool GrowsWith(Sheet sheet, int voltage, int other)
    {
        double[] sorted = [.. Enumerable.Range(0, sheet.Rows).OrderBy(row => Math.Abs(sheet[row, voltage]))
            .Select(row => sheet[row, other])];
        return sorted.Length >= 20 && sorted.Zip(sorted.Skip(sorted.Length / 2))
            .Count(pair => pair.First < pair.Second) > 0.45 * sorted.Length;
    }

    private bool[] Validity(Sheet sheet, int? column)
    {
        bool[] valid = [.. Enumerable.Range(0, sheet.Rows).Select(row => column is not int flag || sheet[row, flag] != 0)];
        if (valid.Contains(false))
            log.Note($"{sheet.Source}: {valid.Count(flag => !flag)} readings are left out, " +
                $"because {TextFile.Quote(sheet.Header![column!.Value].Text)} is 0 for them.");
        return valid;
    }
}
