namespace EitPlugin.Plugins;

/// <summary>Seeks a new object among the <see cref="Patches"/>.</summary>
internal sealed class Seeds(Canvas canvas, Surrogate surrogate)
{
    /// <summary>The gain in log probability that a seed must promise.</summary>
    private const double Promising = 3;

    private const int Most = 3;

    private readonly int[] nodes = canvas.Patches.Centres;

    /// <summary>Seeds × residuals: what a unit of contrast in each does.</summary>
    private readonly Matrix responses = canvas.Patches.Summed(surrogate.Responses);

    /// <summary>A few balls, well apart, that would explain most of what a scene leaves beside that scene's own parameters.</summary>
    public List<Blob> Best(Candidate now)
    {
        double variance = now.Noise * now.Noise, typical = canvas.UsualValue;
        double[] pulls = responses.Times(now.Laplace.Residual);
        double[] squares = [.. nodes.Select((_, seed) => Vectors.Dot(responses.Row(seed), responses.Row(seed)))];
        if (now.Scene.Blobs.Length > 0)
        {
            var shared = responses.TimesTransposed(now.Laplace.Slopes);
            var explained = shared.Times(now.Posterior.Covariance);
            for (int seed = 0; seed < nodes.Length; seed++)
                squares[seed] -= Vectors.Dot(shared.Row(seed), explained.Row(seed)) / variance;
        }
        // A seed stands for an object that may be several times its size.
        double Stiffness(int seed) => Math.Max(0, squares[seed]) + variance / Math.Pow(2 * typical, 2);
        double Gain(int seed) => pulls[seed] * pulls[seed] / Stiffness(seed) / (2 * variance);
        List<Blob> balls = [];
        foreach (int seed in Enumerable.Range(0, nodes.Length).Where(seed => Gain(seed) > Promising).OrderByDescending(Gain))
            if (Ball(nodes[seed], -pulls[seed] / Stiffness(seed)) is var ball && balls.Count < Most && !balls.Exists(ball.IsNear))
                balls.Add(ball);
        return balls;
    }

    /// <summary>One of the usual strength, or fainter, that does what a contrast in a patch does.</summary>
    private Blob Ball(int centre, double contrast)
    {
        double value = Math.CopySign(Math.Min(Math.Abs(contrast), canvas.UsualValue), contrast);
        double growth = Math.Min(2, Math.Pow(contrast / canvas.Contrast(value), 1.0 / canvas.Dimension));
        return Blob.Ball(canvas, centre, growth * canvas.Patches.RadiusAt(centre), value);
    }
}
