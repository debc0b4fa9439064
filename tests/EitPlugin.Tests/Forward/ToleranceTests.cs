namespace EitPlugin.Tests;

public class ToleranceTests
{
    private static readonly EitCase Coarse = Cases.Disk with
    {
        Electrodes = new() { Count = 8, Width = [0.3], Contact = [0.02] },
        Noise = null,
        Target = new() { Inclusions = [new() { Centre = [0, 0], Radius = 0.6, Conductivity = 0.2 }] },
        Mesh = new() { Size = 0.15, EdgeSize = 0.1, Growth = 0.6 },
    };

    [Theory]
    [InlineData(2, 5e-4)]
    [InlineData(1, 1e-2)]
    public void TheMeshIsRefinedUntilTheVoltagesMatchTheSeries(int order, double tolerance)
    {
        var source = Coarse with { Forward = Cases.Plugin(null, ("order", order)) };
        double Error(Result result) => Cases.RelativeError(result.Voltages!.Values, SeriesSolutions.DiskReadings(8, 0.3, 0.02, 0.6, 0.2).Values);
        Assert.True(Error(Eit.Simulate(source)) > 2 * tolerance);

        var refined = Eit.Simulate(source with { Mesh = source.Mesh with { Tolerance = tolerance } });
        Assert.InRange(refined.MeshError!.Value, 0, tolerance);
        Assert.InRange(Error(refined) / refined.MeshError.Value, 0.2, 1.5);
    }

    [Fact]
    public void AReconstructionRefinesUntilItFitsExactData()
    {
        var exact = Coarse with
        {
            Data = Coarse.Data with { Voltages = SeriesSolutions.DiskReadings(8, 0.3, 0.02, 0.6, 1) },
            Estimate = new() { Conductivity = false, Contacts = false, Electrodes = false },
            Target = null,
        };
        var refined = Eit.Reconstruct(exact with { Mesh = exact.Mesh with { Tolerance = 5e-4 } });
        Assert.InRange(refined.MeshError!.Value, 0, 5e-4);
        Assert.InRange(refined.Fit!.RelativeResidual, 0, 5e-4);
        Assert.True(Eit.Reconstruct(exact).Fit!.RelativeResidual > 2 * refined.Fit.RelativeResidual);
    }

    [Fact]
    public void AMeshFromAFileCannotBeRefined()
    {
        using var scratch = new Scratch();
        Eit.Save(Eit.Mesh(Coarse), scratch.Folder);
        var given = Coarse with { Geometry = new() { Mesh = scratch.PathOf("conductivity.msh") }, Electrodes = new(), Mesh = new() { Tolerance = 1e-3 } };
        Assert.Contains("[mesh] tolerance: a mesh that is read from a file", Assert.Throws<InputException>(() => Eit.Simulate(given)).Message);
    }
}
