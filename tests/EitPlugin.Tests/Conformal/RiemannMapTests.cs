using System.Numerics;

namespace EitPlugin.Tests.Conformal;

public sealed class RiemannMapTests
{
    private static readonly Complex[] InDisk =
        [.. new[] { 0, 0.3, 0.9, 0.999, 1 }.SelectMany(radius => Enumerable.Range(0, 13).Select(k => Complex.FromPolarCoordinates(radius, 0.49 * k)))];

    [Fact]
    public void TheSquareHasItsCornersSidesAndConformalRadius()
    {
        var map = RiemannMap.OfSquare(2);
        Near(new(1, 1), map.ToBody(Complex.FromPolarCoordinates(1, Math.PI / 4)), 1e-7);
        Near(Complex.FromPolarCoordinates(1, Math.PI / 4), map.ToDisk(new(1, 1)), 1e-13);
        Near(8 * Math.Sqrt(Math.PI) / Math.Pow(MathNet.Numerics.SpecialFunctions.Gamma(0.25), 2), map.Derivative(0), 1e-13);
        Assert.All(InDisk[^13..].Select(map.ToBody), z => Assert.Equal(1, Math.Max(Math.Abs(z.Real), Math.Abs(z.Imaginary)), 1e-13));
        Assert.All(InDisk, w => Near(w, map.ToDisk(map.ToBody(w)), 1e-13));
        Assert.All(InDisk[..39], w => Near(map.Derivative(w), (map.ToBody(w + 1e-6) - map.ToBody(w - 1e-6)) / 2e-6, 1e-8));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void ASmoothCurveGivesItsClosedFormUpToTheBoundary(int sense)
    {
        // This body is not convex, and the curve's parameter is not the disk's angle.
        static Complex Exact(Complex w) => new Complex(3, -1) + Complex.Exp(1.5 * w);
        var map = RiemannMap.OfCurve(t => Exact(Complex.FromPolarCoordinates(1, sense * t + 0.3 * Math.Sin(t) + 1)), Exact(0));
        Assert.All(InDisk, w => Near(Exact(w), map.ToBody(w), 1e-10));
        Assert.All(InDisk, w => Near(w, map.ToDisk(Exact(w)), 1e-10));
        Assert.All(InDisk, w => Near(1.5 * Complex.Exp(1.5 * w), map.Derivative(w), 1e-9));
    }

    [Fact]
    public void APolygonAgreesWithSchwarzChristoffel()
    {
        var (map, exact) = (RiemannMap.OfPolygon([new(1, 1), new(1, -1), new(-1, -1), new(-1, 1), new(1, 1)], 0), RiemannMap.OfSquare(2));
        Assert.All(InDisk, w => Near(exact.ToBody(w), map.ToBody(w), 1e-3));
        Assert.All(InDisk, w => Near(w, map.ToDisk(exact.ToBody(w)), 1e-3));
    }

    [Fact]
    public void AnInnerCornerIsMappedToo()
    {
        var map = RiemannMap.OfPolygon([0, 2, new(2, 1), new(1, 1), new(1, 2), new(0, 2)], new(0.6, 0.6));
        Near(Complex.FromPolarCoordinates(1, Math.PI / 4), map.ToDisk(new(1, 1)), 0.01);
        Assert.All(InDisk[..39], w => Near(w, map.ToDisk(map.ToBody(w)), 1e-3));
    }

    [Fact]
    public void WhatCannotBeMappedIsRefused()
    {
        Assert.Throws<ArgumentException>(() => RiemannMap.OfCurve(t => Complex.FromPolarCoordinates(1, t), 2));
        Assert.Throws<ArgumentException>(() => RiemannMap.OfPolygon([0, 1, 2], 1));
    }

    private static void Near(Complex expected, Complex actual, double tolerance) => Assert.InRange((expected - actual).Magnitude, 0, tolerance);
}
