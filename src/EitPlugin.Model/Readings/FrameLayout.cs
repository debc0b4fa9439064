namespace EitPlugin;

/// <summary>One way in which the numbers of a frame may be held, such as 16 × 13, or 208 in a line.</summary>
/// <param name="Shape">One length, or rows and columns.</param>
/// <param name="Frame">Turns those numbers, row after row, into patterns × measurements.</param>
internal sealed record FrameLayout(int[] Shape, Func<double[], Matrix> Frame)
{
    /// <summary>Whether the recording has a column for each frame, which only matters where a table of frames is square.</summary>
    public bool InColumns { get; init; }
}
