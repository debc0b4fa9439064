namespace EitPlugin.Plugins;

/// <summary>Fits a scene to the true model, through one surrogate after another, each about the last scene.</summary>
/// <param name="about">Solves the true model for a scene.</param>
/// <param name="unevenness">What it is fitted beside.</param>
internal sealed class Pursuit(Func<Scene, Surrogate> about, Unevenness unevenness)
{
    /// <summary>A gain in log probability that is worth another solve.</summary>
    public const double Worthwhile = 2;

    private const double Easing = 0.4, FirstDamping = 10;

    private const int MostRounds = 10, StepsInRound = 3;

    /// <summary>From a scene that was fitted at a share of unevenness that may be higher, which falls to its own by steps.</summary>
    public Standing From(Candidate start, double itsShare)
    {
        for (double rough = itsShare * Easing; rough > unevenness.Share; rough *= Easing)
        {
            var doubted = about(start.Scene).Doubted(unevenness with { Share = rough }, start.Noise);
            start = new Candidate(doubted, start.Scene).Polished(SceneSearch.TrialSteps);
        }
        return Settled(Weighed(about(start.Scene), start));
    }

    public Standing From(Standing start) => Settled(Weighed(start.Exact, start.Candidate));

    /// <summary>A step that disappoints is not taken back: a shorter one from there leads down to the floor of the valley.</summary>
    private Standing Settled(Standing now)
    {
        var (best, damping) = (now, FirstDamping);
        for (int round = 0; round < MostRounds; round++)
        {
            var fitted = now.Candidate.Polished(StepsInRound, damping);
            if (fitted.Surprise > best.Surprise - Worthwhile)
                break;
            var next = Weighed(about(fitted.Scene), fitted);
            double kept = (now.Surprise - next.Surprise) / (now.Surprise - fitted.Surprise);
            damping *= kept switch { > 0.75 => 0.33, > 0.4 => 1, > 0 => 3, _ => 8 };
            (now, best) = (next, next.Surprise < best.Surprise ? next : best);
        }
        return best;
    }

    private Standing Weighed(Surrogate exact, Candidate fitted) =>
        new(exact, new Candidate(exact.Doubted(unevenness, fitted.Noise), fitted.Scene));
}

/// <summary>A scene, weighed in the surrogate about itself, which is exact there.</summary>
/// <param name="Exact">That surrogate, before it is doubted.</param>
/// <param name="Candidate">The scene, once it is.</param>
internal sealed record Standing(Surrogate Exact, Candidate Candidate)
{
    public double Surprise => Candidate.Surprise;
}
