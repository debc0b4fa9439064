namespace EitPlugin;

/// <summary>The image at one frequency of a sweep, at the nodes of <see cref="Result.Mesh"/>.</summary>
/// <param name="Frequency">In hertz.</param>
/// <param name="Conductivity">σ, in S/m.</param>
/// <param name="PointArrays">Further values, named as in <see cref="Result.PointArrays"/>.</param>
public sealed record SpectralImage(double Frequency, double[] Conductivity, IReadOnlyDictionary<string, double[]> PointArrays);
