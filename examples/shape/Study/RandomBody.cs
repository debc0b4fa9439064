using MathNet.Numerics.Distributions;

namespace EitPlugin.ShapeStudy;

/// <summary>How a body is measured.</summary>
/// <param name="Electrodes">Their number.</param>
/// <param name="Noise">The deviation of each reading, as a share of the readings' range.</param>
/// <param name="Tape">The deviation of each of the tape's distances, in body radii.</param>
internal sealed record Conditions(int Electrodes = 16, double Noise = 0.001, double Tape = 0.01);

/// <summary>A flat body of about unit radius, with two inclusions, and electrodes that are unevenly spaced and unevenly wet.</summary>
internal sealed class RandomBody
{
    private const double Width = 0.12;

    private readonly int seed;
    private readonly Ring ring;
    private readonly TargetSettings target;
    private readonly Dictionary<int, (double[] Distances, Result Truth)> simulated = [];

    /// <param name="seed">Decides all that is random.</param>
    /// <param name="outline">Draws its outline round the origin; by default a wavy one.</param>
    public RandomBody(int seed, Func<Random, Ring>? outline = null)
    {
        this.seed = seed;
        var random = new Random(seed);
        ring = (outline ?? Outlines.Wavy)(random);

        Inclusion Toward(double angle, double conductivity)
        {
            var centre = random.Between(0.4, 0.55) * ring.At(ring.DistanceToward(angle)!.Value).Position;
            return new() { Centre = [centre.X, centre.Y], Radius = random.Between(0.2, 0.28), Conductivity = conductivity };
        }
        double first = random.Between(0, Math.Tau);
        target = new() { Inclusions = [Toward(first, random.Between(2, 4)), Toward(first + random.Between(2, Math.Tau - 2), 1 / random.Between(2, 4))] };
    }

    /// <summary>The simulation, and the case of someone who has only its noisy voltages and a tape measure, and so takes it for a disk.</summary>
    public (Result Truth, EitCase Model) Measured(Conditions conditions)
    {
        var (distances, truth) = Simulated(conditions.Electrodes);
        var random = new Random(2000 + seed);
        double Taped(double length) => length == 0 ? 0 : Normal.Sample(random, length, conditions.Tape * ring.Perimeter / Math.Tau);
        var (clean, range) = (truth.Voltages!, truth.Voltages!.Values.Max() - truth.Voltages.Values.Min());
        return (truth, new EitCase
        {
            Geometry = new() { Script = "disk", Parameters = new Dictionary<string, object> { ["perimeter"] = Taped(ring.Perimeter) } },
            Electrodes = new() { Distances = [.. distances.Select(Taped)], Width = [Width] },
            Data = Protocol with { Voltages = Matrix.Of(clean.Rows, clean.Columns, (i, j) => Normal.Sample(random, clean[i, j], conditions.Noise * range)) },
            Noise = new() { OfRange = conditions.Noise },
            Estimate = new() { TapeDeviation = conditions.Tape },
        });
    }

    private static DataSettings Protocol => new() { Currents = "adjacent", Measure = "electrodes" };

    private (double[] Distances, Result Truth) Simulated(int electrodes)
    {
        if (simulated.TryGetValue(electrodes, out var known))
            return known;
        var random = new Random(1000 + seed);
        double[] distances = [.. Enumerable.Range(0, electrodes)
            .Select(m => m == 0 ? 0 : (m + 0.2 * (random.NextDouble() - 0.5)) * ring.Perimeter / electrodes)];
        Table points = Matrix.Of(ring.Points.Length, 2, (k, axis) => ring.Points[k][axis]);
        return simulated[electrodes] = (distances, Eit.Simulate(new EitCase
        {
            Geometry = new() { Script = "outline", Parameters = new Dictionary<string, object> { ["points"] = points } },
            Electrodes = new() { Distances = distances, Width = [Width], Contact = [.. distances.Select(_ => LogNormal.Sample(random, Math.Log(0.03), 0.3))] },
            Data = Protocol,
            Mesh = new() { Size = 0.06, EdgeSize = 0.01, Growth = 0.35 },
            Target = target,
        }));
    }
}
