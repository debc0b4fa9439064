using System.Numerics;

namespace EitPlugin.Geometry;

/// <summary>A smooth flat body, mapped onto the unit disk.</summary>
internal sealed class Rim
{
    private const int Nodes = 128;

    /// <summary>The map's error, within which a point counts as lying on the boundary.</summary>
    private const double Slack = 0.003;

    private readonly RiemannMap map;

    private Rim(Ring ring)
    {
        Ring = ring;
        map = RiemannMap.OfCurve(angle => ring.At(angle / Math.Tau * ring.Perimeter).Position.AsComplex(), ring.Centroid.AsComplex(), Nodes);
        double[] distances = [.. Enumerable.Range(0, Nodes + 1).Select(k => k * ring.Perimeter / Nodes)];
        double[] angles = Array.ConvertAll(distances, distance => ToDisk(ring.At(distance).Position).Phase);
        for (int k = 1; k <= Nodes; k++)
            angles[k] = angles[k - 1] + Math.IEEERemainder(angles[k] - angles[k - 1], Math.Tau);
        Distance = new Winding(angles, distances);
    }

    public Ring Ring { get; }

    /// <summary>From an angle on the disk to the distance round the ring.</summary>
    public Winding Distance { get; }

    public bool IsRound => Ring.Area > 0.999 * Ring.Perimeter * Ring.Perimeter / (4 * Math.PI);

    /// <summary>Null if the ring has corners, or is too slender or too winding to be mapped.</summary>
    public static Rim? Of(Ring ring)
    {
        if (Enumerable.Range(0, ring.Points.Length).Any(k => ring.Side(k).Unit().Dot(ring.Side((k + 1) % ring.Points.Length).Unit()) < Outline.Smooth))
            return null;
        try
        {
            return new Rim(ring);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    public Complex ToDisk(Point x) => map.ToDisk(x.AsComplex()) is var w && w.Magnitude > 1 - Slack ? w / w.Magnitude : w;
}
