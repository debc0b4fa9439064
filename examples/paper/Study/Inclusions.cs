using MathNet.Numerics.Statistics;

namespace EitPlugin.Paper;

/// <summary>What an image shows at the true inclusions. No truth has more than one conductive and one resistive inclusion.</summary>
internal sealed class Inclusions(Result found, Result truth)
{
    private readonly Interpolator image = new(ImageError.Carried(found, truth));

    /// <summary>The factor by which the image departs from its median in each, the conductive one first. Above 1 is the right way.</summary>
    /// <param name="moved">Where to look in place of each point of an inclusion.</param>
    public double[] Contrasts(Func<Point, Point>? moved = null)
    {
        double median = found.Conductivity.Median();
        return [.. truth.Mesh.Centres().Index()
            .GroupBy(cell => Math.Sign(truth.CellConductivity![cell.Index] - truth.Background), cell => moved?.Invoke(cell.Item) ?? cell.Item)
            .Where(cells => cells.Key != 0).OrderByDescending(cells => cells.Key)
            .Select(cells => Math.Pow(At([.. cells]).GeometricMean() / median, cells.Key))];
    }

    private double[] At(Point[] points) => image.Weights(points, image.Locate(points)).Times(found.Conductivity);
}
