namespace EitPlugin.Composing;

/// <summary>Tells by their size how a caller's frames are laid out. The earliest layout that fits is the one.</summary>
internal static class LiveFrames
{
    public static Matrix Frame(this FrameLayout[] layouts, Matrix frame)
    {
        int[] shape = [frame.Rows, frame.Columns];
        return (OfOne(layouts, shape) ?? throw Misfit(layouts, shape)).Frame(frame.Values);
    }

    /// <summary>One frame, or several along the first index. Frames in lines may also be columns, as in EIDORS.</summary>
    public static IReadOnlyList<Matrix> Frames(this FrameLayout[] layouts, int[] shape, double[] numbers)
    {
        if (OfOne(layouts, shape) is { } single)
            return [single.Frame(numbers)];
        var inRows = shape is [_, _, ..] ? OfOne(layouts, shape[1..]) : null;
        // Beside a layout in blocks, such a table could as well be blocks below each other.
        var inColumns = shape is [int rows, _] && layouts[0].Shape is [_] ? OfOne(layouts, [rows]) : null;
        if (inColumns is not null && (inRows is null || inColumns.InColumns))
            return Rows(inColumns, new Matrix(shape[0], shape[1], numbers).Transposed());
        return Rows(inRows ?? throw Misfit(layouts, shape), new Matrix(shape[0], inRows.Shape.Aggregate((a, b) => a * b), numbers));
    }

    private static LazyList<Matrix> Rows(FrameLayout layout, Matrix frames) =>
        new(frames.Rows, index => layout.Frame(frames.Row(index).ToArray()));

    private static FrameLayout? OfOne(FrameLayout[] layouts, int[] shape)
    {
        int[] line = shape is [1, _] or [_, 1] ? [shape[0] * shape[1]] : shape;
        return Array.Find(layouts, layout => layout.Shape.SequenceEqual(shape) || layout.Shape.SequenceEqual(line));
    }

    private static InputException Misfit(FrameLayout[] layouts, int[] shape)
    {
        static string Size(int[] shape) => shape switch
        {
            [] => "a single number",
            [int count] => $"{count} numbers",
            _ => string.Join(" × ", shape),
        };
        string sizes = string.Join(", or ", layouts.Select(layout => Size(layout.Shape)));
        return new($"The readings are {Size(shape)}, but a frame of this case is {sizes}. " +
            "Lay it out as the case's voltages are, with NaN for what is not measured.");
    }
}
