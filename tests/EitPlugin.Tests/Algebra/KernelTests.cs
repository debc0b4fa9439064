namespace EitPlugin.Tests;

/// <summary>The native and the managed algebra, each against the definitions.</summary>
public class KernelTests
{
    private readonly Random random = new(7);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ProductsMatchTheirDefinition(bool native)
    {
        var (a, b) = (Random(310, 170), Random(170, 260));
        var expected = Matrix.Of(a.Rows, b.Columns, (i, j) => Enumerable.Range(0, b.Rows).Sum(k => a[i, k] * b[k, j]));
        foreach (var (flipA, flipB) in new[] { (false, false), (false, true), (true, false), (true, true) })
        {
            var product = new Matrix(a.Rows, b.Columns);
            Kernels(native).AddProduct(flipA ? a.Transposed() : a, flipA, flipB ? b.Transposed() : b, flipB, product);
            Assert.InRange(Cases.RelativeError(product.Values, expected.Values), 0, 1e-13);
        }
        var wide = new Matrix(b.Columns, a.Rows);
        Kernels(native).AddTransposedProduct(b.Values, a.Transposed().Values, b.Rows, wide.Values);
        Assert.InRange(Cases.RelativeError(wide.Transposed().Values, expected.Values), 0, 1e-13);
    }

    /// <summary>The tiles meet the diagonal and the ends in another way for each remainder of the count.</summary>
    [Fact]
    public void PairProductsMatchTheirDefinitionForAnyCount()
    {
        for (int m = 2; m <= 34; m++)
        {
            var (left, right, pairs) = (Random(3, m), Random(3, m), new double[ElectrodePairs.Count(m) + 2]);
            PairProducts.Of(left.Values, right.Values, left.Rows, m, pairs.AsSpan(1..^1));
            Assert.InRange(Cases.RelativeError(pairs[1..^1], ElectrodePairs.Of(left.TransposedTimes(right))), 0, 1e-14);
            Assert.Equal((0, 0), (pairs[0], pairs[^1]));
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void DenseFactorsSolveAndRefuse(bool native)
    {
        var (tall, sides) = (Random(171, 20), Random(3, 20));
        var gram = Kernels(native).Gram(tall, transpose: true);
        var triangle = Kernels(native).Triangle(tall.Transposed());
        Assert.InRange(Cases.RelativeError(triangle.TransposedTimes(triangle).Values, gram.Values), 0, 1e-13);

        var solutions = new Matrix(3, 20, [.. sides.Values]);
        Kernels(native).Cholesky(new Matrix(20, 20, [.. gram.Values]))!(solutions);
        Assert.InRange(Cases.RelativeError(solutions.Times(gram).Values, sides.Values), 0, 1e-12);
        Assert.InRange(Cases.RelativeError(solutions.Values, sides.Times(Kernels(native).InverseOf(triangle)).Values), 0, 1e-12);
        Assert.Null(Kernels(native).Cholesky(new Matrix(2, 2, [1, 2, 2, 1])));
    }

    [Theory]
    [InlineData(true, 2, 5)]
    [InlineData(true, 3, 1)]
    [InlineData(true, 3, 19)]
    [InlineData(false, 3, 5)]
    public void SparseFactorsSolveAndRefuse(bool native, int dimension, int count)
    {
        var matrix = Laplacian(Grid.Block(dimension, 14), shift: 0.1);
        using var factor = native ? new CholmodFactor(Cholmod.Installed!, matrix) : ManagedFactor.Of(matrix);
        Assert.True(factor.TryFactor(matrix.Values));
        var sides = Random(count, matrix.Rows);
        var solutions = new Matrix(count, matrix.Rows, [.. sides.Values]);
        factor.Solve(solutions);
        for (int k = 0; k < count; k++)
            Assert.InRange(Cases.RelativeError(matrix.Times(solutions.Row(k)), sides.Row(k).ToArray()), 0, 1e-11);
        Assert.False(factor.TryFactor(Laplacian(Grid.Block(dimension, 14), shift: -0.5).Values));
    }

    /// <summary>The factor of the square is simplicial, and that of the cube supernodal.</summary>
    [Theory]
    [InlineData(2, 1)]
    [InlineData(2, 21)]
    [InlineData(3, 9)]
    public void ColumnsAreSolvedForAsTheyLie(int dimension, int count)
    {
        var matrix = Laplacian(Grid.Block(dimension, 14), shift: 0.1);
        using var factor = new SparseCholesky(matrix);
        factor.Factor(matrix.Values);
        var sides = Random(count, matrix.Rows);
        var solutions = factor.SolveColumns(sides.Transposed()).Transposed();
        for (int k = 0; k < count; k++)
            Assert.InRange(Cases.RelativeError(matrix.Times(solutions.Row(k)), sides.Row(k).ToArray()), 0, 1e-11);
    }

    /// <summary>With simple bounds, the minimum is where each slope is zero or pushes against a bound.</summary>
    [Theory]
    [InlineData(80)]
    [InlineData(12)]
    public void TheBoundedStepIsTheMinimum(int residuals)
    {
        const double Limit = 0.1;
        var precision = Laplacian(Grid.Block(2, 5), shift: 0.5);
        var bounds = new SparseRows(precision.Rows);
        foreach (double sign in new[] { 1, -1, 1 })
            bounds.AddRows(SparseMatrix.Diagonal([.. Enumerable.Repeat(sign, precision.Rows)]), 0);
        var model = new Linearisation
        {
            Residual = Random(1, residuals).Values,
            Jacobian = Random(residuals, precision.Rows),
            Penalty = new Penalty(0, Random(1, precision.Rows).Values, precision),
            Bounds = bounds.ToMatrix(),
            Floors = [.. Enumerable.Repeat(-Limit, 3 * precision.Rows)],
        };

        double[] step = BoundedStep.Of(model).Direction;
        double[] slopes = Vectors.Sum(model.Jacobian.TransposedTimes(Vectors.Sum(model.Residual, 1, model.Jacobian.Times(step))), 1,
            Vectors.Sum(model.Penalty.Gradient, 1, precision.Times(step)));
        bool[] held = [.. step.Select(d => Math.Abs(d) > Limit - 1e-6)];
        Assert.InRange(held.Count(isHeld => isHeld), 1, step.Length - 1);
        Assert.All(step, d => Assert.InRange(d, -Limit - 1e-6, Limit + 1e-6));
        Assert.All(step, (d, i) => Assert.True(held[i] ? slopes[i] * d < 0 : Math.Abs(slopes[i]) < 1e-6));
    }

    private static IDenseKernels Kernels(bool native) => native ? OpenBlas.Installed! : new ManagedKernels();

    private static SparseMatrix Laplacian(Mesh mesh, double shift)
    {
        var assembly = new AssemblyPattern(mesh.Nodes.Length, mesh.Cells);
        var matrix = assembly.NewMatrix();
        int width = mesh.Cells.Width;
        for (int cell = 0; cell < mesh.Cells.Count; cell++)
            assembly.Add(matrix, 0, cell, Matrix.Of(width, width, (i, j) => i == j ? width - 1 + shift : -1).Values);
        return matrix;
    }

    private Matrix Random(int rows, int columns) => Matrix.Of(rows, columns, (_, _) => random.NextDouble() * 2 - 1);
}
