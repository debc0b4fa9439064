namespace EitPlugin;

/// <summary>An array of two or more dimensions. It may be too large to hold, so each slice is made or read when it is asked for.</summary>
/// <param name="Shape">Its lengths.</param>
/// <param name="Slices">For each first index its numbers, with the last index running fastest.</param>
public sealed record ResultArray(IReadOnlyList<int> Shape, IReadOnlyList<double[]> Slices);
