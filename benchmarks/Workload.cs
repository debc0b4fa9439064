namespace EitPlugin.Benchmarks;

/// <summary>A reconstruction to time.</summary>
/// <param name="Name">Its row in the table.</param>
/// <param name="Truth">The case that simulates its data.</param>
/// <param name="Model">The case that is reconstructed.</param>
internal sealed record Workload(string Name, string Truth, string Model)
{
    public const string Tank = "benchmarks/cases/tank.toml", Cylinder = "benchmarks/cases/cylinder.toml";

    /// <summary>Linear elements on about 13,000 nodes of the cylinder.</summary>
    public static readonly string[] Coarse = ["forward.order=1", "mesh.size=0.089", "mesh.edge_size=0.11", "mesh.growth=0.32"];

    /// <summary>The same on about 130,000.</summary>
    public static readonly string[] Fine = ["forward.order=1", "mesh.size=0.0325", "mesh.edge_size=0.042", "mesh.growth=0.17"];

    public static IEnumerable<Workload> All =>
    [
        new("tank, 16 electrodes", Tank, Tank) { Runs = 5 },
        new("thorax, with its shape", "examples/thorax/truth.toml", "examples/thorax/shape.toml") { Runs = 5 },
        new("cylinder, 32 electrodes", Cylinder, Cylinder) { Runs = 3 },
        new("cylinder, with the phase", Cylinder, Cylinder) { Settings = ["estimate.permittivity=true", "data.frequency=1e4", "target.permittivity=2e4"], Runs = 3 },
        new("cylinder, linear, coarse", Cylinder, Cylinder) { ModelSettings = Coarse },
        new("cylinder, linear, fine", Cylinder, Cylinder) { ModelSettings = Fine },
        new("tank, 128 electrodes", Tank, Tank) { Settings = ["electrodes.count=128", "electrodes.width=0.0035", "data.currents=\"skip-7\""] },
    ];

    /// <summary>Overrides for both cases.</summary>
    public string[] Settings { get; init; } = [];

    /// <summary>Overrides for the reconstruction alone.</summary>
    public string[] ModelSettings { get; init; } = [];

    public int Runs { get; init; } = 1;
}
