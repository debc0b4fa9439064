using System.Runtime.InteropServices;

namespace EitPlugin.Numerics;

/// <summary>A Cholesky factor held by CHOLMOD.</summary>
internal sealed unsafe class CholmodFactor : ISparseFactor
{
    private readonly Cholmod cholmod;
    private readonly SparseMatrix pattern;
    private byte* common = (byte*)NativeMemory.AllocZeroed(Cholmod.CommonBytes);
    private Cholmod.Factor* factor;
    private bool factored;

    public CholmodFactor(Cholmod cholmod, SparseMatrix pattern)
    {
        (this.cholmod, this.pattern) = (cholmod, pattern);
        cholmod.Start(common);
        *(int*)(common + Cholmod.PrintOffset) = 0;
        // L Lᵀ fails on an indefinite matrix, where the default L D Lᵀ would carry on.
        *(int*)(common + Cholmod.FinalLlOffset) = 1;
        fixed (int* starts = pattern.RowStarts, indices = pattern.Indices)
        {
            var matrix = new Cholmod.Sparse(pattern.Rows, pattern.Indices.Length, starts, indices, null);
            factor = cholmod.Analyse(&matrix, common);
        }
        if (factor == null)
            throw TooLarge();
    }

    ~CholmodFactor() => Free();

    public bool TryFactor(double[] values)
    {
        ObjectDisposedException.ThrowIf(common == null, this);
        cholmod.StayOnThisThread();
        fixed (int* starts = pattern.RowStarts, indices = pattern.Indices)
        fixed (double* numbers = values)
        {
            var matrix = new Cholmod.Sparse(pattern.Rows, values.Length, starts, indices, numbers);
            if (cholmod.Factorise(&matrix, factor, common) == 0)
                throw TooLarge();
        }
        return factored = factor->Minor == factor->Size;
    }

    public void Solve(Matrix rows)
    {
        ObjectDisposedException.ThrowIf(common == null, this);
        fixed (double* values = rows.Values)
        {
            var sides = new Cholmod.Dense(rows.Columns, rows.Rows, values);
            var solution = cholmod.Solve(0, factor, &sides, common);
            if (solution == null)
                throw TooLarge();
            new Span<double>(solution->Values, rows.Values.Length).CopyTo(rows.Values);
            cholmod.FreeDense(&solution, common);
        }
        GC.KeepAlive(this);
    }

    public void SolveColumns(Matrix columns, int[]? rows)
    {
        ObjectDisposedException.ThrowIf(common == null, this);
        if (!factored)
            throw new InvalidOperationException("No matrix has been factored.");
        Substitution.Solve(factor, columns, rows);
        GC.KeepAlive(this);
    }

    public void Dispose()
    {
        Free();
        GC.SuppressFinalize(this);
    }

    private InsufficientMemoryException TooLarge() => new($"CHOLMOD has too little memory for {pattern.Rows} unknowns.");

    private void Free()
    {
        if (common == null)
            return;
        var held = factor;
        cholmod.FreeFactor(&held, common);
        cholmod.Finish(common);
        NativeMemory.Free(common);
        common = null;
    }
}
