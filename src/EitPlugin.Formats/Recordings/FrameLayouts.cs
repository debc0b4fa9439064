namespace EitPlugin.Formats;

/// <summary>The layouts in which further frames of a recording are taken: its own, and what a mere reshaping makes of that.</summary>
internal static class FrameLayouts
{
    /// <param name="own">How the recording's table was read.</param>
    /// <param name="selected">Which numbers of a longer frame were picked before that, if any were.</param>
    public static FrameLayout[] Of(Layout own, bool[]? selected)
    {
        int count = own.Slots.Length, patterns = own.Protocol.Currents.Rows;
        // The closures must not hold the recording's numbers.
        var bare = new Layout(new Matrix(0, 0), own.Kind, own.Order, own.Slots, own.Protocol);
        if (own.Kind == DataLayout.PatternColumns)
            return [new([count / patterns, patterns], numbers => (bare with { Values = Block(numbers, patterns) }).Frame(0))];

        Matrix Frame(double[] numbers) => Layout.Gather(bare.Protocol, bare.Slots.Zip(numbers));
        var line = new FrameLayout([count], Frame) { InColumns = own.Kind == DataLayout.FrameColumns && own.Frames > 1 };
        if (selected is not null)
            return [line with { Shape = [selected.Length], Frame = all => Frame([.. all.Where((_, n) => selected[n])]) }, line];
        var block = new FrameLayout([patterns, count / patterns], Frame);
        bool isBlock = own.Slots.Index().All(slot => slot.Item.Pattern == (long)slot.Index * patterns / count) && count % patterns == 0;
        return !isBlock ? [line] : own.Kind == DataLayout.PatternRows ? [block, line] : [line, block];
    }

    /// <summary>Of a list of readings: a number for each row of its first frame, times that row's factor.</summary>
    public static FrameLayout[] OfList(Protocol protocol, (int, int)[] slots, double[] factors) =>
        [new([slots.Length], numbers => Layout.Gather(protocol, slots.Select((slot, n) => (slot, factors[n] * numbers[n]))))];

    private static Matrix Block(double[] numbers, int columns) => new(numbers.Length / columns, columns, numbers);
}
