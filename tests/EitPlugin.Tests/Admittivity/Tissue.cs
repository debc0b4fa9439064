using System.Numerics;

namespace EitPlugin.Tests;

/// <summary>A coarse complex case, and readings of bodies that are given by modulus and phase.</summary>
internal static class Tissue
{
    public const double Hertz = 1e5;

    /// <summary>ωε₀, from the speed of light.</summary>
    public const double Unit = 2 * Math.PI * Hertz / (4e-7 * Math.PI * 299792458.0 * 299792458.0);

    public static Point East { get; } = new(0.45, 0.2);

    public static Point West { get; } = new(-0.4, -0.3);

    public static Point North { get; } = new(-0.2, 0.65);

    public static EitCase Model { get; } = Cases.Disk with
    {
        Electrodes = new() { Count = 12, Width = [0.2] },
        Data = Cases.Disk.Data with { Frequency = Hertz },
        Noise = new() { Relative = 0.002, OfRange = 0.0002 },
        Mesh = new() { Size = 0.15, EdgeSize = 0.08, ImageSize = 0.1 },
        Estimate = new() { Permittivity = true },
        Target = null,
    };

    public static Complex Polar(double modulus, double degrees) =>
        Complex.FromPolarCoordinates(modulus, double.DegreesToRadians(degrees));

    /// <summary>The model with capacitive contacts and round objects, on a finer mesh.</summary>
    public static EitCase Truth(Complex background, params (Point Centre, Complex Value)[] objects) => Model with
    {
        Electrodes = Model.Electrodes with { Contact = [0.05], ContactPhase = [-50] },
        Noise = Model.Noise! with { Seed = 1 + objects.Length },
        Mesh = new() { Size = 0.1, EdgeSize = 0.04 },
        Target = new()
        {
            Conductivity = background.Real,
            Permittivity = background.Imaginary / Unit,
            Inclusions = [.. objects.Select(one => new Inclusion
            {
                Centre = [one.Centre.X, one.Centre.Y],
                Radius = 0.3,
                Conductivity = one.Value.Real,
                Permittivity = one.Value.Imaginary / Unit,
            })],
        },
    };

    public static Complex[] Readings(this Result result) =>
        [.. result.Voltages!.Values.Zip(result.ImaginaryVoltages!.Values, (re, im) => new Complex(re, im))];

    /// <summary>The case with readings and a reference, each as a device passes it on.</summary>
    public static EitCase Reading(this EitCase model, Result simulated, Func<Complex, Complex>? device = null, Result? reference = null)
    {
        Matrix Part(Result of, Func<Complex, double> part) =>
            new(of.Voltages!.Rows, of.Voltages.Columns, [.. of.Readings().Select(device ?? (z => z)).Select(part)]);
        var data = model.Data with { Voltages = Part(simulated, z => z.Real), Imaginary = Part(simulated, z => z.Imaginary) };
        if (reference is not null)
            data = data with { Reference = Part(reference, z => z.Real), ReferenceImaginary = Part(reference, z => z.Imaginary) };
        return model with { Data = data };
    }

    public static double ValueAt(this Result result, string array, Point point) => result.ValueAt(result.PointArrays[array], point);

    /// <summary>The mean on a circle within an object there, since an image overshoots at the centre.</summary>
    public static double ValueAt(this Result result, double[] values, Point point) => (result with { Conductivity = values })
        .At([.. Enumerable.Range(0, 8).Select(k => point + 0.17 * new Point(double.CosPi(k / 4.0), double.SinPi(k / 4.0)))]).Average();
}
