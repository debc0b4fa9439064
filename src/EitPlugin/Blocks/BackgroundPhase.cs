using EitPlugin.Physics;

namespace EitPlugin.Blocks;

/// <summary>One number that turns the whole admittivity.</summary>
/// <param name="deviation">Its prior deviation, in radians.</param>
internal sealed class BackgroundPhase(double deviation) : Block
{
    public override int Count => 1;

    public override BodyState Apply(BodyState body, double[] x) =>
        body.With(Parts.Phase, Array.ConvertAll(body.Get(Parts.Phase), phase => phase + deviation * x[0]));

    public override Change Differentiate(BodyState body, double[] x) =>
        new ValueChange(Parts.Phase, Matrix.Of(body.Get(Parts.Phase).Length, 1, (_, _) => deviation));

    public override void Bound(StepBounds bounds, BodyState body, double[] x) =>
        bounds.LimitTurn(0, body.Get(Parts.Phase).Average(), deviation);
}
