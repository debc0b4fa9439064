using EitPlugin.Hosting;

namespace EitPlugin.Tests;

/// <summary>The solids here have enough unknowns to be solved by multigrid.</summary>
public class LargeMeshTests
{
    /// <summary>Between two opposite faces, layers and contacts are resistors in series, which any elements solve exactly.</summary>
    [Theory]
    [InlineData(1, 32, 0.01, 1e-6)]
    [InlineData(1, 32, 1e30, 1)]
    [InlineData(2, 16, 0.01, 0.1)]
    public void LayersAddUpInSeries(int order, int cells, double layer, double contact)
    {
        var mesh = BetweenPlates(cells);
        using var model = Forward(order).Discretise(mesh);
        var r = model.Solve(mesh, Slab(mesh, layer), [contact, 2 * contact]).Fields.Resistance;
        Assert.Equal(0.75 + 0.25 / layer, r[0, 0] - r[0, 1] - r[1, 0] + r[1, 1] - 3 * contact, tolerance: 1e-7);
    }

    /// <summary>Metal across a body that nearly floats defeats the multigrid, whose last iterate is then far off.</summary>
    [Fact]
    [Trait("Category", "Long")]
    public void AFailureOfMultigridLeavesTheSolveToAFactor()
    {
        var mesh = BetweenPlates(32);
        using var model = Forward(1).Discretise(mesh);
        Assert.Equal(3000.75, 4 * model.Solve(mesh, Slab(mesh, 1e30), [1e3, 2e3]).Fields.Resistance[0, 0], tolerance: 1e-3);
    }

    [Fact]
    public void ComplexLayersAddUpInSeries()
    {
        var mesh = BetweenPlates(32);
        double[] moduli = Slab(mesh, 0.1), phases = Array.ConvertAll(moduli, modulus => modulus < 1 ? 1.2 : 0);
        using var model = Forward(1).Discretise(mesh);
        var r = model.Solve(mesh, moduli, [1, 1], new Angles(phases, [0, -0.5])).Fields.Resistance;
        double Part(int first) => r[0, first] - r[0, first + 1] - r[1, first] + r[1, first + 1];
        Assert.Equal(1.75 + 2.5 * Math.Cos(1.2) + Math.Cos(0.5), Part(0), tolerance: 1e-8);
        Assert.Equal(-2.5 * Math.Sin(1.2) - Math.Sin(0.5), Part(2), tolerance: 1e-8);
    }

    [Fact]
    public void OnlyAMultipleOfTheLastBodyIsScaled()
    {
        var mesh = BetweenPlates(4);
        double[] conductivity = Slab(mesh, 0.5), contacts = [1, 1];
        using var model = Forward(1).Discretise(mesh);
        double Resistance() => 4 * model.Solve(mesh, conductivity, contacts).Fields.Resistance[0, 0];
        Assert.Equal(3.25, Resistance(), tolerance: 1e-12);
        // The arrays are changed in place.
        Vectors.Scale(conductivity, 2);
        Assert.Equal(2.625, Resistance(), tolerance: 1e-12);
        Vectors.Scale(conductivity, 2);
        Vectors.Scale(contacts, 0.5);
        Assert.Equal(1.3125, Resistance(), tolerance: 1e-12);
        Array.ConvertAll(mesh.Nodes, x => x with { X = 2 * x.X }).CopyTo(mesh.Nodes, 0);
        Assert.Equal(1.625, Resistance(), tolerance: 1e-12);
    }

    [Fact]
    public void ARunThatCannotFitSaysSoBeforeItMeshes()
    {
        var folder = Directory.CreateTempSubdirectory("eit-test-");
        File.WriteAllText(Path.Combine(folder.FullName, "fine.toml"), """
            geometry = { script = "cylinder", radius = 1, height = 2 }
            electrodes = { count = 16, belts = [1], width = 0.2, contact = 0.1 }
            data = { currents = "adjacent", measure = "adjacent" }
            mesh = { size = 0.02 }
            """);
        var run = Command.Run(new(Command.EitPath, ["simulate", "fine.toml", "--output", "out"])
        {
            WorkingDirectory = folder.FullName,
            Environment = { ["DOTNET_GCHeapHardLimit"] = "0x40000000" },
        });
        folder.Delete(recursive: true);
        Assert.Equal(2, run.ExitCode);
        Assert.Matches(@"need about \d+\.\d GB of memory, and there are 1\.1\. .*order = 1", run.Errors);
    }

    private static IForwardModel Forward(int order) => new PluginHost([]).Create<IForwardModel>(Cases.Disk, Cases.Plugin(null, ("order", order)));

    private static double[] Slab(Mesh mesh, double layer) => [.. mesh.Centres().Select(x => x.X is > 0.25 and < 0.5 ? layer : 1)];

    private static Mesh BetweenPlates(int cells)
    {
        var mesh = Grid.Block(3, cells);
        var near = mesh.Electrodes[0];
        return mesh with { Electrodes = [near, near with { Indices = Array.ConvertAll(near.Indices, node => node + cells) }] };
    }
}
