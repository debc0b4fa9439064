using System.Numerics;

namespace EitPlugin.Tests;

/// <summary>Outlines from electrodes that lie exactly where a map in closed form puts them.</summary>
public class CornerTests
{
    private static readonly Ring Circle = new(Enumerable.Range(0, 400).Select(k => Complex.FromPolarCoordinates(1, Math.Tau * k / 400).AsPoint()));

    [Fact]
    public void ASquareComesBackWithItsMap()
    {
        var exact = RiemannMap.OfSquare(Circle.Perimeter / 4);
        var fit = Chosen(exact.ToBody, electrodes: 12);
        Assert.Equal([0.5, 0.5, 0.5, 0.5], Assert.IsType<Polygons>(fit.Family).Turns(fit.Parameters));
        var map = fit.Family.Map(fit.Parameters);
        Assert.All(Enumerable.Range(0, 50).Select(k => Complex.FromPolarCoordinates(1 - k % 3 / 3.0, k)),
            w => Assert.InRange((map.Of(w.AsPoint()) - exact.ToBody(w).AsPoint()).Length, 0, 0.01));
    }

    [Fact]
    public void AHalfDiskHasTwoRightAngles()
    {
        // The disk becomes a half plane, then a quadrant, and then half a disk. The factor keeps off the pole.
        static Complex Quadrant(Complex w) => Complex.Sqrt(Complex.ImaginaryOne * (1 - 0.999999 * w) / (1 + 0.999999 * w));
        var fit = Chosen(w => (Quadrant(w) - 1) / (Quadrant(w) + 1), electrodes: 16);
        Assert.Equal([0.5, 0.5], Assert.IsType<Polygons>(fit.Family).Turns(fit.Parameters), (a, b) => Math.Abs(a - b) < 0.02);
        var outline = new Ring(fit.Tracing.At([.. Enumerable.Range(0, 400).Select(k => k * Circle.Perimeter / 400)]));
        Assert.Equal(Math.PI / 2 * Math.Pow(Circle.Perimeter / (2 + Math.PI), 2), outline.Area, 0.03);
    }

    [Theory]
    [InlineData(0, 2)]
    [InlineData(0.2, 3)]
    [InlineData(0.1, 4)]
    [InlineData(0.05, 5)]
    public void ASmoothBodyGetsNoCorners(double height, int power) =>
        Assert.IsType<SmoothOutlines>(Chosen(w => w + height * Complex.Pow(w, power), electrodes: 16).Family);

    private static OutlineFit Chosen(Func<Complex, Complex> map, int electrodes)
    {
        const int Points = 8000;
        const double Width = 0.1;
        var body = new Ring(Enumerable.Range(0, Points).Select(k => map(Complex.FromPolarCoordinates(1, Math.Tau * k / Points)).AsPoint()));
        var onModel = new Winding(
            [.. body.Points.Select((point, k) => body.DistanceTo(k, point) * Circle.Perimeter / body.Perimeter), Circle.Perimeter],
            [.. Enumerable.Range(0, Points + 1).Select(k => k * Circle.Perimeter / Points)]);
        double[] taped = [.. Enumerable.Range(0, electrodes).Select(m => (m + 0.3) * Circle.Perimeter / electrodes)];
        double[] found = [.. taped.Select(distance => (onModel.At(distance - Width / 2) + onModel.At(distance + Width / 2)) / 2)];
        var seen = new Sightings(Circle.Perimeter, taped, found, [.. taped.Select(_ => Width)], TapeDeviation: 0.01);
        var smooth = new SmoothOutlines(Circle, 3 * electrodes / 4) { Deviation = 0.45 };
        return new Rivals(Circle, smooth, seen, Matrix.Of(electrodes, electrodes, (m, n) => m == n ? 1e-4 : 0)).Chosen;
    }
}
