using MathNet.Numerics.LinearAlgebra.Double;
using MathNet.Numerics.LinearAlgebra.Factorization;
using Matrix = EitPlugin.Abstractions.Matrix;

namespace EitPlugin.Numerics;

/// <summary>The dense kernels of Math.NET, for machines without OpenBLAS.</summary>
internal sealed class ManagedKernels : IDenseKernels
{
    public void AddProduct(Matrix a, bool transposeA, Matrix b, bool transposeB, Matrix sum)
    {
        if (a.Values.Length == 0 || b.Values.Length == 0)
            return;
        var product = TransposeOf(transposeB ? b.Transposed() : b) * TransposeOf(transposeA ? a.Transposed() : a);
        Vectors.AddTo(sum.Values, 1, product.Values);
    }

    public void AddTransposedProduct(ReadOnlySpan<double> a, ReadOnlySpan<double> b, int rows, Span<double> sum)
    {
        Matrix left = new(rows, a.Length / rows, [.. a]), right = new(rows, b.Length / rows, [.. b]);
        Vectors.AddTo(sum, 1, (TransposeOf(right) * TransposeOf(left.Transposed())).Values);
    }

    public Matrix Gram(Matrix a, bool transpose)
    {
        int size = transpose ? a.Columns : a.Rows;
        var gram = new Matrix(size, size);
        AddProduct(a, transpose, a, !transpose, gram);
        return gram;
    }

    public Action<Matrix>? Cholesky(Matrix a)
    {
        try
        {
            var factor = TransposeOf(a).Cholesky();
            factor.Factor.ToColumnMajorArray().CopyTo(a.Values, 0);
            return rows => factor.Solve(TransposeOf(rows)).ToColumnMajorArray().CopyTo(rows.Values, 0);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    public Matrix InverseOf(Matrix root) =>
        Gram(new Matrix(root.Rows, root.Rows, TransposeOf(root).Inverse().ToColumnMajorArray()), transpose: false);

    public Matrix Triangle(Matrix columns) => new(columns.Rows, columns.Rows, TransposeOf(columns).QR(QRMethod.Thin).R.ToRowMajorArray());

    // Math.NET stores by columns, so the same numbers are the transpose to it.
    private static DenseMatrix TransposeOf(Matrix a) => new(a.Columns, a.Rows, a.Values);
}
