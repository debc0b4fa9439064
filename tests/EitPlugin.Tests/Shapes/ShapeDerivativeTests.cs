namespace EitPlugin.Tests;

/// <summary>The voltages and the tape, as the boundary and the electrodes move on a body that is already bent.</summary>
public class ShapeDerivativeTests
{
    [Theory]
    [InlineData("disk")]
    [InlineData("cylinder")]
    [InlineData("ball")]
    public void TheResidualIsExactToFirstOrder(string body)
    {
        using var open = new OpenProblem(Cases.Disk with
        {
            Geometry = Cases.Script(body, ("radius", 1.0)) with { Height = body == "cylinder" ? 1.2 : null },
            Electrodes = new() { Count = 4, Belts = body == "disk" ? null : body == "ball" ? [-0.4, 0.4] : [0.3, 0.9], Width = [0.35], Contact = [0.05] },
            Estimate = new() { Shape = true, ShapeMethod = ShapeMethod.Boundary },
            Forward = Cases.Plugin(null, ("order", 1)),
            Mesh = new() { Size = 0.3, EdgeSize = 0.2, Growth = 0.7, ImageSize = 0.3 },
        });
        double[] x = open.Random(1, 0.3, "conductivity", "electrodes", "shape");
        var here = open.At(x);
        var jacobian = here.Linearise().Jacobian;
        foreach (string block in (string[])["electrodes", "shape"])
            foreach (var rows in (Range[])[0..here.Unexplained.Length, here.Unexplained.Length..])
            {
                double[] direction = open.Random(2, 1, block), slope = jacobian.Times(direction)[rows];
                double[] At(double t) => open.At(Vectors.Sum(x, t, direction)).Residual[rows];
                double[] difference = Vectors.Sum(At(0.01), -1, At(-0.01));
                double error = Cases.RelativeError(Array.ConvertAll(difference, change => change / 0.02), slope);
                Assert.True(error < (block == "shape" ? 1e-3 : 0.02), $"{block}, rows {rows}: off by {error}");
            }
    }
}
