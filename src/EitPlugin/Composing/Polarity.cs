using EitPlugin.Physics;
using EitPlugin.Terms;

namespace EitPlugin.Composing;

/// <summary>Gives readings the signs that they lack, and turns reversed ones round, by comparing them with a uniform body's.</summary>
internal static class Polarity
{
    /// <summary>The cosine between the readings and a uniform body's beyond which their polarity is plain.</summary>
    private const double Plain = 0.5;

    /// <summary>A target can turn a few small readings over, so signs count as missing only when a larger share disagrees.</summary>
    private const double Disagreement = 0.05;

    /// <param name="data">The measurements as they were read.</param>
    /// <param name="stated">What the case says of their signs, if anything.</param>
    /// <param name="physics">Solves the uniform body.</param>
    /// <param name="tell">Hears of any change.</param>
    public static Measurements Settle(Measurements data, ReadingSigns? stated, BodyModel physics, Action<string> tell)
    {
        var model = Uniform(data.Protocol, physics);
        Measurements Signed(Measurements part, ReadingSigns signs) => signs switch
        {
            ReadingSigns.Reversed => part.Select((_, _, value) => -value),
            ReadingSigns.FromModel => part.Select((p, k, value) => Math.CopySign(value, model.Value[p, k])),
            _ => part,
        };
        (ReadingSigns Signs, string? Finding) Verdict(Measurements part, string name) =>
            stated is { } signs ? (signs, null) : Judge(part, model, name);

        var reference = data.Reference is null
            ? null
            : new Measurements { Protocol = data.Protocol, Voltages = data.Reference, Imaginary = data.ReferenceImaginary };
        var own = Verdict(data, "readings");
        var its = reference is null ? default : Verdict(reference, "reference's readings");
        string?[] findings = own.Signs == its.Signs && own.Finding is not null
            ? [$"{own.Finding} The same goes for the reference."]
            : [own.Finding, its.Finding];
        foreach (string finding in findings.OfType<string>())
            tell($"{finding} [data] signs = \"as-given\" keeps the file's.");
        reference = reference is null ? null : Signed(reference, its.Signs);
        var signed = Signed(data with { Reference = null }, own.Signs);
        return signed with { Reference = reference?.Voltages, ReferenceImaginary = reference?.Imaginary };
    }

    public static bool IsReversed(Measurements data, BodyModel physics) =>
        Judge(data, Uniform(data.Protocol, physics), "readings").Signs == ReadingSigns.Reversed;

    private static Lazy<Matrix> Uniform(Protocol protocol, BodyModel physics) => new(() =>
    {
        var placed = physics.Meshes.Current;
        double[] ones = Array.ConvertAll(placed.Stage.Known, _ => 1.0);
        double[] contacts = Array.ConvertAll(ContactScale.Of(placed.Mesh, placed.Rig.Body.Radius), scale => ContactScale.Typical * scale);
        return protocol.Readings(physics.Solve(placed, ones, contacts).Fields.Resistance);
    });

    private static (ReadingSigns Signs, string? Finding) Judge(Measurements data, Lazy<Matrix> model, string name)
    {
        double[] values = data.Voltages.Values;
        bool oneSign = !data.Protocol.IgnoresOffset && !(values.Any(value => value < 0) && values.Any(value => value > 0));
        // Most readings plainly agree with a ring of electrodes, which saves a solve.
        if (!oneSign && Cosine(data, RoughDisk.Readings(data.Protocol)) > Plain)
            return (ReadingSigns.AsGiven, null);
        if (oneSign && values.Zip(model.Value.Values).Count(pair => pair.First * pair.Second < 0) is var wrong
            && wrong > Disagreement * values.Count(double.IsFinite))
            return (ReadingSigns.FromModel,
                $"The {name} all have the same sign, so each takes its sign from a uniform body, which turns {wrong} over.");
        return Cosine(data, model.Value) < -Plain
            ? (ReadingSigns.Reversed, $"The {name} have reversed polarity, so every sign is changed.")
            : (ReadingSigns.AsGiven, null);
    }

    private static double Cosine(Measurements data, Matrix model)
    {
        var unweighted = new Readings(data.Protocol, data.Voltages, Matrix.Of(model.Rows, model.Columns, (_, _) => 1));
        double[] expected = unweighted.Whiten(model);
        return Vectors.Dot(unweighted.Whitened, expected) / Vectors.Norm(unweighted.Whitened) / Vectors.Norm(expected);
    }
}
