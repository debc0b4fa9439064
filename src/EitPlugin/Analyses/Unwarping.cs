using EitPlugin.Physics;

namespace EitPlugin.Analyses;

/// <summary>
/// A flat body has the voltages of its conformal image, so electrodes that move on the model end at the images of the true ones.
/// The tape says how far apart those are, which gives the stretch along the boundary, and with it the map back.
/// </summary>
internal sealed class Unwarping
{
    /// <summary>The deviation of the map's first coefficient, over that of the boundary's displacement in radii.</summary>
    private const double Stretch = 3;

    private const int MostModes = 24;

    private readonly Rig rig;
    private readonly Belt all, used;
    private readonly SmoothOutlines smooth;
    private readonly double tapeDeviation;

    /// <param name="rig">The model.</param>
    /// <param name="excluded">The electrodes without readings, whose estimated places mean nothing.</param>
    /// <param name="modes">The degree of the map; by default as high as the electrodes allow.</param>
    /// <param name="tapeDeviation">Of each distance, in body radii.</param>
    /// <param name="shapeDeviation">Of the boundary, in body radii.</param>
    public Unwarping(Rig rig, IReadOnlyList<int> excluded, int? modes, double tapeDeviation, double shapeDeviation)
    {
        (this.rig, this.tapeDeviation) = (rig, tapeDeviation * rig.Body.Radius);
        all = Belt.Find(rig.Body, [.. rig.Pads.Select(pad => pad.Centre.Position)])[0];
        used = all with { Members = [.. all.Members.ExceptBy(excluded, member => member.Electrode)] };
        Modes = modes ?? Math.Min(3 * used.Members.Length / 4, MostModes);
        smooth = new SmoothOutlines(all.Ring, Modes) { Deviation = Stretch * shapeDeviation };
    }

    public int Modes { get; }

    /// <summary>A result on the body that its electrodes imply. Each iteration has its own, and only the last can have corners.</summary>
    /// <param name="result">On the model.</param>
    /// <param name="spread">Of its fit. Without it the outline is smooth, and has no band.</param>
    public Result Recover(Result result, OutlineSpread? spread)
    {
        var (history, model) = (result.Fit!.History, result.Mesh);
        int[] electrodes = [.. used.Members.Select(member => member.Electrode)];
        var rivals = spread is null ? null : new Rivals(all.Ring, smooth, Seen(history[^1]), spread.OfPositions(electrodes));
        var corners = rivals?.Chosen is { Family: Polygons family } fit ? new Corners(model, family, fit.Parameters) : null;
        var last = corners is null ? OnSmooth(history[^1], model, rivals?.Chosen) : OnPolygon(history[^1], corners);
        Iteration[] carried = [.. SideBySide.Map([.. history.SkipLast(1)], step => OnSmooth(step, model)), last];

        var recovered = RecoveredBody.Of(result with { Fit = result.Fit with { History = carried } }, [.. rig.Pads.Select(pad => pad.Centre.Position)]);
        recovered = corners?.Listed(recovered) ?? recovered;
        return rivals is null ? recovered : OutlineSpread.Banded(recovered, (_, faces) => rivals.Variances(Taped(recovered), faces));
    }

    /// <summary>Points all round the model, each with the point of an iteration's smooth body that lies as far along the tape.</summary>
    public (Point Model, Point Found)[] Outline(Iteration step)
    {
        double[] distances = [.. Enumerable.Range(0, 8 * MostModes).Select(k => k * all.Ring.Perimeter / (8 * MostModes))];
        Point[] model = [.. distances.Select(distance => all.Ring.At(distance).Position)];
        var own = OutlineFit.Of(smooth, Seen(step)).Tracing.At(distances);
        return [.. model.Zip(own.Select(RigidMotion.Laying(own, model).Of))];
    }

    /// <summary>The tape's distance to each point of a recovered body's outline.</summary>
    private double[] Taped(Result recovered)
    {
        var (ring, (first, origin)) = (new Ring(recovered.Outline!), used.Members[0]);
        double lead = ring.DistanceTo(recovered.Electrodes[first].Centre), scale = all.Ring.Perimeter / ring.Perimeter;
        return [.. ring.Points.Select((point, k) => origin + scale * (ring.DistanceTo(k, point) - lead))];
    }

    private Sightings Seen(Iteration step)
    {
        var ring = all.Ring;
        double[] taped = [.. used.Members.Select(member => member.Distance)];
        double[] found = [.. used.Members.Select(member => ring.DistanceTo(step.Electrodes[member.Electrode].Centre))];
        found[0] = taped[0] + Math.IEEERemainder(found[0] - taped[0], ring.Perimeter);
        for (int k = 1; k < found.Length; k++)
            found[k] -= ring.Perimeter * Math.Floor((found[k] - found[k - 1]) / ring.Perimeter);
        return new Sightings(ring.Perimeter, taped, found, [.. used.Members.Select(member => WidthOf(member.Electrode))], tapeDeviation);
    }

    private double WidthOf(int electrode) => 2 * rig.Pads[electrode].Half.U;

    private Iteration OnSmooth(Iteration step, Mesh model, OutlineFit? fit = null)
    {
        fit ??= OutlineFit.Of(smooth, Seen(step));
        var (map, moved) = (fit.Family.Map(fit.Parameters), step.Electrodes.ToArray());
        foreach (var (m, distance) in all.Members.Except(used.Members))
            moved[m] = Laid(moved[m], all.Ring, fit.Tracing.OnModel(distance), moved[m].Width);
        return On(step, map.Of(model.Nodes), moved.Select(electrode => electrode.Carried(map, rig.Body.Boundary)));
    }

    /// <summary>A corner magnifies any error in an electrode's place on the model, so there the tape places them.</summary>
    private Iteration OnPolygon(Iteration step, Corners corners) => On(step, corners.MappedNodes(), all.Members.Order().Select(member =>
        Laid(step.Electrodes[member.Electrode], corners.Outline, member.Distance - corners.Start, WidthOf(member.Electrode))));

    /// <summary>The current through an electrode stays the same, so its contact grows with its width.</summary>
    private static Iteration On(Iteration step, Point[] nodes, IEnumerable<Electrode> carried) => step with
    {
        Nodes = nodes,
        Electrodes = [.. carried.Zip(step.Electrodes, (after, before) =>
            after with { Contact = before.Contact * (before.Width > 0 ? after.Width / before.Width : 1) })],
    };

    private static Electrode Laid(Electrode electrode, Ring ring, double distance, double width)
    {
        const int Pieces = 16;
        var centre = ring.At(distance).Position;
        return width == 0 ? electrode with { Centre = centre, Points = [.. electrode.Points.Select(_ => centre)] } : electrode with
        {
            Centre = centre,
            Width = width,
            Points = [.. Enumerable.Range(0, Pieces + 1).Select(k => ring.At(distance + width * ((double)k / Pieces - 0.5)).Position)],
            Faces = new Elements(2, [.. Enumerable.Range(1, 2 * Pieces).Select(end => end / 2)]),
        };
    }
}
