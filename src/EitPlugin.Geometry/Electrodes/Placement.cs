namespace EitPlugin.Geometry;

/// <summary>Lays the electrodes of a case on a body, and refuses by name those that do not fit.</summary>
internal sealed class Placement(EitCase source, Body body, RunLog log)
{
    /// <summary>How far from the boundary a position may be, in body radii, before it is reported and before it is refused.</summary>
    private const double Noticeable = 0.05, TooFar = 0.5;

    private readonly ElectrodeSettings settings = source.Electrodes;
    private readonly IBoundary boundary = body.Boundary;

    /// <param name="positions">A row of coordinates for each electrode, or null to space them as the case says.</param>
    public Pad[] Place(Matrix? positions)
    {
        if (positions is not null && positions.Columns < body.Dimension)
            throw source.Refuse("[electrodes] positions", "each needs three coordinates, since the body is a solid.");
        var centres = positions is null ? Spaced() : [.. Enumerable.Range(0, positions.Rows)
            .Select(m => Snapped(new Point(positions[m, 0], positions[m, 1], positions.Columns == 3 ? positions[m, 2] : 0), m))];
        double[] widths = source.ForEachElectrode("width", settings.Width, centres.Length)
            ?? throw source.Refuse("[electrodes] width", "is missing. Give the electrodes' size along the boundary, in metres.");
        double[] heights = source.ForEachElectrode("height", settings.Height, centres.Length) ?? widths;
        var pads = centres.Select((centre, m) => body.Dimension == 2
            ? new Pad(centre, new(widths[m] / 2, 0), ElectrodeShape.Rectangle)
            : WithFlushSides(new Pad(centre, new(widths[m] / 2, heights[m] / 2), settings.Shape))).ToArray();
        if (pads.Select((pad, m) => (pad, m)).FirstOrDefault(e => e.pad.Size < 1e-5 * body.Radius) is ({ } tiny, var index))
            throw source.Refuse("[electrodes] width", $"electrode {index + 1} measures {tiny.Size:G3} m, below the limit of 0.00001 body radii.");
        return new Clearances(boundary, pads, reach: 0).Fault is { } fault ? throw source.Refuse("[electrodes]", fault) : pads;
    }

    private Site[] Spaced()
    {
        double middle = boundary.Bounds.Centre.Z, sense = settings.Clockwise ? -1 : 1;
        return [.. (settings.Belts ?? [middle]).SelectMany((height, belt) =>
        {
            var ring = boundary.Section(height) ?? throw source.Refuse("[electrodes] belts",
                $"the body has no wall at the height {height}: it reaches from {boundary.Bounds.Low.Z:G4} to {boundary.Bounds.High.Z:G4}.");
            double first = ring.DistanceToward(double.DegreesToRadians(settings.First ?? 0))
                ?? throw source.Refuse("[electrodes] first", "no boundary lies in that direction from the centre. Give positions.");
            var distances = settings.Distances ?? [.. Enumerable.Range(0, settings.Count!.Value).Select(k => k * ring.Perimeter / settings.Count.Value)];
            if (distances.Max() >= ring.Perimeter)
                throw source.Refuse("[electrodes] distances", $"{distances.Max()} is more than the way round the body, {ring.Perimeter:G5} m.");
            double stagger = settings.Stagger && belt % 2 == 1 ? ring.Perimeter / distances.Count / 2 : 0;
            return distances.Select(distance => boundary.Nearest(ring.At(first + sense * (distance + stagger)).Position));
        })];
    }

    private Site Snapped(Point position, int index)
    {
        var site = boundary.Nearest(position);
        double distance = (site.Position - position).Length;
        if (distance > TooFar * body.Radius)
            throw source.Refuse("[electrodes] positions", $"electrode {index + 1} at {position} lies far from the body: " +
                $"its boundary is {distance:G3} m away, at {site.Position}. Positions are in metres.");
        if (distance > Noticeable * body.Radius)
            log.Note($"Electrode {index + 1} was moved {distance:G3} m, to the nearest point of the boundary.");
        return site;
    }

    private Pad WithFlushSides(Pad pad) => pad with
    {
        FlushSides = pad.Shape == ElectrodeShape.Rectangle
            ? [.. Pad.Compass.Where(side => boundary.Overhang(pad.At(boundary, 1.005 * side)) > 0.002 * Math.Abs(pad.Half.Dot(side)))]
            : pad.Edge(eighths: 2).All(unit => IsOnEdge(pad.At(boundary, unit).Position, pad.Size)) ? Pad.Compass : [],
    };

    /// <summary>The survey knows a round edge only as a polygon.</summary>
    private bool IsOnEdge(Point x, double size) => boundary.NearestSharp(x) is { } edge && (edge - x).Length < 0.01 * size;
}
