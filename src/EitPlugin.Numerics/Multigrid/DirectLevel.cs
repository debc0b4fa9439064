namespace EitPlugin.Numerics;

/// <summary>The coarsest level.</summary>
internal sealed class DirectLevel : Level
{
    private readonly SparseCholesky cholesky;
    private readonly Matrix columns;

    public DirectLevel(SparseMatrix matrix, double[] diagonal) : base(diagonal)
    {
        (cholesky, columns) = (new SparseCholesky(matrix), new Matrix(matrix.Rows, Lanes.Count));
        cholesky.Factor(matrix.Values);
    }

    public override void Cycle(LaneArray x, LaneArray b, LaneArray scratch)
    {
        for (int i = 0; i < columns.Rows; i++)
            for (int lane = 0; lane < columns.Columns; lane++)
                columns[i, lane] = Diagonal[i] * b.Row(i)[lane];
        cholesky.SolveColumns(columns);
        for (int i = 0; i < columns.Rows; i++)
            for (int lane = 0; lane < columns.Columns; lane++)
                x.Row(i)[lane] = (float)columns[i, lane];
    }

    public override void Dispose() => cholesky.Dispose();
}
