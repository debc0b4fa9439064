namespace EitPlugin.Formats;

/// <summary>What a table holds, as lines of text.</summary>
internal static class TableSummary
{
    public static IEnumerable<string> Of(Sheet sheet)
    {
        yield return $"Table: {sheet.Size}, with {Range(sheet.Real)}";
        if (sheet.ImaginaryParts is { } imaginary)
            yield return $"Imaginary parts: {Range(imaginary)}";
        if (sheet.Header is { } header)
            yield return $"Columns: {TextFile.List(header.Select(label => TextFile.Quote(label.Text)), most: 14)}";
        if (sheet.Tags?.Select(tag => tag.Label).OfType<string>().Distinct().Take(5).ToList() is [_, ..] labels)
            yield return $"Rows' labels: {TextFile.List(labels.Select(label => TextFile.Quote(label)), most: 4)}";
    }

    /// <summary>What a table is that plainly holds no readings; otherwise null.</summary>
    public static string? UnlessReadings(Sheet sheet, RunLog log)
    {
        if (ElectrodeColumns.In(sheet, new RunLog()) is { } list)
            return list.Others.Length > 0 ? null : OfSequence(list, log);
        if (PointTable.HasAxes(sheet) || (Path.GetFileName(sheet.Source) == "elec.dat" && sheet.Columns == 1))
            return $"Points: {OfPoints(sheet.Sound(), log)}";
        if (IsPatchy(sheet))
            return "Pixels for [target] conductivity, it seems: nearly every number equals its neighbour";
        // Readings differ more than patterns do.
        var bare = sheet.WithoutPadding().WithColumnNumbers(new RunLog());
        if (bare.Real.Count is 0 or > Limits.Patterns || bare.Columns is < 4 or > Limits.Electrodes
            || !bare.Real.All.All(double.IsFinite)
            || bare.Real.All.Select(Math.Abs).Distinct().Count() > bare.Columns / 2 + 1
            || bare.Real.All.All(value => value == 0) || !Patterns.SumsToZero(bare.Values))
            return null;
        var patterns = PatternTable.Read(bare.Sound(), ofCurrents: true, bare.Columns, new DataSettings(), log).Rows;
        return $"Patterns: {patterns.Rows} for {patterns.Columns} electrodes, " +
            $"of up to {patterns.Values.Max(Math.Abs):G4}, each summing to zero";
    }

    /// <summary>What a table would be as positions or an outline; null if it is of no such size.</summary>
    public static string? AsPoints(Sheet sheet, RunLog log) =>
        sheet.WithoutPadding() is { Columns: 2 or 3, Rows: > 2, Header: null } bare
            && !bare.HasRowNumbers() && bare.Real.All.All(double.IsFinite)
            ? $"As positions or an outline: {OfPoints(sheet.Sound(), log)}"
            : null;

    public static string OfPoints(Sheet sheet, RunLog log)
    {
        var points = PointTable.Read(sheet, 1, log).Transposed();
        var spans = Enumerable.Range(0, points.Rows).Select(axis =>
            $"{"xyz"[axis]} from {points.Row(axis).ToArray().Min():G6} to {points.Row(axis).ToArray().Max():G6}");
        return $"{points.Columns} points, with {string.Join(", ", spans)}";
    }

    public static string Range(NumberView values)
    {
        var (count, least, most) = (0, double.MaxValue, double.MinValue);
        foreach (double value in values.All.Where(double.IsFinite))
            (count, least, most) = (count + 1, Math.Min(least, value), Math.Max(most, value));
        return count > 0 ? $"{count} numbers from {least:G6} to {most:G6}" : "no numbers";
    }

    /// <summary>Whether it is a square of few even patches, as a phantom is and readings are not.</summary>
    private static bool IsPatchy(Sheet sheet)
    {
        if (sheet.Rows != sheet.Columns || sheet.Real.All.Any(value => value < 0))
            return false;
        double[] positive = [.. sheet.Real.All.Where(value => value > 0)];
        int steps = positive.Zip(positive.Skip(1)).Count(pair => pair.First != pair.Second);
        return steps > 0 && 4 * steps < positive.Length;
    }

    private static string OfSequence(ElectrodeColumns list, RunLog log)
    {
        if (list.Highest > Limits.Electrodes)
            throw list.Sheet.Refuse($"electrode {list.Highest} passes the limit of {Limits.Electrodes}.");
        var slots = Sequence.Of(list, list.Highest, log).Slots;
        return $"A list of A, B, M, N for [data] currents: {slots.Length} readings on {list.Highest} electrodes, " +
            $"with {slots.Max(slot => slot.Pattern) + 1} pairs driven and {slots.Max(slot => slot.Measurement) + 1} read" +
            (list.Sheet.Positions is { } positions ? $". Electrodes: {OfPoints(positions, log)}" : "");
    }
}
