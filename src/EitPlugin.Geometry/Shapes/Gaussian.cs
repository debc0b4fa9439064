namespace EitPlugin.Geometry;

/// <summary>A normal distribution of a few numbers, with the mean 0 and the covariance C = UᵀU.</summary>
internal sealed class Gaussian
{
    private readonly Matrix factor;
    private readonly DenseCholesky cholesky;

    public Gaussian(Matrix covariance) => cholesky = new DenseCholesky(factor = Copy(covariance));

    public double LogDeterminant => 2 * Enumerable.Range(0, factor.Rows).Sum(k => Math.Log(factor[k, k]));

    /// <summary>The rows of U. The variance of any linear function is the sum of its squares on them.</summary>
    public Matrix Axes => cholesky.Root();

    /// <summary>Such rows for the distribution whose covariance is the inverse of a matrix.</summary>
    public static Matrix AxesOfPrecision(Matrix precision)
    {
        var inverse = new Gaussian(precision);
        return inverse.Weighted(inverse.Axes);
    }

    /// <summary>C⁻¹ x for each row x.</summary>
    public Matrix Weighted(Matrix rows) => cholesky.Solve(Copy(rows));

    /// <summary>xᵀ C⁻¹ x.</summary>
    public double Square(double[] x) => Vectors.Dot(x, Weighted(new Matrix(1, x.Length, x)).Values);

    private static Matrix Copy(Matrix matrix) => new(matrix.Rows, matrix.Columns, [.. matrix.Values]);
}
