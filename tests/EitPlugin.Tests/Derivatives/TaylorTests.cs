namespace EitPlugin.Tests;

/// <summary>With the right derivative, R(x + t d) − R(x) − t R′d falls as t². With any other it falls as t.</summary>
public class TaylorTests
{
    private static readonly string[] Blocks = ["background", "conductivity", "contacts", "electrodes"];

    [Theory]
    [InlineData("disk", 1)]
    [InlineData("disk", 2)]
    [InlineData("cylinder", 1)]
    [InlineData("cylinder", 2)]
    public void EveryBlockIsExactToFirstOrder(string body, int order)
    {
        using var open = new OpenProblem(Cases.Disk with
        {
            Geometry = Cases.Script(body, ("radius", 1.0)) with { Height = 0.8 },
            Electrodes = new() { Count = 5, Width = [0.35], Contact = [0.01] },
            Forward = Cases.Plugin(null, ("order", order)),
            Mesh = new() { Size = 0.3, EdgeSize = 0.2, Growth = 0.7, ImageSize = 0.2 },
        });
        double[] x = Vectors.Sum(open.Random(1, 0.5, Blocks[..3]), 1, open.Random(2, 0.05, "electrodes"));
        var here = open.At(x);
        var derivatives = here.Derivatives();
        foreach (string block in Blocks)
        {
            double[] direction = open.Random(3, 1, block), slope = derivatives.TransposedTimes(direction);
            double Remainder(double t) => Vectors.Norm(Vectors.Sum(Vectors.Sum(Pairs(open.At(Vectors.Sum(x, t, direction))), -1, Pairs(here)), -t, slope));
            // The outline and the conductivity are piecewise linear, and over a short range of t their kinks hide the rate.
            double rate = Math.Log10(Remainder(0.1) / Remainder(1e-4)) / 3;
            Assert.True(rate is > 1.8 and < 2.4, $"{block}: the remainder falls at the rate {rate}");
        }
    }

    /// <summary>Sampling differentiates the continuous model, so it needs a mesh that resolves the contacts.</summary>
    [Fact]
    public void SamplingIsExactToFirstOrderOnAFineMesh()
    {
        using var open = new OpenProblem(Cases.Disk with
        {
            Geometry = Cases.Script("thorax", ("perimeter", 6.0)),
            Electrodes = new() { Count = 6, Width = [0.3], Contact = [0.1] },
            Derivative = Cases.Plugin("sampling"),
            Mesh = new() { Size = 0.04, EdgeSize = 0.001, Growth = 0.25 },
        });
        double[] x = open.Random(1, 0.5, "conductivity"), direction = open.Random(3, 1, "electrodes");
        var here = open.At(x);
        double[] slope = here.Derivatives().TransposedTimes(direction);
        double Remainder(double t) => Vectors.Norm(Vectors.Sum(Vectors.Sum(Pairs(open.At(Vectors.Sum(x, t, direction))), -1, Pairs(here)), -t, slope));
        Assert.InRange(Math.Log2(Remainder(0.2) / Remainder(0.05)) / 2, 1.8, 2.2);
    }

    [Fact]
    public void TheCostsGradientMatchesItsDifferences()
    {
        using var open = new OpenProblem(Cases.Disk with { Data = new() { Currents = "trigonometric", Measure = "electrodes" } });
        double[] x = open.Random(1, 0.05, Blocks), direction = open.Random(2, 1, Blocks);
        var model = open.At(x).Linearise();
        double slope = Vectors.Dot(model.Residual, model.Jacobian.Times(direction)) + Vectors.Dot(model.Penalty.Gradient, direction);
        double difference = (open.At(Vectors.Sum(x, 1e-4, direction)).Cost - open.At(Vectors.Sum(x, -1e-4, direction)).Cost) / 2e-4;
        Assert.InRange(difference / slope, 0.998, 1.002);
    }

    private static double[] Pairs(Inversion.Iterate iterate) => ElectrodePairs.Of(iterate.Fields.Resistance);
}
