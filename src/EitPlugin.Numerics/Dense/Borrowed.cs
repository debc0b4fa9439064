using System.Buffers;

namespace EitPlugin.Numerics;

/// <summary>
/// Rows of working space, with any contents, which go back to a pool when they are disposed of.
/// Fresh memory costs the system about as much as a large product does on it.
/// </summary>
public sealed class Borrowed(int rows, int columns) : IDisposable
{
    private double[]? values = ArrayPool<double>.Shared.Rent(checked(rows * columns));

    /// <summary>The number of rows.</summary>
    public int Rows => rows;

    /// <summary>A view of <paramref name="count"/> rows from <paramref name="first"/> on.</summary>
    public Span<double> Slice(int first, int count) => values.AsSpan(0, rows * columns).Slice(first * columns, count * columns);

    /// <summary>Gives the space back.</summary>
    public void Dispose()
    {
        if (Interlocked.Exchange(ref values, null) is { } held)
            ArrayPool<double>.Shared.Return(held);
    }
}
