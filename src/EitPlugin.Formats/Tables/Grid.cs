namespace EitPlugin.Formats;

/// <summary>Finds the block of numbers among the titles, headers and labels of a text table or a spreadsheet.</summary>
internal static class Grid
{
    public static Sheet ToSheet(List<Row> rows, string source, RunLog log)
    {
        var withNumbers = rows.Where(row => row.Cells.Any(cell => cell.IsNumber)).ToList();
        if (withNumbers.Count == 0)
            throw new InputException(rows.Find(row => row.Cells.Any(IsWord)) is { Cells: { } cells } worded
                ? $"{source}: there are no numbers; line {worded.Line} has {TextFile.Quote(cells.First(IsWord).Word)}."
                : $"{source}: there are no numbers.");
        int width = withNumbers.CountBy(row => row.Cells.Length).MaxBy(group => (group.Value * (long)group.Key, group.Key)).Key;

        int first = FirstOfBlock(rows, width), end = rows.Count;
        int footer = rows.FindIndex(rows.FindLastIndex(row => row.Cells.Any(cell => cell.IsNumber)), row => IsCaption(row, width));
        if (footer > first)
        {
            log.Note($"{source}: the text from line {rows[footer].Line} on is not read.");
            end = footer;
        }
        if (first < end && withNumbers[0].Line < rows[first].Line)
            log.Note($"{source}: the table starts at line {rows[first].Line}; the numbers above it are taken for part of its heading.");
        var header = rows.Take(first).LastOrDefault(row => row.Cells.Any(IsWord)).Cells;
        // Files that were joined repeat their header.
        var block = rows[first..end].FindAll(row => header is null || !row.Cells.AsSpan().SequenceEqual(header));
        int[] columns = [.. Enumerable.Range(0, width).Where(column => !HoldsLabels(block, column))];
        if (block.Count == 0 || columns.Length == 0)
            throw new InputException($"{source}: there is no table of numbers below line {rows[Math.Max(first - 1, 0)].Line}.");

        InputFile.CheckCount((double)block.Count * width, source);
        foreach (var row in block)
            Check(row, width, columns, source);
        Matrix Part(Func<Cell, double> part) => Matrix.Of(block.Count, columns.Length, (i, j) => part(At(block[i].Cells, columns[j])));
        return new Sheet(source, Part(cell => cell.Real))
        {
            Imaginary = block.Any(row => row.Cells.Any(cell => cell.Imaginary != 0)) ? Part(cell => cell.Imaginary) : null,
            Header = header?.Count(IsWord) >= columns.Length - 1 ? [.. columns.Select(column => At(header, column).Word ?? "")] : null,
            Lines = [.. block.Select(row => row.Line)],
        };
    }

    /// <summary>The block starts below the last title or header that stands above its first row of numbers.</summary>
    private static int FirstOfBlock(List<Row> rows, int width)
    {
        int first = 0;
        for (int i = 0; i < rows.Count; i++)
        {
            var cells = rows[i].Cells;
            int words = cells.Count(IsWord), numbers = cells.Count(cell => cell.IsNumber);
            if (words > 0 && (numbers == 0 || cells.Length != width || 2 * (words + numbers) < width || NumbersTheColumns(cells)))
                first = i + 1;
            else if (numbers > 0 && (words == 0 || !HeaderFollows(rows, i, width)))
                break;
        }
        return first;
    }

    /// <summary>Lines such as "frequency, 1000" are as wide as a narrow table, and only the header below gives them away.</summary>
    private static bool HeaderFollows(List<Row> rows, int index, int width) => rows.Skip(index).Take(50)
        .TakeWhile(row => row.Cells.Any(IsWord) || row.Cells.All(cell => cell.IsEmpty))
        .Any(row => row.Cells.Count(IsWord) >= Math.Max(width - 1, 2) && !row.Cells.Any(cell => cell.IsNumber)
            && !row.Cells.SequenceEqual(rows[0].Cells));

    private static bool NumbersTheColumns(Cell[] cells) => IsWord(cells[0]) && Sheet.Counts([.. cells.Skip(1).Select(cell => cell.Real)]);

    /// <summary>A few words, or a ruled line. As many words as there are columns are more likely a row that failed.</summary>
    private static bool IsCaption(Row row, int width) => !row.Cells.Any(cell => cell.IsNumber) && row.Cells.Any(IsWord)
        && 2 * row.Cells.Count(cell => cell.Word?.Any(char.IsLetterOrDigit) == true) <= width;

    private static bool HoldsLabels(List<Row> block, int column) =>
        block.All(row => !At(row.Cells, column).IsNumber) && block.Any(row => IsWord(At(row.Cells, column)))
        && !block.Any(row => At(row.Cells, column).Word is { } word && IsSpoiltNumber(word));

    /// <summary>Such as "(0.5)" or "0.5 V", which must be refused and not passed over as a label.</summary>
    private static bool IsSpoiltNumber(string word) => word.AsSpan().IndexOfAnyInRange('0', '9') is >= 0 and int start
        && word[start..(word.AsSpan().LastIndexOfAnyInRange('0', '9') + 1)] is var digits
        && digits.AsSpan().ContainsAny('.', ',') && Cell.Parse(digits).IsNumber;

    private static void Check(Row row, int width, int[] columns, string source)
    {
        foreach (int column in columns)
            if (At(row.Cells, column).Word is { } word)
                throw new InputException(
                    $"{source}: line {row.Line}, column {column + 1}: {TextFile.Quote(word)} is not a number. " +
                        "A cell that was not measured stays empty.");
        bool fits = row.Cells.Length >= width ? row.Cells.Skip(width).All(cell => cell.IsEmpty) : row.Cells.All(cell => cell.IsEmpty);
        if (!fits)
            throw new InputException($"{source}: line {row.Line} has {row.Cells.Length} cells, but other lines have {width}.");
    }

    private static Cell At(Cell[] cells, int column) => column < cells.Length ? cells[column] : Cell.Empty;

    private static bool IsWord(Cell cell) => cell.Word is not null;
}
