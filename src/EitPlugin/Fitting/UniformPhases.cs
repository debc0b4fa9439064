using EitPlugin.Physics;
using EitPlugin.Terms;

namespace EitPlugin.Fitting;

/// <summary>The phases of the uniform body that fits complex readings best, as the body's state has them.</summary>
/// <param name="Common">What the readings have been turned by.</param>
/// <param name="Body">Of its admittivity.</param>
/// <param name="Contacts">Of each contact.</param>
internal sealed record UniformPhases(double Common, double Body, double[] Contacts)
{
    /// <summary>The tangent of 85°. A contact's real part is too small to tell past that.</summary>
    private const double Steepest = 11.4;

    /// <summary>
    /// The real parts have been fitted as bulk + contacts. The imaginary parts are fitted as a × bulk + b × contacts, which multiplies
    /// the resistivity by 1 + ia and the contacts by 1 + ib.
    /// </summary>
    /// <param name="real">The fit of the real parts.</param>
    /// <param name="model">The physics.</param>
    /// <param name="imaginary">The imaginary parts.</param>
    /// <param name="common">What the readings have been turned by.</param>
    public static (UniformFit Moduli, UniformPhases Phases) Of(UniformFit real, BodyModel model, Readings imaginary, double common)
    {
        var solution = real.Solve(model);
        double[] ofContacts = imaginary.OfPairs(solution.ContactDerivative().TransposedTimes(real.Contacts));
        double[] bulk = Vectors.Sum(imaginary.OfPairs(ElectrodePairs.Of(solution.Fields.Resistance)), -1, ofContacts);
        double ShareOfBulk(double[] values) => Vectors.Dot(bulk, values) / Vectors.Dot(bulk, bulk);
        double[] Beyond(double[] values) => Vectors.Sum(values, -ShareOfBulk(values), bulk);

        // What the contacts cannot explain is the body's doing, so they count only as far as they explain more than that.
        double[] slope = Beyond(ofContacts), data = Beyond(imaginary.Whitened);
        double seen = Vectors.Dot(slope, data), strength = Vectors.Dot(slope, slope);
        double explained = seen * seen / strength / Vectors.Dot(data, data);
        double b = explained > 0 ? Math.Clamp(explained * seen / strength, -Steepest, Steepest) : 0;
        double a = ShareOfBulk(Vectors.Sum(imaginary.Whitened, -b, ofContacts));

        var moduli = real with
        {
            Conductivity = real.Conductivity / double.Hypot(1, a),
            Contacts = Array.ConvertAll(real.Contacts, contact => contact * double.Hypot(1, b)),
        };
        return (moduli, new UniformPhases(common, -Math.Atan(a), Array.ConvertAll(real.Contacts, _ => Math.Atan(b))));
    }

    public Angles AnglesOn(Stage stage) => new(Array.ConvertAll(stage.Known, known => double.IsNaN(known) ? Body : -Common), Contacts);

    public BodyState AddTo(BodyState body) => body
        .With(Parts.CommonPhase, Common)
        .With(Parts.Phase, Array.ConvertAll(body.Get(Parts.Field), _ => Body))
        .With(Parts.ContactPhases, Contacts);
}
