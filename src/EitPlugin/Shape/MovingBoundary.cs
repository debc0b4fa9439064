using EitPlugin.Preparation;

namespace EitPlugin.Shape;

/// <summary>The body's shape as a block of unknowns: smooth modes, in prior deviations from a start, and the tape that measures them.</summary>
internal sealed class MovingBoundary
{
    /// <summary>The most that one step may move the boundary by a mode of degree 1, in body radii. A mode of degree k moves a kth of it.</summary>
    private const double Step = 0.25;

    private const int MostUprightModes = 12, MostSolidModes = 5, MostHeightModes = 2;

    private readonly ShapeModes modes;
    private readonly double[] start;

    /// <param name="setup">The run.</param>
    /// <param name="electrodes">As they lie on the model.</param>
    /// <param name="outline">Points of the model's boundary, each with the place where it starts; none to start from the model.</param>
    public MovingBoundary(Setup setup, IReadOnlyList<Electrode> electrodes, IReadOnlyList<(Point Model, Point Start)>? outline = null)
    {
        var (body, estimate) = (setup.Body, setup.Case.Estimate);
        if (!setup.Derivative.FollowsShape)
            throw setup.Case.Refuse("[derivative] plugin", "this derivative does not hold when the boundary moves, as [estimate] shape needs. Use \"morph\".");
        bool upright = body.Dimension == 2 || ShapeModes.IsUpright(body);
        var belts = upright || setup.Case.Electrodes.Spaced is not null ? Belt.Find(body, [.. electrodes.Select(electrode => electrode.Centre)]) : [];
        CheckGirths(setup, belts);

        // About one mode for each electrode: the voltages cannot tell more apart.
        int inBelt = belts.Select(belt => belt.Members.Length).DefaultIfEmpty(electrodes.Count / 2).Max();
        int degree = estimate.ShapeModes
            ?? Math.Max(2, upright ? Math.Min(inBelt / 2 + 1, MostUprightModes) : Math.Min((int)Math.Sqrt(electrodes.Count) - 1, MostSolidModes));
        setup.Chosen[("estimate", "shape_modes")] = degree;
        int? heightDegree = !upright ? null : body.Dimension == 2 ? 0 : belts.Length == 0 ? MostHeightModes : Math.Min(belts.Length - 1, MostHeightModes);
        modes = new ShapeModes(body, degree, heightDegree, estimate.ShapeDeviation * body.Radius);
        start = outline is null ? new double[modes.Count] : Fitted(outline, estimate.TapeDeviation * body.Radius);

        var pads = !setup.HasOwnElectrodes ? setup.Pads : [.. electrodes.Select(electrode =>
            new Pad(body.Boundary.Nearest(electrode.Centre), new(electrode.Width / 2, electrode.Height / 2 ?? 0), ElectrodeShape.Rectangle))];
        Tape = new TapeBuilder(setup, pads).Build(belts);
    }

    public int Count => modes.Count;

    public Tape Tape { get; }

    /// <summary>The most that one step may change each parameter.</summary>
    public IEnumerable<double> Reach => modes.Modes.Select(mode => Step * modes.Radius / mode.Degree / mode.Amplitude);

    public Deformation At(double[] parameters) => new(modes, Vectors.Sum(start, 1, parameters));

    private static void CheckGirths(Setup setup, Belt[] belts)
    {
        if (setup.Case.Estimate.Girths is not { } girths)
            return;
        if (girths.Count != belts.Length)
            throw setup.Case.Refuse("[estimate] girths", $"has {girths.Count} values, but the electrodes lie in {belts.Length} level belts.");
        foreach (var (b, belt) in belts.Index())
            if (Math.Abs(Math.Log2(girths[b] / belt.Ring.Perimeter)) > 1)
                throw setup.Case.Refuse("[estimate] girths", $"belt {b + 1} is given {girths[b]} m, but the model is {belt.Ring.Perimeter:G3} m round there. " +
                    "The two must agree within a factor of 2.");
    }

    /// <summary>The most probable modes, given where some points go.</summary>
    private double[] Fitted(IReadOnlyList<(Point Model, Point Start)> outline, double deviation)
    {
        var velocities = modes.Velocities([.. outline.Select(pair => pair.Model)], 2);
        var hessian = velocities.TransposedTimes(velocities);
        for (int mode = 0; mode < Count; mode++)
            hessian[mode, mode] += deviation * deviation;
        double[] shifts = [.. outline.Select(pair => pair.Start - pair.Model).SelectMany(shift => new[] { shift.X, shift.Y })];
        return new DenseCholesky(hessian).Solve(new Matrix(1, Count, velocities.TransposedTimes(shifts))).Values;
    }
}
