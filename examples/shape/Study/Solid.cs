namespace EitPlugin.ShapeStudy;

/// <summary>A pair of case files: NAME-truth.toml simulates what NAME.toml reconstructs.</summary>
internal sealed class Solid
{
    private readonly EitCase model;

    /// <param name="stem">The path up to NAME.</param>
    /// <param name="truthSettings">Overrides for the simulation.</param>
    public Solid(string stem, params string[] truthSettings)
    {
        Truth = Eit.Simulate(Eit.Load($"{stem}-truth.toml", truthSettings));
        var source = Eit.Load($"{stem}.toml");
        model = source with { Data = source.Data with { Voltages = Truth.Voltages! }, Target = null };
    }

    public Result Truth { get; }

    public Result Recovered() => Eit.Reconstruct(model);

    public Result WithMovingElectrodes() => Eit.Reconstruct(model with { Estimate = new() });
}
