using System.Numerics;
using Xunit.Abstractions;

namespace EitPlugin.Tests;

/// <summary>Whether objects lie as near the truth as their uncertainties say.</summary>
public class ObjectCoverageTests(ITestOutputHelper output)
{
    [Fact]
    [Trait("Category", "Long")]
    public void MostErrorsAreWithinTwoUncertainties()
    {
        var trials = Enumerable.Range(0, 40).Select(Trial).ToArray();
        var errors = trials.OfType<(string Kind, double Size)[]>().SelectMany(trial => trial).ToLookup(error => error.Kind, error => Math.Abs(error.Size));
        output.WriteLine($"the number is right in {trials.Count(trial => trial is not null)} of {trials.Length}");
        foreach (var kind in errors)
            output.WriteLine($"{kind.Key}: {kind.Count(size => size < 2)} of {kind.Count()} within 2, and the worst is {kind.Max():F1}");
        Assert.InRange(trials.Count(trial => trial is not null), 36, 40);
        Assert.All(errors, kind => Assert.InRange(kind.Count(size => size < 2), 0.85 * kind.Count(), kind.Count()));
        // Uncertainties that were far too wide would pass the test above.
        Assert.All(errors, kind => Assert.InRange(kind.Count(size => size < 0.5), 0, 0.75 * kind.Count()));
    }

    /// <summary>The errors of two ellipses on opposite sides, in their uncertainties; null if another number is found.</summary>
    private static (string Kind, double Size)[]? Trial(int seed)
    {
        var random = new Random(seed);
        var turn = Complex.FromPolarCoordinates(1, Math.Tau * random.NextDouble());
        Ellipse[] truths = [Ellipse.Draw(random, turn), Ellipse.Draw(random, -turn)];
        var truth = Cases.Disk with
        {
            Noise = Cases.Disk.Noise! with { Seed = seed },
            Target = new() { Inclusions = Array.ConvertAll(truths, ellipse => ellipse.Inclusion) },
        };
        var found = Eit.Reconstruct((Cases.Disk with { Prior = Cases.Plugin("objects") }).Measuring(truth)).Objects;
        return found?.Count == 2 ? [.. truths.SelectMany(ellipse => ellipse.Errors(found))] : null;
    }

    private sealed record Ellipse(Complex Centre, Complex Axis, double Aspect, double Conductivity)
    {
        private const int Corners = 48;

        public Inclusion Inclusion => new()
        {
            Points = Matrix.Of(Corners, 2, (k, axis) => axis == 0 ? Corner(k).Real : Corner(k).Imaginary),
            Conductivity = Conductivity,
        };

        public static Ellipse Draw(Random random, Complex side)
        {
            double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
            var axis = Complex.FromPolarCoordinates(Between(0.2, 0.34), Between(0, Math.PI));
            return new Ellipse(Between(0.4, 0.58) * side, axis, Between(0.6, 1), Math.Exp((2 * random.Next(2) - 1) * Between(0.6, 1.8)));
        }

        public IEnumerable<(string, double)> Errors(IReadOnlyList<FoundObject> all)
        {
            var found = all.MinBy(one => Complex.Abs(new Complex(one.Centre.X, one.Centre.Y) - Centre))!;
            var deviations = found.Uncertainty!;
            double area = Math.PI * Aspect * Axis.Magnitude * Axis.Magnitude;
            yield return ("place", (found.Centre.X - Centre.Real) / deviations.Centre.X);
            yield return ("place", (found.Centre.Y - Centre.Imaginary) / deviations.Centre.Y);
            yield return ("size", (found.Volume - area) / deviations.Volume);
            yield return ("conductivity", Math.Log(found.Conductivity / Conductivity) * found.Conductivity / deviations.Conductivity);
        }

        private Complex Corner(int k) => Centre + Axis * new Complex(Math.Cos(Math.Tau * k / Corners), Aspect * Math.Sin(Math.Tau * k / Corners));
    }
}
