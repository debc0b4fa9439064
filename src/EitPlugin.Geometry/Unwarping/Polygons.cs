using System.Runtime.CompilerServices;

namespace EitPlugin.Geometry;

/// <summary>
/// The polygons with a given number of corners, as images of the model under <see cref="PolygonMap"/>. The parameters are the first corner's
/// places on the tape and on the disk, the logarithms of the arcs between the corners on the disk, and any changes of the turns.
/// If the corners turn by less than a full circle, the last side is curved: it takes the rest, in a slight turn after each of its steps.
/// Two last parameters then say how those are spread.
/// </summary>
internal sealed class Polygons : IOutlineFamily
{
    /// <summary>The prior deviations of an arc's logarithm, of a turn in half circles, and of a wave in a curvature's logarithm.</summary>
    private const double ArcDeviation = 0.7, TurnDeviation = 0.15, CurveDeviation = 0.3;

    /// <summary>No corner is sharper than 27°.</summary>
    private const double Sharpest = 0.85;

    /// <summary>Enough corners mimic any outline, so each beyond three lowers the odds by this factor. A curved side counts as three.</summary>
    private const double OddsOfCorner = 0.4;

    private const int StepsOfSide = 20;

    private readonly Rim rim;
    private readonly double firstTaped, firstAngle;
    private readonly double[] usualTurns;
    private readonly bool hasFreeAngles;

    /// <param name="rim">The model.</param>
    /// <param name="seen">The electrodes.</param>
    /// <param name="corners">A first guess of their distances on the tape, rising.</param>
    /// <param name="turns">At each, in half circles.</param>
    /// <param name="hasFreeAngles">Whether those turns may change.</param>
    public Polygons(Rim rim, Sightings seen, double[] corners, double[] turns, bool hasFreeAngles)
    {
        (this.rim, usualTurns, this.hasFreeAngles) = (rim, turns, hasFreeAngles);
        double[] angles = [.. corners.Append(corners[0] + seen.Perimeter).Select(seen.OnModel.At).Select(rim.Distance.Inverse.At)];
        double[] arcs = [.. angles.Zip(angles.Skip(1), (from, to) => Math.Log(Math.Max(to - from, 0.02)))];
        (firstTaped, firstAngle, Start) = (corners[0], angles[0], new double[Count]);
        for (int j = 0; j < Sides; j++)
            Start[2 + j] = (arcs[j] - arcs.Average()) / ArcDeviation;
    }

    public int Count => 2 + Sides * (hasFreeAngles ? 2 : 1) + (IsCurved ? 2 : 0);

    public double Odds => Math.Pow(OddsOfCorner, IsCurved ? Sides : Sides - 3);

    public double[] Start { get; }

    private int Sides => usualTurns.Length;

    private bool IsCurved => usualTurns.Sum() < 2 - 1e-9;

    public bool Allows(double[] parameters) => Array.TrueForAll(Turns(parameters), turn => Math.Abs(turn) < Sharpest);

    public Tracing Trace(double[] parameters)
    {
        double[] angles = Angles(parameters);
        var bends = Bends(angles, parameters);
        double OnModel(double count)
        {
            double sides = count / StepsOfSide, whole = Math.Floor(sides), rounds = Math.Floor(whole / Sides);
            int side = (int)(whole - rounds * Sides);
            return rim.Distance.At(rounds * Math.Tau + double.Lerp(angles[side], angles[side + 1], Graded(sides - whole)));
        }
        double Direction(int step) => Math.PI * bends.Where(bend => bend.Step <= step).Sum(bend => bend.Turn);
        return new Tracing(FirstCorner(parameters), rim.Ring.Perimeter, Lengths(angles, bends), Direction, OnModel);
    }

    public BodyMap Map(double[] parameters)
    {
        var bends = Bends(Angles(parameters), parameters);
        return new PolygonMap(rim, [.. bends.Select(bend => bend.Angle)], [.. bends.Select(bend => bend.Turn)]);
    }

    /// <summary>Its distance on the tape.</summary>
    public double FirstCorner(double[] parameters) => firstTaped + parameters[0] * rim.Ring.Perimeter / Math.Tau;

