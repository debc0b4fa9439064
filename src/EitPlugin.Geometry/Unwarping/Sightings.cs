namespace EitPlugin.Geometry;

/// <summary>Where the electrodes are on the true body and on the model, in their order round it. All are distances in metres.</summary>
/// <param name="Perimeter">Of both.</param>
/// <param name="Taped">Along the true body, by the tape.</param>
/// <param name="Found">Along the model, by the voltages.</param>
/// <param name="Widths">On the true body.</param>
/// <param name="TapeDeviation">Of each taped distance.</param>
internal sealed record Sightings(double Perimeter, double[] Taped, double[] Found, double[] Widths, double TapeDeviation)
{
    /// <summary>How well the model's cells let a place be found at best, in radii.</summary>
    private const double Resolution = 0.002;

    public int Count => Taped.Length;

    /// <summary>From the tape to the model, by the electrodes alone.</summary>
    public Winding OnModel => new([.. Taped, Taped[0] + Perimeter], [.. Found, Found[0] + Perimeter]);

    /// <summary>The covariance of the found places; null to take them as exact.</summary>
    private Matrix? Covariance { get; init; }

    /// <summary>
    /// The same with errors in the found places. Most of those slide all electrodes along one of the model's three conformal maps onto
    /// itself, which changes no outline. The image has slid with them and the map must follow it, so these slides are held.
    /// </summary>
    public Sightings With(Matrix covariance)
    {
        double Angle(int m) => Math.Tau * Found[m] / Perimeter;
        var slides = Matrix.Of(Count, 3, (m, k) => k == 0 ? 1 : k == 1 ? Math.Cos(Angle(m)) : Math.Sin(Angle(m)));
        var across = covariance.Times(slides);
        var among = slides.TransposedTimes(across);
        for (int k = 0; k < 3; k++)
            among[k, k] += Least;
        var explained = new DenseCholesky(among).Solve(covariance.Times(slides)).TimesTransposed(across);
        return this with { Covariance = new Matrix(Count, Count, Vectors.Sum(covariance.Values, -1, explained.Values)) };
    }

    /// <summary>How far from its found place an outline puts each electrode: midway between the images of its edges.</summary>
    public double[] Residual(Tracing outline)
    {
        var residual = new double[Count];
        for (int m = 0; m < Count; m++)
            residual[m] = (Edge(outline, m, -1) + Edge(outline, m, 1)) / 2 - Found[m];
        return residual;
    }

    /// <summary>The covariance of that residual. The tape's errors shrink with the electrodes.</summary>
    public Matrix Noise(Tracing outline)
    {
        double Shrinking(int m) => (Edge(outline, m, 1) - Edge(outline, m, -1)) / (2 * Reach(m));
        return Matrix.Of(Count, Count, (m, n) => (Covariance?[m, n] ?? 0) + (m == n ? Math.Pow(TapeDeviation * Shrinking(m), 2) + Least : 0));
    }

    /// <summary>The tape's distances at which the body is more stretched than on either side, the most marked first.</summary>
    public double[] Peaks() => Extremes(1);

    /// <summary>Those at which it is less so.</summary>
    public double[] Troughs() => Extremes(-1);

    private double Least => Math.Pow(Math.Min(TapeDeviation, Resolution * Perimeter / Math.Tau), 2);

    private double Reach(int m) => Math.Max(Widths[m] / 2, TapeDeviation);

    private double Edge(Tracing outline, int m, int side) => outline.OnModel(Taped[m] + side * Reach(m));

    private double[] Extremes(int sign)
    {
        double Gap(double[] places, int m) => m + 1 < Count ? places[m + 1] - places[m] : places[0] + Perimeter - places[m];
        double Stretch(int m) => sign * Math.Log(Gap(Taped, (m + Count) % Count) / Gap(Found, (m + Count) % Count));
        return
        [
            .. from m in Enumerable.Range(0, Count)
               let rise = Stretch(m) - Stretch(m - 1)
               let fall = Stretch(m) - Stretch(m + 1)
               where rise > 0 && fall >= 0
               orderby Stretch(m) + rise + fall descending
               select Taped[m] + Gap(Taped, m) * rise / (rise + fall),
        ];
    }
}
