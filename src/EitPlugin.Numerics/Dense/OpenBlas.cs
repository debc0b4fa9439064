using System.Numerics;
using System.Runtime.InteropServices;

namespace EitPlugin.Numerics;

/// <summary>The dense kernels of OpenBLAS. LAPACK stores by columns, so it sees each of our matrices transposed.</summary>
internal sealed unsafe class OpenBlas : IDenseKernels
{
    private const int RowMajor = 101, AsItIs = 111, Transposed = 112, Upper = 121, MostParts = 4;

    /// <summary>The multiplications that are worth a thread.</summary>
    private const double Grain = 4e6;

    private readonly delegate* unmanaged<int, int, int, int, int, int, double, double*, int, double*, int, double, double*, int, void> gemm;
    private readonly delegate* unmanaged<int, int, int, int, int, double, double*, int, double, double*, int, void> syrk;
    private readonly delegate* unmanaged<byte*, int*, double*, int*, int*, nint, void> potrf, potri;
    private readonly delegate* unmanaged<byte*, int*, int*, double*, int*, double*, int*, int*, nint, void> potrs;
    private readonly delegate* unmanaged<int*, int*, double*, int*, double*, double*, int*, int*, void> geqrf;

    private OpenBlas(SystemLibrary library)
    {
        gemm = (delegate* unmanaged<int, int, int, int, int, int, double, double*, int, double*, int, double, double*, int, void>)library["cblas_dgemm"];
        syrk = (delegate* unmanaged<int, int, int, int, int, double, double*, int, double, double*, int, void>)library["cblas_dsyrk"];
        potrf = (delegate* unmanaged<byte*, int*, double*, int*, int*, nint, void>)library["dpotrf_"];
        potri = (delegate* unmanaged<byte*, int*, double*, int*, int*, nint, void>)library["dpotri_"];
        potrs = (delegate* unmanaged<byte*, int*, int*, double*, int*, double*, int*, int*, nint, void>)library["dpotrs_"];
        geqrf = (delegate* unmanaged<int*, int*, double*, int*, double*, double*, int*, int*, void>)library["dgeqrf_"];
        Version = Marshal.PtrToStringUTF8(((delegate* unmanaged<nint>)library["openblas_get_config"])())!.Split(' ')[1];
    }

    public static OpenBlas? Installed { get; } = Libraries.OpenBlas.Load(library => new OpenBlas(library));

    public string Version { get; }

    public void AddProduct(Matrix a, bool transposeA, Matrix b, bool transposeB, Matrix sum)
    {
        if (a.Values.Length == 0 || b.Values.Length == 0)
            return;
        fixed (double* left = a.Values, right = b.Values, result = sum.Values)
            AddProduct(left, transposeA, right, transposeB, result, sum.Rows, sum.Columns, transposeA ? a.Rows : a.Columns);
    }

    public void AddTransposedProduct(ReadOnlySpan<double> a, ReadOnlySpan<double> b, int rows, Span<double> sum)
    {
        fixed (double* left = a, right = b, result = sum)
            AddProduct(left, transposeA: true, right, transposeB: false, result, a.Length / rows, b.Length / rows, rows);
    }

    /// <summary>A long sum is shared out in the same parts on any number of cores, so that its rounding is the same.</summary>
    public Matrix Gram(Matrix a, bool transpose)
    {
        var (size, inner) = transpose ? (a.Columns, a.Rows) : (a.Rows, a.Columns);
        if (a.Values.Length == 0)
            return new Matrix(size, size);
        var parts = new Matrix[Math.Clamp((int)BitOperations.RoundUpToPowerOf2((uint)(inner / size)) / 2, 1, MostParts)];
        Cores.Split(parts.Length, (int)(2 * Grain * parts.Length / size / a.Values.Length) + 1, (first, end) =>
        {
            for (int part = first; part < end; part++)
            {
                long start = (long)inner * part / parts.Length, count = (long)inner * (part + 1) / parts.Length - start;
                parts[part] = new Matrix(size, size);
                fixed (double* values = &a.Values[transpose ? start * size : start], result = parts[part].Values)
                    syrk(RowMajor, Upper, transpose ? Transposed : AsItIs, size, (int)count, 1, values, a.Columns, 1, result, size);
            }
        });
        var gram = parts[0];
        foreach (var part in parts[1..])
            Vectors.AddTo(gram.Values, 1, part.Values);
        return Mirrored(gram);
    }

    public Action<Matrix>? Cholesky(Matrix a)
    {
        int size = a.Rows, stride = Math.Max(size, 1), info;
        fixed (byte* lower = "L"u8)
        fixed (double* values = a.Values)
            potrf(lower, &size, values, &stride, &info, 1);
        return info == 0 ? rows => Split(rows.Rows, Grain / Math.Max(a.Values.Length, 1), (start, end) => Solve(a, rows, start, end)) : null;
    }

    public Matrix InverseOf(Matrix root)
    {
        int size = root.Rows, stride = Math.Max(size, 1), info;
        fixed (byte* lower = "L"u8)
        fixed (double* values = root.Values)
            potri(lower, &size, values, &stride, &info, 1);
        return Mirrored(root);
    }

    public Matrix Triangle(Matrix columns)
    {
        int rows = columns.Columns, size = columns.Rows, space = 64 * size, info;
        fixed (double* values = columns.Values, reflectors = new double[size], work = new double[space])
            geqrf(&rows, &size, values, &rows, reflectors, work, &space, &info);
        return Matrix.Of(size, size, (i, j) => i <= j ? columns[j, i] : 0);
    }

    /// <summary>The kernels round a partial tile in another way, so runs end at whole ones, whatever the number of cores.</summary>
    private static void Split(int count, double grain, Action<int, int> work)
    {
        const int Tile = 24;
        Cores.Split((count + Tile - 1) / Tile, (int)(grain / Tile) + 1, (first, end) => work(first * Tile, Math.Min(end * Tile, count)));
    }

    private static Matrix Mirrored(Matrix upper)
    {
        const int Tile = 16;
        var (values, size) = (upper.Values, upper.Rows);
        for (int left = 0; left < size; left += Tile)
            for (int i = left + 1; i < size; i++)
                for (int j = left; j < Math.Min(left + Tile, i); j++)
                    values[i * size + j] = values[j * size + i];
        return upper;
    }

    /// <summary>Each thread copies all of one factor, so it is the longer side of the sum that is shared out.</summary>
    private void AddProduct(double* a, bool transposeA, double* b, bool transposeB, double* sum, int rows, int columns, int inner)
    {
        void Add(long top, int height, long left, int width) =>
            gemm(RowMajor, transposeA ? Transposed : AsItIs, transposeB ? Transposed : AsItIs, height, width, inner,
                1, a + (transposeA ? top : top * inner), transposeA ? rows : inner,
                b + (transposeB ? left * inner : left), transposeB ? inner : columns,
                1, sum + top * columns + left, columns);
        if (rows >= columns)
            Split(rows, Grain / inner / columns, (start, end) => Add(start, end - start, 0, columns));
        else
            Split(columns, Grain / inner / rows, (start, end) => Add(0, rows, start, end - start));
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
