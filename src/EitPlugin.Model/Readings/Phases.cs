using System.Numerics;

namespace EitPlugin;

/// <summary>The phases of complex readings, in radians. A reading's sign is no phase, so they lie within ±π/2.</summary>
internal static class Phases
{
    /// <summary>The mean direction of the readings, each of which counts by its size.</summary>
    public static double Common(Matrix real, Matrix imaginary) =>
        Measured(real, imaginary).Aggregate(Complex.Zero, (sum, reading) => sum + reading * reading / reading.Magnitude).Phase / 2;

    /// <summary>How far the readings turn from their common phase: the angle whose tangent is ‖across it‖ / ‖along it‖.</summary>
    public static double Scatter(Matrix real, Matrix imaginary) => From(Common(real, imaginary), real, imaginary);

    /// <summary>Likewise from any phase.</summary>
    public static double From(double phase, Matrix real, Matrix imaginary)
    {
        Complex[] turned = [.. Measured(real, imaginary).Select(reading => reading * Complex.FromPolarCoordinates(1, -phase))];
        return Math.Atan2(Math.Sqrt(turned.Sum(z => z.Imaginary * z.Imaginary)), Math.Sqrt(turned.Sum(z => z.Real * z.Real)));
    }

    /// <summary>The part of each reading that lies along a phase.</summary>
    public static Matrix Along(double phase, Matrix real, Matrix imaginary)
    {
        var (sin, cos) = Math.SinCos(phase);
        return Matrix.Of(real.Rows, real.Columns, (p, k) => cos * real[p, k] + sin * imaginary[p, k]);
    }

    private static IEnumerable<Complex> Measured(Matrix real, Matrix imaginary) =>
        real.Values.Zip(imaginary.Values, (re, im) => new Complex(re, im)).Where(reading => Complex.IsFinite(reading) && reading != 0);
}
