namespace EitPlugin.Numerics;

/// <summary>An LU factor held by UMFPACK. The matrix is symmetric, so our rows serve as its columns.</summary>
internal sealed unsafe class UmfpackFactor : IComplexFactor
{
    private readonly Umfpack umfpack;
    private readonly long[] starts, indices;
    private void* analysis, factor;

    public UmfpackFactor(Umfpack umfpack, SparseMatrix pattern)
    {
        this.umfpack = umfpack;
        (starts, indices) = (Array.ConvertAll(pattern.RowStarts, i => (long)i), Array.ConvertAll(pattern.Indices, i => (long)i));
    }

    ~UmfpackFactor() => Free();

    private int Size => starts.Length - 1;

    public bool TryFactor(double[] real, double[] imaginary)
    {
        void* analysed = analysis, factored = factor;
        umfpack.FreeFactor(&factored);
        factor = null;
        fixed (long* columns = starts, rows = indices)
        fixed (double* re = real, im = imaginary)
        {
            // The analysis wants to see that the diagonal is not zero, so it waits for the first values.
            if (analysed == null)
                Check(umfpack.Analyse(Size, Size, columns, rows, re, im, &analysed, umfpack.Control, null));
            analysis = analysed;
            int status = umfpack.Factorise(columns, rows, re, im, analysed, &factored, umfpack.Control, null);
            factor = factored;
            return Check(status) != Umfpack.Singular;
        }
    }

    /// <summary>A solve does not change the factor, so the cores share the columns.</summary>
    public void SolveColumns(Matrix columns)
    {
        if (factor == null)
            throw new InvalidOperationException("No matrix has been factored.");
        int count = columns.Columns / 2;
        var sides = columns.Transposed();
        Cores.Split(count, 1 + 1000 / Size, (first, end) =>
        {
            var solution = new Matrix(2, Size);
            for (int k = first; k < end; k++)
            {
                fixed (double* re = sides.Row(k), im = sides.Row(count + k), x = solution.Values)
                    Check(umfpack.Solve(0, null, null, null, null, x, x + Size, re, im, factor, umfpack.Control, null));
                solution.Row(0).CopyTo(sides.Row(k));
                solution.Row(1).CopyTo(sides.Row(count + k));
            }
        });
        GC.KeepAlive(this);
        sides.Transposed().Values.CopyTo(columns.Values, 0);
    }

    public void Dispose()
    {
        Free();
        GC.SuppressFinalize(this);
    }

    private int Check(int status) => status switch
    {
        Umfpack.OutOfMemory => throw new InsufficientMemoryException($"UMFPACK has too little memory for {Size} unknowns."),
        < Umfpack.Done => throw new InvalidOperationException($"UMFPACK failed with the status {status}."),
        _ => status,
    };

    private void Free()
    {
        void* analysed = analysis, factored = factor;
        analysis = factor = null;
        umfpack.FreeFactor(&factored);
        umfpack.FreeAnalysis(&analysed);
    }
}
