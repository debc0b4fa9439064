using EitPlugin.Physics;

namespace EitPlugin.Blocks;

/// <summary>The phase of each electrode's contact. Its prior deviation is a radian.</summary>
internal sealed class ContactPhases(int electrodes) : Block
{
    public override int Count => electrodes;

    public override BodyState Apply(BodyState body, double[] x) =>
        body.With(Parts.ContactPhases, Vectors.Sum(body.Get(Parts.ContactPhases), 1, x));

    public override Change Differentiate(BodyState body, double[] x) => new ValueChange(Parts.ContactPhases, Basis: null, electrodes);

    public override void Bound(StepBounds bounds, BodyState body, double[] x)
    {
        foreach (var (m, phase) in body.Get(Parts.ContactPhases).Index())
            bounds.LimitTurn(m, phase, deviation: 1);
    }
}
