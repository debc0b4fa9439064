namespace EitPlugin.Composing;

/// <summary>Tells by their size how a caller's frames are laid out. The earliest layout that fits is the one.</summary>
internal static class LiveFrames
{
    private const double Far = 0.5;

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

    /// <summary>A frame in another order, sign or unit than the reference is about its own size away from it.</summary>
    public static IEnumerable<string> Doubts(Matrix[] frames, Matrix changes, Matrix reference)
    {
        int[] used = [.. Enumerable.Range(0, reference.Values.Length).Where(n => double.IsFinite(reference.Values[n]))];
        double Squares(Func<int, double> value) => used.Sum(n => Math.Pow(value(n), 2));
        double limit = Far * Far * Squares(n => reference.Values[n]);
        if (frames.Count(frame => Squares(n => frame.Values[n] - reference.Values[n]) > limit) is > 0 and int far)
            yield return $"{far} of {frames.Length} frames are over {100 * Far} % away from the reference. Check that their order, signs " +
                "and unit are those of the case's voltages. If they are, a linear image of so large a change is rough.";
        if (Enumerable.Range(0, changes.Rows).Count(frame => double.IsNaN(changes[frame, 0])) is > 0 and int lost)
            yield return $"{lost} of {frames.Length} frames have no image, and are NaN. They lack a reading that the reference has, " +
                "or no body could give them.";
    }

    private static LazyList<Matrix> Rows(FrameLayout layout, Matrix frames) =>
        new(frames.Rows, index => layout.Frame(frames.Row(index).ToArray()));

    private static FrameLayout? OfOne(FrameLayout[] layouts, int[] shape) => Array.Find(layouts, layout =>
        layout.Shape.SequenceEqual(shape) || (layout.Shape is [int count] && (shape.SequenceEqual([count, 1]) || shape.SequenceEqual([1, count]))));

    private static InputException Misfit(FrameLayout[] layouts, int[] shape)
    {
        static string Size(int[] shape) => shape is [] ? "a single number" : shape is [int count] ? $"{count} numbers" : string.Join(" × ", shape);
        return new($"The readings are {Size(shape)}, but a frame of this case is {string.Join(", or ", layouts.Select(layout => Size(layout.Shape)))}. " +
            "Lay it out as the case's voltages are, with NaN for what is not measured.");
    }
}
