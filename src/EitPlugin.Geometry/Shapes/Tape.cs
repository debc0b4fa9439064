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

    /// <param name="deformation">The shape.</param>
    /// <param name="pads">The electrodes on the model; null if they never move.</param>
    public double[] Residual(Deformation deformation, Pad[]? pads) =>
        weights.Times([.. paths.Select(path => TapePath.LengthOf(deformation.Of(Following(path, pads))) - path.Reading)]);

    /// <summary>Residuals × the electrodes' parameters, if they have any, and then the modes.</summary>
    public Matrix Jacobian(Deformation deformation, ElectrodeParameters? layout, double[] electrodes)
    {
        var pads = layout?.Pads(electrodes);
        var lengths = new Matrix(paths.Length, electrodes.Length + deformation.Modes.Count);
        foreach (var (row, path) in paths.Index())
        {
            var points = Following(path, pads);
            var pulls = Pulls(deformation.Of(points));
            deformation.Modes.Velocities(points, 3).TransposedTimes([.. pulls.SelectMany(pull => new[] { pull.X, pull.Y, pull.Z })])
                .CopyTo(lengths.Row(row)[electrodes.Length..]);
            for (int own = 0; own < 2 * layout?.PerElectrode; own++)
            {
                var (mark, end) = own % 2 == 0 ? (path.From, 0) : (path.To, 1);
                int parameter = mark.Electrode * layout!.PerElectrode + own / 2;
                var velocity = layout.Velocities(electrodes, parameter, [mark.Unit])[0];
                for (int k = 0; k < points.Length; k++)
                    lengths[row, parameter] += (1 - Math.Abs(end - k / (points.Length - 1.0))) * pulls[k].Dot(deformation.Slope(points[k], velocity));
            }
        }
        return weights.Times(lengths);
    }

    /// <summary>The gradient of a polygon's length in each of its corners.</summary>
    private static Point[] Pulls(Point[] points) => [.. points.Select((point, k) =>
        (k > 0 ? (point - points[k - 1]).Unit() : default) + (k + 1 < points.Length ? (point - points[k + 1]).Unit() : default))];

    private Point[] Following(TapePath path, Pad[]? pads)
    {
        Point Shift(Mark mark) => pads is null ? default : pads[mark.Electrode].At(boundary, mark.Unit).Position - homes[mark];
        var (start, end) = (Shift(path.From), Shift(path.To));
        return [.. path.Points.Select((point, k) => point + start + k / (path.Points.Length - 1.0) * (end - start))];
    }
}
