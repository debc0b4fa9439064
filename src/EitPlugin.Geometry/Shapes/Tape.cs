namespace EitPlugin.Geometry;

/// <summary>A point of an electrode, in its unit coordinates.</summary>
internal readonly record struct Mark(int Electrode, Offset Unit = default);

/// <summary>Where a tape lies on the model's body, from one mark to another, and what it read on the true one.</summary>
internal sealed record TapePath(Mark From, Mark To, Point[] Points)
{
    /// <summary>By default the path's own length.</summary>
    public double Reading { get; init; } = LengthOf(Points);

    public static double LengthOf(Point[] points) => points.Skip(1).Zip(points, (next, point) => (next - point).Length).Sum();
}

/// <summary>Lengths on the body's boundary as data. A path's points follow the marks at its ends, and then the deformation.</summary>
/// <param name="boundary">The model's.</param>
/// <param name="first">The electrodes that the paths were laid for.</param>
/// <param name="paths">What was measured.</param>
/// <param name="weights">Residuals × paths: each residual is a weighted sum of the paths' excess lengths, in deviations.</param>
internal sealed class Tape(IBoundary boundary, Pad[] first, TapePath[] paths, Matrix weights)
{
    private readonly Dictionary<Mark, Point> homes = paths.SelectMany(path => new[] { path.From, path.To }).Distinct()
        .ToDictionary(mark => mark, mark => first[mark.Electrode].At(boundary, mark.Unit).Position);

    /// <summary>The number of residuals.</summary>
    public int Count => weights.Rows;

    /// <param name="deformation">The shape.</param>
    /// <param name="pads">The electrodes on the model; none if they are groups, which never move.</param>
    public double[] Residual(Deformation deformation, Pad[] pads) =>
        weights.Times([.. paths.Select(path => TapePath.LengthOf(deformation.Of(Following(path, pads))) - path.Reading)]);

    /// <summary>Residuals × modes.</summary>
    public Matrix InShape(Deformation deformation, Pad[] pads)
    {
        var lengths = new Matrix(paths.Length, deformation.Modes.Count);
        ForEachPath((row, path) =>
        {
            var points = Following(path, pads);
            double[] pulls = [.. Pulls(deformation.Of(points)).SelectMany(pull => new[] { pull.X, pull.Y, pull.Z })];
            deformation.Modes.Velocities(points, 3).TransposedTimes(pulls).CopyTo(lengths.Row(row));
        });
        return weights.Times(lengths);
    }

    /// <summary>Residuals × the electrodes' parameters.</summary>
    public Matrix InElectrodes(Deformation deformation, Pad[] pads, ElectrodeMotion motion)
    {
        var lengths = new Matrix(paths.Length, motion.Count);
        ForEachPath((row, path) =>
        {
            var points = Following(path, pads);
            var pulls = Pulls(deformation.Of(points));
            foreach (var (mark, end) in new[] { (path.From, 0), (path.To, 1) })
                for (int own = 0; own < motion.PerElectrode; own++)
                {
                    int parameter = mark.Electrode * motion.PerElectrode + own;
                    var velocity = motion.VelocityAt(parameter, mark.Unit);
                    for (int k = 0; k < points.Length; k++)
                    {
                        double nearness = 1 - Math.Abs(end - k / (points.Length - 1.0));
                        lengths[row, parameter] += nearness * pulls[k].Dot(deformation.Slope(points[k], velocity));
                    }
                }
        });
        return weights.Times(lengths);
    }

    /// <summary>The gradient of a polygon's length in each of its corners.</summary>
    private static Point[] Pulls(Point[] points) => [.. points.Select((point, k) =>
        (k > 0 ? (point - points[k - 1]).Unit() : default) + (k + 1 < points.Length ? (point - points[k + 1]).Unit() : default))];

    private void ForEachPath(Action<int, TapePath> work) => Cores.Split(paths.Length, 16, (first, end) =>
    {
        for (int row = first; row < end; row++)
            work(row, paths[row]);
    });

    private Point[] Following(TapePath path, Pad[] pads)
    {
        Point Shift(Mark mark) => pads is [] ? default : pads[mark.Electrode].At(boundary, mark.Unit).Position - homes[mark];
        var (start, end) = (Shift(path.From), Shift(path.To));
        return [.. path.Points.Select((point, k) => point + start + k / (path.Points.Length - 1.0) * (end - start))];
    }
}
