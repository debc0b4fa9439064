namespace EitPlugin.Tests;

public class SolidTests
{
    [Fact]
    public void ElectrodesMoveOnACylinderAndABallIsFoundAtItsHeight()
    {
        Matrix Positions(double error) => Matrix.Of(16, 3, (m, axis) =>
            axis == 2 ? 0.3 + 0.4 * (m % 2) + error * Math.Cos(2 * m) : Math.Cos(m * Math.Tau / 16 + error * Math.Sin(2.4 * m) - axis * Math.PI / 2));
        var model = Cases.Disk with
        {
            Geometry = Cases.Script("cylinder", ("radius", 1.0)) with { Height = 1 },
            Electrodes = new() { Positions = Positions(0), Width = [0.25], Contact = [0.05] },
            Estimate = new() { PositionDeviation = 0.06, SizeDeviation = 0.02 },
            Mesh = new() { Size = 0.25, ImageSize = 0.15 },
        };
        var measured = model.Measuring(model with
        {
            Electrodes = model.Electrodes with { Positions = Positions(0.08) },
            Mesh = new() { Size = 0.18, EdgeSize = 0.15 },
            Target = new() { Inclusions = [new() { Centre = [0.5, 0, 0.7], Radius = 0.28, Conductivity = 0.1 }] },
        });

        var result = Eit.Reconstruct(measured);
        Assert.Equal(Status.Converged, result.Fit!.Outcome.Status);
        Assert.InRange(result.Fit.Misfit, 0.2, 2);
        double[] found = result.At(new(0.5, 0, 0.7), new(0.5, 0, 0.1), new(-0.5, 0, 0.7));
        Assert.True(found[0] < 0.7 && found[0] < found[1] && found[2] > 0.8, string.Join(", ", found));
        double Distance(IReadOnlyList<Electrode> electrodes) =>
            Vectors.Norm(Vectors.Sum([.. electrodes.SelectMany(e => new[] { e.Centre.X, e.Centre.Y, e.Centre.Z })], -1, Positions(0.08).Values));
        Assert.InRange(Distance(result.Electrodes) / Distance(result.Fit.History[0].Electrodes), 0, 0.8);
    }

    [Fact]
    public void AKnownRegionKeepsItsValueAndSparesTheImage()
    {
        var pipe = Eit.Load(Repository.PathOf("examples/pipe/case.toml"));
        var result = Eit.Reconstruct(pipe.Measuring(pipe));
        double[] found = result.At(default, new(0.008, 0.032), new(0, -0.032));
        Assert.Equal(1000, found[0], 1e-6);
        Assert.InRange(found[1], 0, 0.015);
        Assert.InRange(found[2], 0.04, 0.06);
    }

    [Theory]
    [InlineData("torso")]
    [InlineData("head")]
    public void TheSolidExamplesMeshWithTheirElectrodes(string name)
    {
        var result = Eit.Mesh(Eit.Load(Repository.PathOf($"examples/{name}/case.toml")));
        Assert.Equal(32, result.Electrodes.Count);
        Assert.All(result.Electrodes, e => Assert.Equal(1, e.Faces.Measure(e.Points) / (Math.PI * e.Width * e.Width / 4), 0.02));
        Assert.Empty(result.Notices);
    }
}
