namespace EitPlugin.Paper;

/// <summary>An electrode on the unit circle.</summary>
internal sealed record DiskElectrode(Complex Centre, double Width)
{
    /// <summary>The conformal image of an electrode on an outline.</summary>
    public static DiskElectrode Of(RiemannMap map, Ring outline, Point centre, double width)
    {
        Complex End(double side) => map.ToDisk(outline.At(outline.DistanceTo(centre) + side * width / 2).Position.AsComplex());
        double angle = (End(1) / End(-1)).Phase;
        return new DiskElectrode(Complex.FromPolarCoordinates(1, End(-1).Phase + angle / 2), angle);
    }
}
