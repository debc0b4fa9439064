using System.Runtime.CompilerServices;

namespace EitPlugin.Plugins;

/// <summary>∂R/∂σ[h] = −∫ h ∇u · ∇û, for any run of the directions h.</summary>
internal sealed class ConductivityRows
{
    /// <summary>The cells of a group lie close together, so most groups have nothing to add to a given run.</summary>
    private const int Group = 128;

    private readonly Fields fields;
    private readonly SparseMatrix directions;

    /// <summary>The lowest and highest direction that changes each group.</summary>
    private readonly (int Lowest, int Highest)[] reaches;

    public ConductivityRows(Fields fields, SparseMatrix directions)
    {
        (this.fields, this.directions) = (fields, directions);
        reaches = new (int, int)[(directions.Rows + Group - 1) / Group];
        Array.Fill(reaches, (int.MaxValue, -1));
        for (int cell = 0; cell < directions.Rows; cell++)
        {
            ref var reach = ref reaches[cell / Group];
            for (int k = directions.RowStarts[cell]; k < directions.RowStarts[cell + 1]; k++)
                reach = (Math.Min(reach.Lowest, directions.Indices[k]), Math.Max(reach.Highest, directions.Indices[k]));
        }
    }

    /// <summary>Writes the derivatives in some directions into the first rows of a matrix, which is given by its slices.</summary>
    public void Write(int firstRow, int count, Func<int, int, Span<double>> slice) => Cores.Split(count, 64, (first, end) =>
    {
        // Each thread owns a run of rows and visits the cells that feed them, so no two add to the same number.
        var integrals = new CellIntegrals(fields);
        var rows = slice(first, end - first);
        rows.Clear();
        for (int group = 0; group < reaches.Length; group++)
            if (reaches[group].Lowest < firstRow + end && reaches[group].Highest >= firstRow + first)
                AddGroup(integrals, group, rows, firstRow + first, firstRow + end);
    });

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddGroup(CellIntegrals integrals, int group, Span<double> rows, int first, int end)
    {
        for (int cell = group * Group; cell < Math.Min((group + 1) * Group, directions.Rows); cell++)
        {
            ReadOnlySpan<double> product = [];
            for (int k = directions.RowStarts[cell]; k < directions.RowStarts[cell + 1]; k++)
            {
                int row = directions.Indices[k];
                if (row < first || row >= end)
                    continue;
                if (product.IsEmpty)
                {
                    integrals.MoveTo(cell);
                    product = integrals.GradientProduct();
                }
                Vectors.AddTo(rows.Slice((row - first) * product.Length, product.Length), -directions.Values[k], product);
            }
        }
    }
}
