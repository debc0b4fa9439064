using EitPlugin.Physics;

namespace EitPlugin.Blocks;

/// <summary>One phase for each of the <see cref="Regions"/>, as an offset that its cells add to the phase.</summary>
internal sealed class RegionPhases(string[] names) : Block
{
    /// <summary>In radians.</summary>
    private const double Deviation = 0.5;

    public override int Count => names.Length;

    public override BodyState Apply(BodyState body, double[] x) =>
        body.With(Parts.RegionPhases, Array.ConvertAll(x, own => Deviation * own));

    public override Change Differentiate(BodyState body, double[] x) =>
        ValueChange.Diagonal(Parts.RegionPhases, Array.ConvertAll(x, _ => Deviation));

    public override void Bound(StepBounds bounds, BodyState body, double[] x)
    {
        for (int r = 0; r < Count; r++)
            bounds.LimitTurn(r, Deviation * x[r], Deviation);
    }

    /// <summary>In degrees, and with the field's mean over the region, as its conductivity is.</summary>
    public override IEnumerable<NamedValue> Values(BodyState body, double[] x)
    {
        var (image, common) = (body.Get(Parts.Image), body.Get(Parts.CommonPhase));
        foreach (var (r, name) in names.Index())
        {
            double[] mean = image.Mesh.MeanOver(image.Regions.CellsOf(name, cause => new InputException(cause)));
            double phase = common + Vectors.Dot(mean, body.Get(Parts.Phase)) + Deviation * x[r];
            yield return new NamedValue(name, double.RadiansToDegrees(phase), (r, double.RadiansToDegrees(Deviation)))
            {
                Shared = (Parts.Phase, Array.ConvertAll(mean, double.RadiansToDegrees)),
                Quantity = "phase",
                Unit = "°",
                Guess = double.RadiansToDegrees(common),
            };
        }
    }
}
