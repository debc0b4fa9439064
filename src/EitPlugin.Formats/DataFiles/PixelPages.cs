namespace EitPlugin.Formats;

/// <summary>The pixels of a flat body's target: one square, or a stack of samples, which may be too many to hold.</summary>
/// <param name="Side">The rows of a sample, and its columns.</param>
/// <param name="Samples">Each row after row. Several threads may ask at once.</param>
/// <param name="IsStack">Whether the array has an index for the samples, though there may be only one.</param>
internal sealed record PixelPages(int Side, IReadOnlyList<double[]> Samples, bool IsStack)
{
    public static PixelPages Read(Table table, EitCase owner, string key, RunLog log)
    {
        if (table.Name is { } name && DataFile.Locate(name, owner) is (var path, null) && Streamed(path) is { } streamed)
            return streamed;
        var sheet = TableReader.ReadPixels(table, owner, key, log);
        int side = sheet.Columns, rows = sheet.Rows / sheet.Pages;
        IReadOnlyList<double[]> Samples(int count, Func<int, int, int, double> at) =>
            new LazyList<double[]>(count, sample => Matrix.Of(side, side, (i, j) => at(sample, i, j)).Values);
        if (side >= 2 && rows == side)
            return new(side, Samples(sheet.Pages, (sample, i, j) => sheet[sample * side + i, j]), IsStack: sheet.Pages > 1);
        // SciPy saves Python's samples × N × N under MATLAB's order of indices.
        if (side >= 2 && sheet.Pages == side)
            return new(side, Samples(rows, (sample, i, j) => sheet[j * rows + sample, i]), IsStack: true);
        throw owner.Refuse(key, $"has {rows} rows of {side} pixels, but needs N × N over the square that bounds the body. Pad it with NaN." +
            (rows > side && rows % side == 0 ? " A stack of samples is an array of three dimensions, in a .npy or .mat file." : ""));
    }

    /// <summary>A .npy file whose samples follow each other is read one at a time, so it may be of any size.</summary>
    private static PixelPages? Streamed(string path)
    {
        if (!File.Exists(path) || InputFile.LengthOf(path) is not (> 0 and var length) || !NumPy.Matches(InputFile.ReadPart(path, 0, 8)))
            return null;
        var header = InputFile.Read(path, stream => NumPy.ReadHeader(stream, length, path));
        int[] shape = [.. header.Shape.Where((size, axis) => axis == 0 || size != 1)];
        if (header is not { Code: { } code, IsComplex: false, ByColumns: false } || shape is not [> 0, var side, _] || side != shape[2]
            || side < 2 || side > Limits.PixelSide(2))
            return null;
        header.CheckLength((double)shape[0] * side * side, length, path);
        int bytes = side * side * header.Size;
        byte[] Stored(int index) => InputFile.ReadPart(path, header.Start + (long)index * bytes, bytes);
        double[] Sample(int index) => new ByteReader(Stored(index), path, header.IsBigEndian).Numbers(code, side * side);
        return new(side, new LazyList<double[]>(shape[0], Sample), IsStack: true);
    }
}
