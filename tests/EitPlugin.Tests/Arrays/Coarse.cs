namespace EitPlugin.Tests.Arrays;

/// <summary>The small cases that the tests of arrays share.</summary>
internal static class Coarse
{
    public static EitCase Disk { get; } = Cases.Disk with
    {
        Geometry = Cases.Script("disk", ("radius", 1.0)) with { Height = 0.5 },
        Electrodes = new() { Count = 8, Width = [0.1], Contact = [0.05] },
        Mesh = new() { Size = 0.12, EdgeSize = 0.1, Growth = 0.6, ImageSize = 0.1 },
        Noise = null,
        Target = new(),
    };

    public static double[] All(this ResultArray array) => [.. array.Slices.SelectMany(slice => slice)];
}
