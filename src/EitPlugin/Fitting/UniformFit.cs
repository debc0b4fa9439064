using EitPlugin.Physics;
using EitPlugin.Terms;

namespace EitPlugin.Fitting;

/// <summary>How the search for a uniform body ended.</summary>
internal enum UniformEnding
{
    Settled,
    OutOfSolves,
    AtLowestContacts,
    AtHighestContacts,
}

/// <summary>
/// The uniform body that fits the readings best. Since R(σ, z) = F(σz) / σ, the conductivity only scales the readings, and just
/// the length ζ = σz needs a search. F is nearly linear in ζ, so each solve gives a model that is searched at no cost.
/// </summary>
/// <param name="Conductivity">σ.</param>
/// <param name="Contacts">z of each electrode.</param>
/// <param name="Ending">Whether they are the best.</param>
internal sealed record UniformFit(double Conductivity, double[] Contacts, UniformEnding Ending)
{
    /// <summary>Two or three usually do.</summary>
    public const int MostSolves = 6;

    /// <summary>The span of log ζ that is searched on each side of a typical contact, and the deviation of a weak belief in that one.</summary>
    private const double Span = 5, Belief = 2;

    /// <summary>How many solves a model of the known regions stands in for, and how far it may take log σ.</summary>
    private const double ForeseenSolves = 20, ForeseenSpan = 2;

    /// <summary>The best fit on the model's current mesh; null if its conductivity is not positive.</summary>
    /// <param name="model">The physics.</param>
    /// <param name="readings">What is fitted.</param>
    /// <param name="given">The contacts, of which a common multiple is fitted; by default each follows its electrode's size.</param>
    /// <param name="held">Whether that multiple is 1.</param>
    public static UniformFit? Of(BodyModel model, Readings readings, double[]? given, bool held)
    {
        var placed = model.Meshes.Current;
        double[] known = placed.Stage.Known, scales = ContactScale.Of(placed.Mesh, placed.Rig.Body.Radius);
        given ??= scales;

        // ζ is σ times the multiple of the given contacts.
        int[] alike = ContactScale.Comparable(placed.Mesh);
        double typical = ContactScale.Typical * alike.Sum(m => scales[m]) / alike.Sum(m => given[m]);
        double zeta = typical;
        double? sigma = null;
        for (int solves = 1; ; solves++)
        {
            double[] relative = Array.ConvertAll(known, value => double.IsNaN(value) ? 1 : value / sigma ?? 1);
            var solution = model.Solve(placed, relative, [.. given.Select(contact => zeta * contact)]);
            double[] slope = readings.OfPairs(solution.ContactDerivative().TransposedTimes(given));
            double[] bulk = Vectors.Sum(readings.OfPairs(ElectrodePairs.Of(solution.Fields.Resistance)), -zeta, slope);

            (double Resistivity, double Zeta) Best(double[] ofBody) => held
                ? WithContactsHeld(ofBody, slope, readings.Whitened)
                : Search(ofBody, slope, readings.Whitened, typical);
            var (resistivity, next) = Best(bulk);
            if (!(resistivity > 0))
                return null;
            bool contactsSettled = Math.Abs(Math.Log(next / zeta)) < (held ? 0.01 : 0.3);
            bool contrastsSettled = known.All(double.IsNaN) || sigma is { } last && Math.Abs(Math.Log(last * resistivity)) < 0.01;
            if (contactsSettled && contrastsSettled || solves == MostSolves)
            {
                var ending = !contactsSettled || !contrastsSettled ? UniformEnding.OutOfSolves
                    : held ? UniformEnding.Settled
                    : EndingAt(Math.Log(next / typical));
                double multiple = held ? 1 : next * resistivity;
                return new UniformFit(1 / resistivity, [.. given.Select(contact => multiple * contact)], ending);
            }
            if (!contrastsSettled && sigma is { } tried)
            {
                // F is about linear in the known regions' relative resistivity, which is σ over their conductivity.
                double[] ofKnown = readings.OfPairs(solution.ConductivityDerivative(InKnown(known, relative)).Values);
                (resistivity, next) = Foreseen((resistivity, next), guess => Best(Vectors.Sum(bulk, 1 - 1 / (guess * tried), ofKnown)));
            }
            (zeta, sigma) = (next, 1 / resistivity);
        }
    }

    /// <summary>This body on the model's current mesh, with these phases if any.</summary>
    public IForwardSolution Solve(BodyModel model, UniformPhases? phases = null)
    {
        var placed = model.Meshes.Current;
        double[] cells = Array.ConvertAll(placed.Stage.Known, known => double.IsNaN(known) ? Conductivity : known);
        return model.Solve(placed, cells, Contacts, phases?.AnglesOn(placed.Stage));
    }

    /// <summary>Cells × 1: what all known regions gain together, for each unit of their logarithm.</summary>
    private static SparseMatrix InKnown(double[] known, double[] relative)
    {
        var direction = new SparseRows(1);
        for (int cell = 0; cell < known.Length; cell++)
        {
            if (!double.IsNaN(known[cell]))
                direction.Add(0, relative[cell]);
            direction.EndRow();
        }
        return direction.ToMatrix();
    }

    /// <summary>Where further solves would lead, as far as a model of them can be trusted.</summary>
    private static (double, double) Foreseen((double Resistivity, double Zeta) first, Func<double, (double Resistivity, double Zeta)> next)
    {
        var last = first;
        for (int step = 0; step < ForeseenSolves; step++)
        {
            var found = next(last.Resistivity);
            if (!(Math.Abs(Math.Log(found.Resistivity / first.Resistivity)) < ForeseenSpan))
                break;
            last = found;
        }
        return last;
    }

    private static UniformEnding EndingAt(double logarithm) => logarithm switch
    {
        < 1e-6 - Span => UniformEnding.AtLowestContacts,
        > Span - 1e-6 => UniformEnding.AtHighestContacts,
        _ => UniformEnding.Settled,
    };

    /// <summary>The readings are (bulk + ζ slope) / σ, with ζ = σ.</summary>
    private static (double Resistivity, double Zeta) WithContactsHeld(double[] bulk, double[] slope, double[] data)
    {
        double resistivity = Vectors.Dot(bulk, Vectors.Sum(data, -1, slope)) / Vectors.Dot(bulk, bulk);
        return (resistivity, 1 / resistivity);
    }

    private static (double Resistivity, double Zeta) Search(double[] bulk, double[] slope, double[] data, double typical)
    {
        (double Resistivity, double Zeta, double Cost) Try(double logarithm)
        {
            double zeta = typical * Math.Exp(logarithm);
            double[] model = Vectors.Sum(bulk, zeta, slope);
            double resistivity = Vectors.Dot(model, data) / Vectors.Dot(model, model);
            double distance = Vectors.Norm(Vectors.Sum(data, -resistivity, model));
            // What a uniform body cannot fit counts as noise of unknown size. The belief decides only where the readings do not.
            return (resistivity, zeta, data.Length * Math.Log(distance) + logarithm * logarithm / (2 * Belief * Belief));
        }

        double best = 0;
        for (double spacing = Span / 10; spacing > 1e-3; spacing /= 10)
        {
            var grid = Enumerable.Range(-10, 21).Select(k => Math.Clamp(best + k * spacing, -Span, Span));
            best = grid.MinBy(logarithm => Try(logarithm).Cost);
        }
        var found = Try(best);
        return (found.Resistivity, found.Zeta);
    }
}
