namespace EitPlugin.Tests;

/// <summary>Small cases, and measures of their results.</summary>
internal static class Cases
{
    /// <summary>A unit disk with 16 electrodes and two inclusions.</summary>
    public static EitCase Disk { get; } = new()
    {
        Geometry = Script("disk", ("radius", 1.0)),
        Electrodes = new() { Count = 16, Width = [0.15], Contact = [0.05] },
        Data = new() { Currents = "adjacent", Measure = "adjacent" },
        Noise = new() { Relative = 0.002, OfRange = 0.0002 },
        Target = new()
        {
            Inclusions =
            [
                new() { Centre = [0.45, 0.2], Radius = 0.25, Conductivity = 3 },
                new() { Centre = [-0.35, -0.35], Radius = 0.28, Conductivity = 0.3 },
            ],
        },
    };

    public static GeometrySettings Script(string script, params (string Key, object Value)[] parameters) =>
        new() { Script = script, Parameters = parameters.ToDictionary() };

    public static PluginChoice Plugin(string? name, params (string Key, object Value)[] options) => new() { Plugin = name, Options = options.ToDictionary() };

    /// <summary>The model's case, with readings simulated from the truth, on its finer mesh.</summary>
    public static EitCase Measuring(this EitCase model, EitCase truth) =>
        model with { Data = model.Data with { Voltages = Eit.Simulate(truth).Voltages! }, Target = null };

    /// <summary>The image at any points.</summary>
    public static double[] At(this Result result, params Point[] points)
    {
        var interpolator = new Interpolator(result.Mesh);
        return interpolator.Weights(points, interpolator.Locate(points)).Times(result.Conductivity);
    }

    public static double RelativeError(double[] actual, double[] expected) => Vectors.Norm(Vectors.Sum(actual, -1, expected)) / Vectors.Norm(expected);
}
