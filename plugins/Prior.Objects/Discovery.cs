namespace EitPlugin.Plugins;

/// <summary>The way from a smooth image to objects. The nearer a scene is to the truth, the less its surrogate is doubted.</summary>
/// <param name="canvas">What objects are drawn on.</param>
/// <param name="most">The most objects.</param>
internal sealed class Discovery(Canvas canvas, int most)
{
    /// <summary>The shares of unevenness about the smooth image and about the first objects, at the highest contrast.</summary>
    private const double Roughest = 0.5, Rough = 0.2;

    /// <summary>That of a wall whose errors would otherwise be taken for objects.</summary>
    private const double PoorWall = 0.2;

    /// <summary>The log probability by which a smooth field must win.</summary>
    private const double Decisive = 10;

    /// <summary>Scenes are compared beside this.</summary>
    private static readonly Unevenness Usual = new(Share: 0.03, OnWall: 0.03);

    /// <summary>The lesser shares that the evidence may choose in the end.</summary>
    private static readonly double[] Finer = [0.01, 0.003, 0.001];

    /// <summary>Null if the smooth image explains the data far better.</summary>
    public SharpImage? From(IPriorModel smooth, double[] x, Func<double[], FieldEvidence> linearise)
    {
        double[] image = smooth.Basis!.Times(x);
        var evidence = linearise(image);
        var aboutImage = new Surrogate(canvas, image, evidence);
        var (surprise, noise) = Weigh(smooth, x, evidence, aboutImage);
        Surrogate About(Scene scene)
        {
            double[] field = scene.Field();
            return new Surrogate(canvas, field, linearise(field), aboutImage.LeastNoise);
        }

        // A linear model errs by the square of the contrast.
        double strength = Math.Tanh(image.Max(Math.Abs) / 2);
        Unevenness Of(double share) => Usual with { Share = Math.Max(Usual.Share, share * strength) };
        var first = Searched(aboutImage.Doubted(Of(Roughest), noise), Outlines.In(canvas, image, most));
        var (second, rough) = JudgingTheWall(About(first.Scene), first, Of(Rough));

        var usual = rough with { Share = Usual.Share };
        var pursuit = new Pursuit(About, usual);
        var best = Improved(pursuit, pursuit.From(second, rough.Share));
        foreach (var finer in Finer.Select(share => usual with { Share = share }))
        {
            var hope = new Candidate(best.Exact.Doubted(finer, best.Candidate.Noise), best.Candidate.Scene).Polished(SceneSearch.TrialSteps);
            if (hope.Surprise > best.Surprise - Pursuit.Worthwhile)
                break;
            best = new Pursuit(About, finer).From(best);
        }
        return surprise < best.Surprise - Decisive ? null : SharpImage.Of(best.Candidate);
    }

    /// <summary>The surprise of a smooth image at its best, and the noise that it leaves.</summary>
    private static (double Surprise, double Noise) Weigh(IPriorModel smooth, double[] x, FieldEvidence evidence, Surrogate surrogate)
    {
        var (value, gradient, diagonal) = smooth.Penalise(x);
        var belief = new Belief(value, gradient, Matrix.Of(x.Length, x.Length, (i, j) => i == j ? diagonal.Values[i] : 0));
        double[] deviations = Array.ConvertAll(diagonal.Values, precision => 1 / Math.Sqrt(precision));
        var laplace = new Laplace(surrogate, evidence.Residual, evidence.Jacobian.Times(smooth.Basis!).Transposed(), belief, deviations);
        var posterior = laplace.Posterior();
        return (posterior.Surprise - laplace.Gain(posterior.Noise), posterior.Noise);
    }

    private Candidate Searched(Surrogate surrogate, Scene start) => new SceneSearch(canvas, surrogate, most).From(new Candidate(surrogate, start));

    /// <summary>Searches, and if that puts objects in the wall, asks whether a poor wall explains them better.</summary>
    private (Candidate Found, Unevenness Beside) JudgingTheWall(Surrogate exact, Candidate start, Unevenness usual)
    {
        var found = Searched(exact.Doubted(usual, start.Noise), start.Scene);
        if (Array.FindAll(found.Scene.Blobs, blob => blob.IsInWall) is not { Length: > 0 } inWall)
            return (found, usual);
        var poor = usual with { OnWall = PoorWall };
        var without = Searched(exact.Doubted(poor, start.Noise), found.Scene.Without(inWall));
        return without.Surprise < found.Surprise ? (without, poor) : (found, usual);
    }

    /// <summary>Makes the moves that the surrogate suggests and the true model bears out.</summary>
    private Standing Improved(Pursuit pursuit, Standing best)
    {
        for (int moves = 0; moves < 2 * most; moves++)
        {
            var hopeful = new SceneSearch(canvas, best.Candidate.Surrogate, most).Hopeful(best.Candidate);
            var tried = hopeful.Select(rival => pursuit.From(rival, Usual.Share));
            if (tried.FirstOrDefault(rival => rival.Surprise < best.Surprise - SceneSearch.Margin) is not { } better)
                break;
            best = better;
        }
        return best;
    }
}
