namespace EitPlugin.Formats;

/// <summary>Leaves out the rows that are no readings of this image: those of other frequencies, or of another quantity.</summary>
internal static class RowChoice
{
    /// <summary>The rows at the case's frequency, that frequency, and all that the table names.</summary>
    public static (Sheet Rows, double? Hertz, double[] All) AtOneFrequency(Sheet sheet, EitCase owner, RunLog log)
    {
        if (sheet.Named(label => Roles.Of(label) == Role.Frequency && label.Numbers.Length == 0) is not [int column])
            return (sheet, null, []);
        double unit = sheet.Header![column].Unit is { Quantity: Quantity.Frequency } stated ? stated.Factor : 1;
        double[] all = [.. sheet.Column(column).Where(double.IsFinite).Distinct()];
        // A column f may count the frames.
        if (all.Length == 0 || (sheet.Header[column] is { Stem: "f", Unit: null } && Numbering.CountsInAnyOrder(all)))
            return (sheet, null, []);
        double[] hertz = Array.ConvertAll(all, value => unit * value);
        int chosen = FrequencyChoice.Among(hertz, sheet.Source, owner, log);
        if (all.Length == 1 || owner.Data.Frequency is not null)
            log.Note($"{sheet.Source}: the readings at {hertz[chosen]:0.###} Hz are used.");
        return (sheet.Keep(row => sheet[row, column] == all[chosen], other => other != column), hertz[chosen], hertz);
    }

    /// <summary>A log may have a line of magnitudes and a line of phases for each frame. The phases are used if they are wanted.</summary>
    public static Sheet OfOneQuantity(Sheet sheet, bool wantsPhases, RunLog log)
    {
        if (sheet.Tags?.Any(tag => tag.Label is not null) != true)
            return sheet;
        var known = new Dictionary<string, Label>();
        Label NameOf(int row)
        {
            string text = string.Concat(Timestamp.Without(sheet.Tags[row].Label ?? "").Where(letter => !char.IsAsciiDigit(letter)));
            return known.TryGetValue(text, out var name) ? name : known[text] = new(text);
        }
        var kinds = Enumerable.Range(0, sheet.Rows).GroupBy(NameOf).Where(kind => kind.Key.Text.Length > 0).ToList();
        var others = kinds.FindAll(kind =>
            Roles.Of(kind.Key) is Role.Phase or Role.Imaginary or Role.Error or Role.Aside or Role.Current);
        var candidates = kinds.Except(others).ToList();
        if (candidates.Count > 1 && others.Count > 0)
            candidates = candidates.FindAll(kind => Roles.Of(kind.Key) is Role.Voltage or Role.Magnitude or Role.Resistance);
        if (candidates is not [var kept])
            return sheet;
        var rest = kinds.Where(kind => kind != kept).SelectMany(kind => kind).ToHashSet();
        var result = sheet.Keep(row => !rest.Contains(row), _ => true);
        if (kept.Key.Unit is { } unit && (unit.Text.Length > 1 || kept.Key.Stated is not null))
            result = result with { Units = [.. sheet.Units, unit] };
        if (others.Find(kind => Roles.Of(kind.Key) == Role.Imaginary && kind.Count() == result.Rows) is { } imaginary)
        {
            kinds.Remove(imaginary);
            result = result with { ImaginaryParts = sheet.Pick([.. imaginary], null).Real };
        }
        else if (wantsPhases && others.Find(kind => ComplexColumns.AreAngles(kind.Key) && kind.Count() == result.Rows) is { } phases)
        {
            kinds.Remove(phases);
            result = ComplexColumns.WithPhases(result, sheet.Pick([.. phases], null), phases.Key.Unit!);
        }
        if (kinds.Count > 1)
            log.Note($"{sheet.Source}: the lines {TextFile.Quote(kept.Key.Text)} are read, " +
                $"and not {Label.List(kinds.Select(kind => kind.Key).Except([kept.Key]))}.");
        return result;
    }
}
