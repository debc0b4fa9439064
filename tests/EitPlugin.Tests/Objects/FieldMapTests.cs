using EitPlugin.Hosting;

namespace EitPlugin.Tests;

/// <summary>The contract for priors that are not linear, as a stranger's plugin uses it.</summary>
public class FieldMapTests
{
    private static readonly EitCase Cored = Cases.Disk with { Target = new() { Inclusions = [new() { Centre = [0, 0], Radius = 0.5, Conductivity = 2 }] } };

    [Fact]
    public void AStrangersMapIsFittedFromItsStartAndItsObjectIsMeasured()
    {
        var core = Assert.Single(Eit.Reconstruct((Cored with { Prior = new() { Instance = new CorePrior(1) } }).Measuring(Cored)).Objects!);
        Assert.Equal(Math.PI / 4, core.Volume, 0.1);
        Assert.Equal(2, core.Conductivity, 0.25);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(1.05, false)]
    public void VerifyTestsItsSlopes(double factor, bool passes) => Assert.Equal(passes, Verification.Verifier
        .Run(Cored with { Prior = new() { Instance = new CorePrior(factor) } }, new RunOptions(), default)
        .Single(finding => finding.Test == "Taylor: field").Passed);

    /// <summary>The search within the built-in prior rests on its slopes too.</summary>
    [Theory]
    [InlineData("disk", 0.12)]
    [InlineData("ball", 0.3)]
    public void TheSlopesOfObjectsAreRight(string body, double size)
    {
        var source = Cases.Disk with { Geometry = Cases.Script(body, ("radius", 1.0)), Electrodes = new() { Count = 2, Width = [0.5] }, Target = null, Mesh = new() { Size = size, EdgeSize = 0.5, Growth = 1 } };
        var mesh = Eit.Mesh(source).Mesh;
        var first = new PluginHost([]).Create<IPrior>(source, Cases.Plugin("objects", ("most", 2))).Build(new() { Mesh = mesh, Radius = 1 });
        // The readings are of the field itself, which is high on one side and low on the other.
        var basis = first.Basis!;
        double[] wanted = Array.ConvertAll(mesh.Nodes, x => x.Length < 0.65 ? Math.CopySign(0.5, x.X) : 0);
        var products = basis.TransposedTimes(basis);
        for (int k = 0; k < products.Rows; k++)
            products[k, k] += 1;
        double[] smooth = new DenseCholesky(products).Solve(new Matrix(1, basis.Columns, basis.TransposedTimes(wanted))).Values;
        var model = first.Revise(smooth, field => new FieldEvidence
        {
            Jacobian = Matrix.Of(wanted.Length, wanted.Length, (i, j) => i == j ? 1 : 0),
            Residual = Vectors.Sum(field, -1, wanted),
            Readings = wanted.Length,
        })!;

        var (map, random) = (model.Map!, new Random(1));
        double[] x = map.Start, direction = Array.ConvertAll(x, _ => 0.01 * (random.NextDouble() - 0.5));
        Assert.Equal(2, map.Objects(x)!.Count);
        const double Step = 1e-4;
        double[] Difference(Func<double[], double[]> of) =>
            [.. of(Vectors.Sum(x, Step, direction)).Zip(of(Vectors.Sum(x, -Step, direction)), (ahead, behind) => (ahead - behind) / (2 * Step))];
        Assert.InRange(Cases.RelativeError(map.Slopes(x).Times(direction), Difference(map.Field)), 0, 1e-4);
        double[] slope = [Vectors.Dot(model.Penalise(x).Gradient, direction)];
        Assert.InRange(Cases.RelativeError(slope, Difference(at => [model.Penalise(at).Value])), 0, 1e-4);
    }

    /// <summary>A disk at the centre, whose coefficients are its radius and its value.</summary>
    private sealed class CorePrior(double factor) : IPrior
    {
        public IPriorModel Build(PriorContext context) => new Core(context.Mesh.Nodes, factor);
    }

    private sealed class Core(Point[] nodes, double factor) : IPriorModel, IFieldMap
    {
        private const double Edge = 0.02;

        public Matrix? Basis => null;

        public IFieldMap Map => this;

        public double[] Start => [0.35, 0.4];

        public Penalty Penalise(double[] coefficients) => Penalty.Gaussian(coefficients);

        public double[] Field(double[] coefficients) => Array.ConvertAll(nodes, node => coefficients[1] * Inside(node, coefficients[0]));

        public Matrix Slopes(double[] coefficients) => Matrix.Of(nodes.Length, 2, (node, k) =>
        {
            double inside = Inside(nodes[node], coefficients[0]);
            return factor * (k == 0 ? coefficients[1] * inside * (1 - inside) / Edge : inside);
        });

        public IReadOnlyList<FieldObject> Objects(double[] coefficients) =>
            [new(Array.ConvertAll(nodes, node => coefficients[0] - node.Length), coefficients[1])];

        private static double Inside(Point node, double radius) => 1 / (1 + Math.Exp((node.Length - radius) / Edge));
    }
}
