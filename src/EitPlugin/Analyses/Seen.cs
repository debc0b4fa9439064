using System.Runtime.CompilerServices;
using EitPlugin.Fitting;

namespace EitPlugin.Analyses;

/// <summary>
/// How much the data inform each place: s² / (1 + s²), where s is the signal, in noise deviations, of doubling the conductivity
/// in a small disk or ball there. So it is ½ where that would just show.
/// </summary>
internal sealed class Seen(Solved solved, RunLog log)
{
    /// <summary>The volume of the disk or ball, as a share of one with the focus for its radius.</summary>
    private const double Probe = 0.01;

    /// <summary>A place whose signal is this many noise deviations is seen well.</summary>
    private const double Clear = 2;

    public Result Add(Result result) => log.Time("seen", () =>
    {
        var responses = new Responses(solved);
        double[] signals = [.. responses.Points.Select((_, place) => Signal(responses, place))];
        new Twins(responses, [.. Enumerable.Range(0, signals.Length).Where(place => signals[place] > Clear)]).Tell(log);
        return result.WithArray("seen", AtNodes(responses, signals));
    });

    private static double Radius(Responses responses, Point x) => Math.Pow(Probe, 1.0 / responses.Dimension) * responses.Focus.At(x);

    private static double Signal(Responses responses, int place)
    {
        double radius = Radius(responses, responses.Points[place]);
        double volume = Math.PI * radius * radius * (responses.Dimension == 2 ? 1 : 4 * radius / 3);
        return responses.Strengths[place] * volume * Math.Log(2);
    }

    private double[] AtNodes(Responses responses, double[] signals)
    {
        // Signals fall by powers of the distance, so it is their logarithms that are smooth.
        double[] logarithms = Array.ConvertAll(signals, signal => Math.Log(Math.Max(signal, 1e-6)));
        double At(Point x)
        {
            double logarithm = MeanNear(x, Radius(responses, x), responses.Points, logarithms);
            return 1 / (1 + Math.Exp(-2 * logarithm));
        }
        var image = solved.Image;
        double[] seen = image.Shown(Array.ConvertAll(image.Grid.Nodes, x => signals is [] ? 1 : At(x)));
        return [.. seen.Select((share, node) => image.IsKnown(node) ? 1 : share)];
    }

    /// <summary>Points within the radius count most. Where there are none, the nearest do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double MeanNear(Point x, double radius, Point[] points, double[] values)
    {
        double sum = 0, total = 0;
        for (int k = 0; k < points.Length; k++)
        {
            var away = points[k] - x;
            double nearness = radius * radius / (radius * radius + away.Dot(away));
            double weight = nearness * nearness * nearness * nearness;
            sum += weight * values[k];
            total += weight;
        }
        return sum / total;
    }
}
