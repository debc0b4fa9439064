namespace EitPlugin.Tests;

/// <summary>Electrodes in other people's meshes, against the facts published with them.</summary>
public class ForeignMeshTests
{
    [DataTheory]
    [InlineData("KTC2023_mesh.msh", 32, 0.01128897, 92.81, 11.25)]
    [InlineData("KIT4_mesh_coarse.msh", 16, 0.1767127, 90, -22.5)]
    [InlineData("mesh_16e_r0p025_ref10_cov0p5.msh", 16, 0.004908423, 90, 22.5)]
    public void GroupsAreFoundAndOrderedByTheirNames(string file, int count, double width, double first, double spacing)
    {
        var electrodes = Eit.Mesh(new() { Geometry = new() { Mesh = MeasuredData.PathOf($"gmsh/{file}") } }).Electrodes;
        Assert.Equal(count, electrodes.Count);
        Assert.All(electrodes, (electrode, m) =>
        {
            Assert.Equal(1, electrode.Width / width, 1e-5);
            Assert.Equal(0, Math.IEEERemainder(double.RadiansToDegrees(Math.Atan2(electrode.Centre.Y, electrode.Centre.X)) - first - m * spacing, 360), 0.1);
        });
    }

    [DataFact]
    public void AnUnnamedGroupOfPointsIsChosenByItsNumber()
    {
        var source = new EitCase { Geometry = new() { Mesh = MeasuredData.PathOf("gmsh/BaseRhizo.msh") } };
        Assert.Contains("99", Assert.Throws<InputException>(() => Eit.Mesh(source)).Message);
        var voltages = Eit.Simulate(source with { Electrodes = new() { Groups = ["99"] }, Data = Cases.Disk.Data }).Voltages!;
        Assert.Equal(72, voltages.Rows);
        Assert.InRange(Cases.RelativeError(voltages.Values, voltages.Transposed().Values), 0, 1e-10);
    }

    [DataFact]
    public void ElectrodesOfTheCaseAreCutIntoAForeignMesh()
    {
        var source = Cases.Disk with { Geometry = new() { Mesh = MeasuredData.PathOf("gmsh/KIT4_mesh_coarse.msh") }, Noise = null, Target = new() };
        Assert.InRange(Cases.RelativeError(Eit.Simulate(source).Voltages!.Values, SeriesSolutions.DiskReadings(16, 0.15, 0.05, 0.5, core: 1).Values), 0, 3e-3);
    }
}
