namespace EitPlugin.Tests;

public class MultigridTests
{
    private const int Columns = 35;

    [Theory]
    [InlineData(2, 100, 1)]
    [InlineData(3, 22, 0.01)]
    [InlineData(3, 22, 1e5)]
    public void ItAgreesWithAFactorOnALayeredBody(int dimension, int cells, double layer)
    {
        var matrix = Layered(Grid.Block(dimension, cells), layer);
        using var solver = new MultigridSolver { MostSteps = 25 };
        var found = Sources(matrix.Rows);
        Assert.True(solver.TrySolveColumns(matrix, found));
        AssertSolved(Sources(matrix.Rows), found, Factored(matrix));
    }

    [Fact]
    public void LaterSolvesAreAsGoodWithAnOldHierarchyOrANewOne()
    {
        var mesh = Grid.Block(3, 16);
        using var solver = new MultigridSolver();
        foreach (var (layer, scale) in new[] { (0.02, 1.0), (0.025, 1e-9), (5, 1e12) })
        {
            var matrix = Layered(mesh, layer);
            Vectors.Scale(matrix.Values, scale);
            var found = Sources(matrix.Rows);
            Assert.True(solver.TrySolveColumns(matrix, found));
            AssertSolved(Sources(matrix.Rows), found, Factored(matrix));
        }
    }

    [Fact]
    public void AComplexSystemAgreesWithItsFactor()
    {
        var mesh = Grid.Block(3, 14);
        var (real, imaginary, moduli) = (Layered(mesh, 0.03), Layered(mesh, 0.04, elsewhere: 0), Layered(mesh, 0.05));
        Matrix Sides() => Matrix.Of(real.Rows, 2 * Columns, (row, k) => row == 71 * k ? 1 : 0);
        using var direct = new SparseComplexSolver(real);
        direct.Factor(real.Values, imaginary.Values);
        using var solver = new MultigridSolver();
        var found = Sides();
        Assert.True(solver.TrySolveColumns(real, imaginary, moduli, found));
        Assert.InRange(Cases.RelativeError(found.Values, direct.SolveColumns(Sides()).Values), 0, 1e-5);
    }

    [Fact]
    public void AFailureToConvergeLeavesTheColumnsAsTheyWere()
    {
        var matrix = Layered(Grid.Block(3, 16), 0.02);
        using var solver = new MultigridSolver { MostSteps = 2 };
        var sides = Sources(matrix.Rows);
        Assert.False(solver.TrySolveColumns(matrix, sides));
        Assert.Equal(Sources(matrix.Rows).Values, sides.Values);
    }

    [Fact]
    public void AnIndefiniteMatrixIsAFailureToo()
    {
        var matrix = Layered(Grid.Block(3, 16), layer: -1);
        using var solver = new MultigridSolver();
        Assert.False(solver.TrySolveColumns(matrix, Sources(matrix.Rows)));
    }

    [Fact]
    public void TheSweepsGiveTheSameBitsOnOneCoreAsOnAll()
    {
        var matrix = Layered(Grid.Block(3, 22), 0.02);
        double[] Solved()
        {
            using var solver = new MultigridSolver();
            var sides = Sources(matrix.Rows);
            Assert.True(solver.TrySolveColumns(matrix, sides));
            return sides.Values;
        }
        double[] alone = [];
        // A loop within a run stays on its thread.
        Cores.Split(2, 1, (start, _) =>
        {
            if (start == 0)
                alone = Solved();
        });
        Assert.Equal(Solved(), alone);
    }

    /// <summary>A slab across the block, and a leak to the ground from the side x = 0.</summary>
    private static SparseMatrix Layered(Mesh mesh, double layer, double elsewhere = 1) => new LinearCells(mesh, unit: 1).Stiffness(
        [.. mesh.Centres().Select(x => x.X is > 0.3 and < 0.45 ? layer : elsewhere)],
        [.. mesh.Nodes.Select(x => x.X == 0 ? 0.01 * elsewhere : 0)]);

    /// <summary>More than one pass carries. One is empty, and one is the sum of two others.</summary>
    private static Matrix Sources(int rows) => Matrix.Of(rows, Columns, (row, k) => k switch
    {
        0 => 0,
        1 => row == 2 * (rows / Columns) || row == 3 * (rows / Columns) ? 1 : 0,
        _ => row == k * (rows / Columns) ? 1 : 0,
    });

    private static Matrix Factored(SparseMatrix matrix)
    {
        using var cholesky = new SparseCholesky(matrix);
        cholesky.Factor(matrix.Values);
        return cholesky.SolveColumns(Sources(matrix.Rows));
    }

    private static void AssertSolved(Matrix sides, Matrix found, Matrix exact)
    {
        Assert.InRange(Cases.RelativeError(found.Values, exact.Values), 0, 1e-5);
        Assert.InRange(Cases.RelativeError(sides.TransposedTimes(found).Values, sides.TransposedTimes(exact).Values), 0, 1e-8);
    }
}
