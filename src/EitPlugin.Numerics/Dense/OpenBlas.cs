using System.Runtime.InteropServices;

namespace EitPlugin.Numerics;

/// <summary>The dense kernels of OpenBLAS. LAPACK stores by columns, so it sees each of our matrices transposed.</summary>
internal sealed unsafe class OpenBlas : IDenseKernels
{
    private const int RowMajor = 101, AsItIs = 111, Transposed = 112, Upper = 121;

    /// <summary>The multiplications that are worth a thread.</summary>
    private const double Grain = 4e6;

    private readonly delegate* unmanaged<int, int, int, int, int, int, double, double*, int, double*, int, double, double*, int, void> gemm;
    private readonly delegate* unmanaged<int, int, int, int, int, double, double*, int, double, double*, int, void> syrk;
    private readonly delegate* unmanaged<byte*, int*, double*, int*, int*, nint, void> potrf;
    private readonly delegate* unmanaged<byte*, int*, int*, double*, int*, double*, int*, int*, nint, void> potrs;
    private readonly delegate* unmanaged<int*, int*, double*, int*, double*, double*, int*, int*, void> geqrf;

    private OpenBlas(SystemLibrary library)
    {
        gemm = (delegate* unmanaged<int, int, int, int, int, int, double, double*, int, double*, int, double, double*, int, void>)library["cblas_dgemm"];
        syrk = (delegate* unmanaged<int, int, int, int, int, double, double*, int, double, double*, int, void>)library["cblas_dsyrk"];
        potrf = (delegate* unmanaged<byte*, int*, double*, int*, int*, nint, void>)library["dpotrf_"];
        potrs = (delegate* unmanaged<byte*, int*, int*, double*, int*, double*, int*, int*, nint, void>)library["dpotrs_"];
        geqrf = (delegate* unmanaged<int*, int*, double*, int*, double*, double*, int*, int*, void>)library["dgeqrf_"];
        Version = Marshal.PtrToStringUTF8(((delegate* unmanaged<nint>)library["openblas_get_config"])())!.Split(' ')[1];
    }

    public static OpenBlas? Installed { get; } = Libraries.OpenBlas.Load(library => new OpenBlas(library));

    public string Version { get; }

    public void AddProduct(Matrix a, bool transposeA, Matrix b, bool transposeB, Matrix sum)
    {
        int inner = transposeA ? a.Rows : a.Columns;
        if (inner == 0 || sum.Values.Length == 0)
            return;
        Cores.Split(sum.Rows, (int)(Grain / inner / sum.Columns) + 8, (start, end) =>
        {
            fixed (double* left = a.Values, right = b.Values, result = &sum[start, 0])
                gemm(RowMajor, transposeA ? Transposed : AsItIs, transposeB ? Transposed : AsItIs, end - start, sum.Columns, inner,
                    1, left + (transposeA ? start : (long)start * a.Columns), a.Columns, right, b.Columns, 1, result, sum.Columns);
        });
    }

    public Matrix Gram(Matrix a, bool transpose)
    {
        var (size, inner) = transpose ? (a.Columns, a.Rows) : (a.Rows, a.Columns);
        var gram = new Matrix(size, size);
        if (a.Values.Length == 0)
            return gram;
        fixed (double* values = a.Values, result = gram.Values)
            syrk(RowMajor, Upper, transpose ? Transposed : AsItIs, size, inner, 1, values, a.Columns, 0, result, size);
        for (int i = 0; i < size; i++)
            for (int j = 0; j < i; j++)
                gram[i, j] = gram[j, i];
        return gram;
    }

    public Action<Matrix>? Cholesky(Matrix a)
    {
        int size = a.Rows, stride = Math.Max(size, 1), info;
        fixed (byte* lower = "L"u8)
        fixed (double* values = a.Values)
            potrf(lower, &size, values, &stride, &info, 1);
        return info == 0 ? rows => Cores.Split(rows.Rows, (int)(Grain / a.Values.Length) + 8, (start, end) => Solve(a, rows, start, end)) : null;
    }

    public Matrix Triangle(Matrix columns)
    {
        int rows = columns.Columns, size = columns.Rows, space = 64 * size, info;
        fixed (double* values = columns.Values, reflectors = new double[size], work = new double[space])
            geqrf(&rows, &size, values, &rows, reflectors, work, &space, &info);
        return Matrix.Of(size, size, (i, j) => i <= j ? columns[j, i] : 0);
    }

    private void Solve(Matrix factor, Matrix rows, int start, int end)
    {
        int size = factor.Rows, count = end - start, info;
        if (size == 0 || count == 0)
            return;
        fixed (byte* lower = "L"u8)
        fixed (double* values = factor.Values, sides = &rows[start, 0])
            potrs(lower, &size, &count, values, &size, sides, &size, &info, 1);
    }
}
