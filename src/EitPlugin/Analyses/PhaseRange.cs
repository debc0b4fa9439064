using EitPlugin.Fitting;
using EitPlugin.Physics;
using EitPlugin.Terms;

namespace EitPlugin.Analyses;

/// <summary>The phases of an image as its readings gave them, in degrees. Passive matter has them between 0 and 90.</summary>
/// <param name="Low">Nearly the least.</param>
/// <param name="Median">The background's.</param>
/// <param name="High">Nearly the largest.</param>
/// <param name="Contact">The median of the contacts' admittances; null where no reading shows them.</param>
internal sealed record PhaseRange(double Low, double Median, double High, double? Contact)
{
    /// <summary>The share of the body that is left out at each end.</summary>
    private const double Tail = 0.01;

    /// <summary>The median of the reference's body.</summary>
    public double Before { get; private init; }

    public double Reach => Math.Max(-Low, High);

    public static PhaseRange Of(Solved solved, BodyState? baseline)
    {
        var (image, body, readings) = (solved.Image, solved.Body, solved.Readings.Readings);
        double[] shares = image.Mesh.MeanOver(Enumerable.Range(0, image.Mesh.Cells.Count));
        double Quantile(BodyState of, double share)
        {
            double[] phases = image.DrawPhase(of);
            var unknown = Enumerable.Range(0, phases.Length).Where(node => !image.IsKnown(node));
            int[] rising = [.. unknown.DefaultIfEmpty().OrderBy(node => phases[node])];
            double left = share * rising.Sum(node => shares[node]);
            return double.RadiansToDegrees(phases[rising.First(node => (left -= shares[node]) <= 0)]);
        }

        var (wiring, used) = (new Wiring(readings.Protocol), readings.Protocol.Split(readings.Voltages).Real);
        bool showsContacts = Ratios.UsedIn(used).Any(n => wiring.IsDriven(n / used.Columns, n % used.Columns));
        double contact = double.RadiansToDegrees(body.Get(Parts.CommonPhase) - Discrepancy.Median(body.Get(Parts.ContactPhases)));
        return new PhaseRange(Quantile(body, Tail), Quantile(body, 0.5), Quantile(body, 1 - Tail), showsContacts ? contact : null)
        {
            Before = baseline is null ? 0 : Quantile(baseline, 0.5),
        };
    }

    /// <summary>The same, counted from another zero.</summary>
    public PhaseRange Plus(double degrees) => new(Low + degrees, Median + degrees, High + degrees, Contact + degrees);

    /// <summary>The same in the opposite sign convention.</summary>
    public PhaseRange Mirrored() => new(-High, -Median, -Low, -Contact) { Before = -Before };
}
