using Xunit.Abstractions;

namespace EitPlugin.Tests;

public class ShortTests(ITestOutputHelper output)
{
    private const int Count = 8;
    private const double Width = 0.1, Short = 0.16;

    private static readonly EitCase Column = Cases.Disk with
    {
        Geometry = Cases.Disk.Geometry with { Height = 6 },
        Electrodes = new() { Count = Count, Width = [Width], Height = [Short], Contact = [100] },
        Noise = null,
        Target = null,
    };

    /// <summary>So poor a contact spreads the current evenly over each electrode, as the series assumes.</summary>
    [Theory]
    [InlineData(0.4)]
    public void AColumnReadsAsItsBesselSeries(double height)
    {
        double[] potentials = [.. Enumerable.Range(0, Count).Select(apart => Potential(Math.Tau * apart / Count, height))];
        var result = Eit.Simulate(Column with { Geometry = Column.Geometry with { Height = height } });
        double error = Undriven.Error(result, (m, n) => potentials[Math.Abs(m - n)]);
        output.WriteLine($"error {error:G2}");
        Assert.InRange(error, 0, 0.003);
        Assert.Equal(2, result.Mesh.Dimension);
    }

    [Theory]
    [Trait("Category", "Long")]
    [InlineData(6)]
    public void ATallColumnDoesToo(double height) => AColumnReadsAsItsBesselSeries(height);

    [Fact]
    public void TheDrivenReadingsHoldEachElectrodesOwnContact()
    {
        double[] heights = [Short, 2 * Short, 6];
        var result = Eit.Simulate(Column with { Electrodes = new() { Count = 3, Width = [0.5], Height = heights, Contact = [1e4] } });
        Assert.All(heights, (height, m) =>
            Assert.Equal(1, result.Voltages![m, m] / (1e4 / 0.5 * (1 / height + 1 / heights[(m + 1) % 3])), 0.002));
    }

    /// <summary>The truth is a solid that Gmsh meshes, with round electrodes.</summary>
    [Fact]
    [Trait("Category", "Long")]
    public void AHollowShowsWhereASheetFindsAConductor()
    {
        var solid = Cases.Disk with
        {
            Geometry = Cases.Script("cylinder", ("radius", 1.0)) with { Height = 5 },
            Electrodes = new() { Count = 12, Width = [0.12] },
            Data = Cases.Disk.Data with { Driven = false },
            Noise = new() { Relative = 0.02, OfRange = 0 },
            Mesh = new() { Size = 0.25, EdgeSize = 0.3 },
            Target = new() { Inclusions = [new() { Centre = [0.2, 0], Radius = 0.45, Conductivity = 0.05 }] },
        };
        var sheet = (solid with { Geometry = Cases.Disk.Geometry with { Height = 5 }, Mesh = new() }).Measuring(solid);
        var upright = Eit.Reconstruct(sheet with { Electrodes = sheet.Electrodes with { Height = [0.12] } });
        Assert.InRange(upright.At(new Point(0.2, 0))[0], 0, 0.4);
        Assert.InRange(upright.At(new Point(-0.75, 0))[0], 0.8, 1.3);
        Assert.Empty(upright.Warnings());
        double[] flat = Eit.Reconstruct(sheet).At(new Point(0.2, 0), new Point(-0.9, 0));
        Assert.True(flat[0] > flat[1]);
    }

    [Theory]
    [InlineData(null, 0.1, "needs [geometry] height")]
    [InlineData(1.0, 2, "more than the height of the body")]
    [InlineData(1.0, 0, "is 0 for electrode 1")]
    public void AHeightThatCannotBeIsRefused(double? body, double electrode, string cause)
    {
        var source = Column with { Geometry = Column.Geometry with { Height = body }, Electrodes = Column.Electrodes with { Height = [electrode] } };
        Assert.Contains(cause, Assert.Throws<InputException>(() => Eit.Mesh(source)).Message);
    }

    /// <summary>
    /// The mean potential on an electrode at an angle from a driven one. On the wall of a unit cylinder, the mode cos nθ cos κz of
    /// the current gives Iₙ(κ) / κ Iₙ′(κ) of it, which is 1 / (n + κ Iₙ₊₁ / Iₙ).
    /// </summary>
    private static double Potential(double angle, double height)
    {
        const int Turns = 600;
        static double Mean(double phase) => phase == 0 ? 1 : Math.Sin(phase) / phase;
        double sum = 0;
        for (double kappa = 0; kappa < 40; kappa += Math.Tau / height)
        {
            double ratio = 0, along = (kappa == 0 ? 1 : 2) * Math.Pow(Mean(kappa * Short / 2), 2);
            for (int n = Turns; n > 0; n--)
            {
                sum += along * Math.Pow(Mean(n * Width / 2), 2) * Math.Cos(n * angle) / (n + kappa * ratio);
                ratio = kappa / (2 * n + kappa * ratio);
            }
        }
        return sum / (Math.PI * height);
    }
}
