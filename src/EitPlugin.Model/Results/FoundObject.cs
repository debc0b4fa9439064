namespace EitPlugin;

/// <summary>A distinct object in an image, or the standard deviations of one.</summary>
/// <param name="Centre">Its centroid, on the same body as the image.</param>
/// <param name="Volume">In m³; in 2D, its area times the body's thickness.</param>
/// <param name="Conductivity">In S/m.</param>
internal sealed record FoundObject(Point Centre, double Volume, double Conductivity)
{
    /// <summary>Of its admittivity, in degrees; null in a real image.</summary>
    public double? Phase { get; init; }

    public FoundObject? Uncertainty { get; init; }
}
