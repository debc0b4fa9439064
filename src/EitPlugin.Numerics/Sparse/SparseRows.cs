using System.Runtime.InteropServices;

namespace EitPlugin.Numerics;

/// <summary>Builds a sparse matrix row by row.</summary>
/// <param name="columns">The number of columns.</param>
public sealed class SparseRows(int columns)
{
    private readonly List<int> starts = [0], indices = [];
    private readonly List<double> values = [];

    /// <summary>Adds to an entry of the open row.</summary>
    public void Add(int column, double value)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)column, (uint)columns, nameof(column));
        int at = indices.Count;
        while (at > starts[^1] && indices[at - 1] > column)
            at--;
        if (at > starts[^1] && indices[at - 1] == column)
        {
            CollectionsMarshal.AsSpan(values)[at - 1] += value;
            return;
        }
        indices.Insert(at, column);
        values.Insert(at, value);
    }

    /// <summary>Closes the open row, and opens the next.</summary>
    public void EndRow() => starts.Add(indices.Count);

    /// <summary>Adds all rows of another matrix, shifted to the right by <paramref name="firstColumn"/>.</summary>
    public void AddRows(SparseMatrix block, int firstColumn)
    {
        for (int i = 0; i < block.Rows; i++)
        {
            for (int k = block.RowStarts[i]; k < block.RowStarts[i + 1]; k++)
                Add(firstColumn + block.Indices[k], block.Values[k]);
            EndRow();
        }
    }

    /// <summary>The rows that have been closed.</summary>
    public SparseMatrix ToMatrix() => new(columns, [.. starts], [.. indices[..starts[^1]]], [.. values[..starts[^1]]]);
}
