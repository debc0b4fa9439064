namespace EitPlugin;

/// <summary>One image of a series. Its arrays are made when they are first read, so keep only the frames that you need.</summary>
public sealed class SeriesFrame
{
    private readonly FrameSeries series;
    private readonly double[]? baseline;
    private readonly int index;

    internal SeriesFrame(FrameSeries series, double[]? baseline, int index) =>
        (this.series, this.baseline, this.index) = (series, baseline, index);

    /// <summary>The frame's number in its recording.</summary>
    public int Number => series.Numbers[index];

    /// <summary>Seconds since the first frame of the series; null if the frame rate is not known.</summary>
    public double? Time => (Number - series.Start) / series.Rate;

    /// <summary>The mean squared residual, in noise deviations.</summary>
    public double Misfit => series.Misfits[index];

    /// <summary>σ at the nodes, in S/m.</summary>
    public double[] Conductivity => field ??= series.Images([index])[0];

    /// <summary>σ / σ of the reference − 1, at the nodes; null without a reference.</summary>
    public double[]? Change => field ??= baseline is null ? null : ChangeOf(Conductivity, baseline);

    /// <summary>The phase of the admittivity at the nodes, in degrees; null for a real image.</summary>
    public double[]? Phase => field ??= series.Phases?.Invoke([index])[0];

    internal static double[] ChangeOf(double[] conductivity, double[] baseline)
    {
        var change = new double[baseline.Length];
        for (int node = 0; node < change.Length; node++)
            change[node] = conductivity[node] / baseline[node] - 1;
        return change;
    }
}
