using MathNet.Numerics.Distributions;

namespace EitPlugin.ShapeStudy;

/// <summary>How a body is measured.</summary>
/// <param name="Electrodes">Their number.</param>
/// <param name="Noise">The deviation of each reading, as a share of the readings' range.</param>
/// <param name="Tape">The deviation of each of the tape's distances, in body radii.</param>
internal sealed record Conditions(int Electrodes = 16, double Noise = 0.001, double Tape = 0.01);

/// <summary>A flat body of about unit radius, with a wavy outline, two inclusions, and electrodes that are unevenly spaced and unevenly wet.</summary>
internal sealed class RandomBody
{
    private const int Corners = 120;
    private const double Width = 0.12;

    private readonly int seed;
    private readonly Ring ring;
    private readonly TargetSettings target;
    private readonly Dictionary<int, (double[] Distances, Result Truth)> simulated = [];

    public RandomBody(int seed)
    {
        this.seed = seed;
        var random = new Random(seed);
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        var waves = new[] { Between(0.1, 0.3), Between(0, 0.12), Between(0, 0.06), Between(0, 0.04) }
            .Select((height, k) => (Height: height, Order: k + 2, Phase: Between(0, Math.Tau))).ToArray();
        Point At(double angle) => Complex.FromPolarCoordinates(1 + waves.Sum(wave => wave.Height * Math.Cos(wave.Order * angle + wave.Phase)), angle).AsPoint();
        ring = new Ring(Enumerable.Range(0, Corners).Select(k => At(Math.Tau * k / Corners)));

        Inclusion Toward(double angle, double conductivity)
        {
            var centre = Between(0.4, 0.55) * At(angle);
            return new() { Centre = [centre.X, centre.Y], Radius = Between(0.2, 0.28), Conductivity = conductivity };
        }
        double first = Between(0, Math.Tau);
        target = new() { Inclusions = [Toward(first, Between(2, 4)), Toward(first + Between(2, Math.Tau - 2), 1 / Between(2, 4))] };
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
        Table points = Matrix.Of(Corners, 2, (k, axis) => ring.Points[k][axis]);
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