    /// <summary>Crowds the steps toward both ends of a side, where |Ψ′| is singular.</summary>
    private static double Graded(double u) => u * u * u / (1 - 3 * u * (1 - u));

    private static double GradedSlope(double u) => 3 * u * u * (1 - u) * (1 - u) / ((1 - 3 * u * (1 - u)) * (1 - 3 * u * (1 - u)));

    /// <summary>On the circle, |Ψ′| is a constant times Π |sin((θ − θⱼ) / 2)|^(−βⱼ).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Lengths(double[] angles, Bend[] bends)
    {
        var corners = Array.ConvertAll(bends, bend => Math.SinCos(bend.Angle / 2));
        var lengths = new double[(angles.Length - 1) * StepsOfSide];
        for (int step = 0; step < lengths.Length; step++)
        {
            int side = step / StepsOfSide;
            double u = (step % StepsOfSide + 0.5) / StepsOfSide, arc = angles[side + 1] - angles[side], logarithm = 0;
            var (sine, cosine) = Math.SinCos((angles[side] + arc * Graded(u)) / 2);
            for (int j = 0; j < bends.Length; j++)
                logarithm -= bends[j].Turn * Math.Log(Math.Abs(sine * corners[j].Cos - cosine * corners[j].Sin));
            lengths[step] = Math.Exp(logarithm) * arc * GradedSlope(u);
        }
        // The grading does not follow a curved side's slight turns. Between two of them, |Ψ′| has a mean of 2^β times its middle value.
        foreach (var bend in bends.AsSpan(angles.Length - 1))
            Vectors.Scale(lengths.AsSpan(bend.Step - 1, 2), Math.Pow(2, bend.Turn / 2));
        return lengths;
    }

    /// <summary>Of the corners on the disk, and of the first again after one round.</summary>
    private double[] Angles(double[] parameters)
    {
        var angles = new double[Sides + 1];
        for (int j = 0; j < Sides; j++)
            angles[j + 1] = angles[j] + Math.Exp(ArcDeviation * parameters[2 + j]);
        // Some corner lies anywhere in an arc of τ / n, and a Gaussian of this deviation has that density at its peak.
        double first = firstAngle + parameters[1] * Math.Sqrt(Math.Tau) / Sides, total = angles[^1];
        return Array.ConvertAll(angles, angle => first + Math.Tau * angle / total);
    }

    /// <summary>At each corner, in half circles.</summary>
    public double[] Turns(double[] parameters)
    {
        if (!hasFreeAngles)
            return usualTurns;
        double[] changes = parameters[(2 + Sides)..(2 + 2 * Sides)];
        double mean = IsCurved ? 0 : changes.Average();
        return [.. usualTurns.Select((turn, j) => turn + TurnDeviation * (changes[j] - mean))];
    }

    /// <summary>The corners, and then the turns of a curved side. If those go as sin πu it is nearly an arc, and two waves vary that.</summary>
    private Bend[] Bends(double[] angles, double[] parameters)
    {
        double[] turns = Turns(parameters);
        var bends = new Bend[Sides + (IsCurved ? StepsOfSide - 1 : 0)];
        for (int j = 0; j < Sides; j++)
            bends[j] = new Bend(j * StepsOfSide, angles[j], turns[j]);
        var shares = new double[bends.Length - Sides];
        for (int k = 0; k < shares.Length; k++)
        {
            double u = (k + 1.0) / StepsOfSide, waves = parameters[^2] * double.CosPi(u) + parameters[^1] * double.CosPi(2 * u);
            shares[k] = double.SinPi(u) * Math.Exp(CurveDeviation * waves);
        }
        double scale = (2 - turns.Sum()) / shares.Sum();
        for (int k = 0; k < shares.Length; k++)
        {
            double angle = double.Lerp(angles[^2], angles[^1], Graded((k + 1.0) / StepsOfSide));
            bends[Sides + k] = new Bend((Sides - 1) * StepsOfSide + k + 1, angle, scale * shares[k]);
        }
        return bends;
    }

    /// <summary>A turn in half circles, before a step and at an angle on the disk.</summary>
    private readonly record struct Bend(int Step, double Angle, double Turn);
}
