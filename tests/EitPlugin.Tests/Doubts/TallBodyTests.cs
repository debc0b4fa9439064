namespace EitPlugin.Tests;

/// <summary>A flat model says when its readings are a solid's.</summary>
public sealed class TallBodyTests
{
    private static readonly EitCase Model = Cases.Disk with { Estimate = new() { Conductivity = false, Electrodes = false } };

    [Theory]
    [Trait("Category", "Long")]
    [InlineData(4, 0.15, true)]
    [InlineData(0.3, 0.3, false)]
    public void ACylinderIsDoubtedUnlessItsElectrodesSpanIt(double height, double electrodeHeight, bool isDoubted)
    {
        var truth = Cases.Disk with
        {
            Geometry = Cases.Script("cylinder", ("radius", 1.0)) with { Height = height },
            Electrodes = Cases.Disk.Electrodes with { Height = [electrodeHeight], Shape = ElectrodeShape.Rectangle },
            Mesh = new() { Size = 0.4, EdgeSize = 0.1, Growth = 0.9 },
            Target = new() { Inclusions = [new() { Centre = [0.4, 0, height / 2], Radius = 0.3, Conductivity = 0.1 }] },
        };
        Assert.Equal(isDoubted, IsDoubted(Model.Measuring(truth)));
    }

    [Theory]
    [InlineData("adjacent", "adjacent", 0.6, 0.01)]
    public void ACoreInAFlatBodyIsNot(string currents, string measure, double radius, double conductivity)
    {
        var model = Model with { Data = new() { Currents = currents, Measure = measure } };
        var core = new Inclusion { Centre = [0, 0], Radius = radius, Conductivity = conductivity };
        Assert.False(IsDoubted(model.Measuring(model with { Target = new() { Inclusions = [core] } })));
    }

    [Theory]
    [Trait("Category", "Long")]
    [InlineData("adjacent", "adjacent", 0.4, 100)]
    [InlineData("trigonometric", "electrodes", 0.4, 100)]
    public void NorIsAConductiveCore(string currents, string measure, double radius, double conductivity) =>
        ACoreInAFlatBodyIsNot(currents, measure, radius, conductivity);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ALineIsDoubtedOnAHalfSpaceButNotOnAHalfPlane(bool isSolid)
    {
        const int Count = 12;
        double Potential(int from, int at) => isSolid ? 1.0 / Math.Abs(from - at) : -Math.Log(Math.Abs(from - at));
        double Reading(int a, int m) => Potential(a, m) - Potential(a, (m + 1) % Count)
            - Potential((a + 1) % Count, m) + Potential((a + 1) % Count, (m + 1) % Count);
        var model = Model with
        {
            Geometry = Cases.Script("square", ("side", 2.0)),
            Electrodes = new() { Positions = Matrix.Of(Count, 2, (m, axis) => axis == 0 ? 0.02 * m : 1), Width = [0.002] },
            Data = Model.Data with { Voltages = Matrix.Of(Count, Count, (a, m) => Finite(Reading(a, m))) },
            Target = null,
        };
        Assert.Equal(isSolid, IsDoubted(model));
    }

    private static double Finite(double value) => double.IsFinite(value) ? value : double.NaN;

    private static bool IsDoubted(EitCase source) =>
        Eit.Reconstruct(source).Notices.Any(notice => notice.IsWarning && notice.Text.Contains("[geometry] height"));
}
