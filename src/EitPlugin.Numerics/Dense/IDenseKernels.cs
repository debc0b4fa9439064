namespace EitPlugin.Numerics;

/// <summary>The dense operations that are worth a tuned library.</summary>
internal interface IDenseKernels
{
    /// <summary>OpenBLAS where it is installed, and otherwise managed code.</summary>
    static IDenseKernels Best { get; } = (IDenseKernels?)OpenBlas.Installed ?? new ManagedKernels();

    /// <summary>sum += A B, where A and B are a and b or their transposes.</summary>
    void AddProduct(Matrix a, bool transposeA, Matrix b, bool transposeB, Matrix sum);

    /// <summary>sum += Aᵀ B, for an A and a B of that many rows, which is not 0.</summary>
    void AddTransposedProduct(ReadOnlySpan<double> a, ReadOnlySpan<double> b, int rows, Span<double> sum);

    /// <summary>A Aᵀ, where A is a or its transpose.</summary>
    Matrix Gram(Matrix a, bool transpose);

    /// <summary>
    /// Leaves the factor of a symmetric matrix in its upper triangle, and returns what
    /// replaces each row b of its argument by the solution of a x = b.
    /// Null means that the matrix is not positive definite.
    /// </summary>
    Action<Matrix>? Cholesky(Matrix a);

    /// <summary>(Uᵀ U)⁻¹, for an upper triangle U, which may be overwritten.</summary>
    Matrix InverseOf(Matrix root);

    /// <summary>The square triangle T of a QR factorisation of the tall matrix whose columns are given as rows. They are overwritten.</summary>
    Matrix Triangle(Matrix columns);
}
