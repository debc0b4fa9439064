using EitPlugin.Physics;

namespace EitPlugin.Analyses;

/// <summary>The image against its reference: σ / σ of the reference − 1.</summary>
internal static class Changes
{
    /// <param name="baseline">The reference's body.</param>
    /// <param name="isChange">Whether that is all that the readings were asked.</param>
    public static Analysis From(BodyState baseline, bool isChange) => result =>
    {
        double[] before = baseline.Get(Parts.Image).Draw(baseline);
        double[] change = [.. result.Conductivity.Zip(before, (now, then) => now / then - 1)];
        if (result.PointArrays.TryGetValue("phase", out double[]? phases))
        {
            double[] earlier = Array.ConvertAll(baseline.Get(Parts.Image).DrawPhase(baseline), double.RadiansToDegrees);
            result = result.WithArray("phase_change", Vectors.Sum(phases, -1, earlier));
        }
        return result.WithArray("change", change) with { Baseline = before, IsChange = isChange };
    };

    /// <summary>Between two frequencies the background changes too. This leaves only how each place differs from it.</summary>
    public static Result BeyondBackground(Result result)
    {
        double[] shares = result.Mesh.MeanOver(Enumerable.Range(0, result.Mesh.Cells.Count)), change = result.PointArrays["change"];
        double factor = 1 + MeshMeasures.Median(change, shares);
        if (result.PointArrays.TryGetValue("phase_change", out double[]? turns) && MeshMeasures.Median(turns, shares) is var common)
            result = result.WithArray("phase_change", Array.ConvertAll(turns, turn => turn - common));
        result = result.WithArray("change", Array.ConvertAll(change, own => (1 + own) / factor - 1));
        return result with { Baseline = Array.ConvertAll(result.Baseline!, sigma => factor * sigma) };
    }
}
