using EitPlugin.Preparation;

namespace EitPlugin.Inversion;

/// <summary>
/// The uniform body that fits the readings best. Since R(σ, z) = F(σz) / σ, the conductivity only scales the readings, and just the
/// length ζ = σz needs a search. F is nearly linear in ζ, so each solve gives a model that is searched at no cost, and two or three solves do.
/// </summary>
/// <param name="Conductivity">σ.</param>
/// <param name="Contacts">z of each electrode.</param>
internal sealed record UniformFit(double Conductivity, double[] Contacts)
{
    private const int MostSolves = 6;

    /// <summary>The span of log ζ that is searched on each side of a typical contact, and the deviation of a weak belief in that one.</summary>
    private const double Span = 5, Belief = 2;

    public static UniformFit Of(Setup setup, MovingMesh meshes, Readings readings)
    {
        var (stage, mesh) = meshes.Current;
        double[] scales = Preparation.Contacts.Scales(mesh, setup.Body.Radius), given = setup.GivenContacts ?? scales;
        var estimate = setup.Case.Estimate;
        if (setup.GivenContacts is null && estimate.FirstContacts != FirstContacts.Fitted)
            throw setup.Case.Refuse("[estimate] first_contacts", "needs the contacts' values. Give [electrodes] contact.");
        bool held = setup.GivenContacts is not null && (!estimate.Contacts || estimate.FirstContacts == FirstContacts.Held);

        // The contacts are a multiple of the given ones, so ζ is σ times that multiple.
        double typical = Preparation.Contacts.Typical * scales.Sum() / given.Sum(), zeta = typical, sigma = 1;
        for (int solves = 1; ; solves++)
        {
            bool first = solves == 1;
            double[] relative = Array.ConvertAll(stage.Known, known => double.IsNaN(known) || first ? 1 : known / sigma);
            var solution = meshes.Solve(stage, mesh, relative, [.. given.Select(contact => zeta * contact)]);
            double[] slope = readings.OfPairs(solution.ContactDerivative().TransposedTimes(given));
            double[] bulk = Vectors.Sum(readings.OfPairs(ElectrodePairs.Of(solution.Fields.Resistance)), -zeta, slope);

            var (resistivity, next) = held ? WithContactsHeld(bulk, slope, readings.Whitened) : Search(bulk, slope, readings.Whitened, typical);
            if (!(resistivity > 0))
                throw setup.Case.Refuse(held ? "[electrodes] contact" : "[data]", "no uniform body of positive conductivity fits the readings. " + (held
                    ? "The contacts may be too high: let them be estimated, in the first fit too."
                    : "Check their sign, their order and the numbering of the electrodes."));
            bool settled = Math.Abs(Math.Log(next / zeta)) < (held ? 0.01 : 0.3)
                && (stage.Known.All(double.IsNaN) || !first && Math.Abs(Math.Log(sigma * resistivity)) < 0.01);
            if (settled || solves == MostSolves)
                return new UniformFit(1 / resistivity, [.. given.Select(contact => held ? contact : next * resistivity * contact)]);
            (zeta, sigma) = (next, 1 / resistivity);
        }
    }

    /// <summary>R of this body.</summary>
    public Matrix Resistance(MovingMesh meshes)
    {
        var (stage, mesh) = meshes.Current;
        return meshes.Solve(stage, mesh, Array.ConvertAll(stage.Known, known => double.IsNaN(known) ? Conductivity : known), Contacts).Fields.Resistance;
    }

    /// <summary>The readings are (bulk + ζ slope) / σ, with ζ = σ.</summary>
    private static (double Resistivity, double Zeta) WithContactsHeld(double[] bulk, double[] slope, double[] data)
    {
        double resistivity = Vectors.Dot(bulk, Vectors.Sum(data, -1, slope)) / Vectors.Dot(bulk, bulk);
        return (resistivity, 1 / resistivity);
    }

    private static (double Resistivity, double Zeta) Search(double[] bulk, double[] slope, double[] data, double typical)
    {
        ((double, double) Fit, double Cost) Try(double logarithm)
        {
            double zeta = typical * Math.Exp(logarithm);
            double[] model = Vectors.Sum(bulk, zeta, slope);
            double resistivity = Vectors.Dot(model, data) / Vectors.Dot(model, model), distance = Vectors.Norm(Vectors.Sum(data, -resistivity, model));
            // What a uniform body cannot fit counts as noise of unknown size. The belief decides only where the readings say nothing of the contacts.
            return ((resistivity, zeta), data.Length * Math.Log(distance) + logarithm * logarithm / (2 * Belief * Belief));
        }

        double best = 0;
        for (double spacing = Span / 10; spacing > 1e-3; spacing /= 10)
            best = Enumerable.Range(-10, 21).Select(k => Math.Clamp(best + k * spacing, -Span, Span)).MinBy(logarithm => Try(logarithm).Cost);
        return Try(best).Fit;
    }
}
