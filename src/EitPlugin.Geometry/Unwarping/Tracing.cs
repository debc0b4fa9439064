using System.Numerics;

namespace EitPlugin.Geometry;

/// <summary>An outline as short straight steps, each of which is the image of a piece of the model's.</summary>
internal sealed class Tracing
{
    private readonly double[] distances;
    private readonly Winding steps;
    private readonly Func<double, double> onModel;
    private readonly Func<int, double> direction;

    /// <param name="start">The tape's distance at which the first step begins.</param>
    /// <param name="perimeter">The tape's.</param>
    /// <param name="lengths">Of the steps, up to a factor.</param>
    /// <param name="direction">The angle of a step.</param>
    /// <param name="onModel">The distance round the model after any number of steps.</param>
    public Tracing(double start, double perimeter, double[] lengths, Func<int, double> direction, Func<double, double> onModel)
    {
        (this.direction, this.onModel, Scale) = (direction, onModel, perimeter / lengths.Sum());
        var counts = new double[lengths.Length + 1];
        distances = new double[counts.Length];
        distances[0] = start;
        for (int step = 0; step < lengths.Length; step++)
            (distances[step + 1], counts[step + 1]) = (distances[step] + Scale * lengths[step], step + 1);
        steps = new Winding(distances, counts);
    }

    /// <summary>That factor.</summary>
    public double Scale { get; }

    /// <summary>The distance round the model that belongs to one on the tape.</summary>
    public double OnModel(double taped) => onModel(steps.At(taped));

    /// <summary>The points at some of the tape's distances, up to a turn and a shift of them all.</summary>
    public Point[] At(double[] taped)
    {
        var ends = new Point[distances.Length - 1];
        for (int step = 1; step < ends.Length; step++)
            ends[step] = ends[step - 1] + Complex.FromPolarCoordinates(distances[step] - distances[step - 1], direction(step - 1)).AsPoint();
        return Array.ConvertAll(taped, distance =>
        {
            double count = steps.At(distance), share = count - Math.Floor(count);
            int step = ((int)Math.Floor(count) % ends.Length + ends.Length) % ends.Length;
            return ends[step] + share * (ends[(step + 1) % ends.Length] - ends[step]);
        });
    }
}
