namespace EitPlugin.Plugins;

/// <summary>Gaussian bumps on a lattice round the unit circle or sphere. With unit Gaussian heights their sum is a smooth field of variance 1.</summary>
internal sealed class Bumps
{
    /// <summary>The lattice's radius, and a bump's deviation over its spacing.</summary>
    private const double Extent = 1.6, Overlap = 0.7;

    private readonly Point[] centres;
    private readonly double sharpness, height;

    public Bumps(int dimension)
    {
        double spacing = dimension == 2 ? 0.52 : 0.9;
        int[] steps = [-3, -2, -1, 0, 1, 2, 3], levels = dimension == 2 ? [0] : steps;
        var lattice = from i in steps from j in steps from k in levels select spacing * new Point(i, j, k);
        centres = [.. lattice.Where(centre => centre.Length < Extent)];
        sharpness = 1 / Math.Pow(Overlap * spacing, 2);
        height = 1 / Math.Sqrt(centres.Sum(centre => Math.Exp(-sharpness * centre.Dot(centre))));
    }

    public int Count => centres.Length;

    /// <summary>The sum and its gradient at a point. Each bump's own value there goes to <paramref name="values"/>.</summary>
    public (double Sum, Point Gradient) At(Point x, ReadOnlySpan<double> heights, Span<double> values)
    {
        var (sum, gradient) = (0.0, default(Point));
        for (int j = 0; j < centres.Length; j++)
        {
            var away = x - centres[j];
            double exponent = sharpness * away.Dot(away) / 2;
            values[j] = exponent > 12 ? 0 : height * Math.Exp(-exponent);
            sum += heights[j] * values[j];
            gradient -= heights[j] * values[j] * sharpness * away;
        }
        return (sum, gradient);
    }
}
