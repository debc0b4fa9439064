namespace EitPlugin;

/// <summary>The field of one current pattern on <see cref="Result.Mesh"/>. Each array is made anew when it is asked for.</summary>
public sealed class Flow
{
    private readonly Func<double[]> potential;
    private readonly Func<Point[]> currentDensity;

    internal Flow(Func<double[]> potential, Func<Point[]> currentDensity) =>
        (this.potential, this.currentDensity) = (potential, currentDensity);

    /// <summary>The imaginary parts, of which this has the real ones; null unless the admittivity is complex.</summary>
    public Flow? Imaginary { get; internal init; }

    /// <summary>At the nodes, in volts against the mean of the electrodes.</summary>
    public double[] Potential() => potential();

    /// <summary>The mean over each cell, in A/m².</summary>
    public Point[] CurrentDensity() => currentDensity();
}
