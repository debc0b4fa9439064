namespace EitPlugin.Plugins;

/// <summary>Drops, merges, adds and splits objects for as long as that makes the scene more probable.</summary>
internal sealed class SceneSearch(Canvas canvas, Surrogate surrogate, int most)
{
    /// <summary>The steps that a rival gets to prove itself, and that a winner gets after that.</summary>
    public const int TrialSteps = 8, FurtherSteps = 12;

    /// <summary>The gain in log probability that a rival needs.</summary>
    public const double Margin = 1;

    /// <summary>By how much a scene with fewer objects may seem worse, and still be tested.</summary>
    private const double Slack = 8;

    private const int MostHopeful = 2;

    /// <summary>The deviations from zero within which an object's strength leaves it in doubt.</summary>
    private const double Doubtful = 12;

    private readonly Seeds seeds = new(canvas, surrogate);

    public Candidate From(Candidate start)
    {
        var best = start.Polished(FurtherSteps);
        for (int moves = 0; moves < 3 * most; moves++)
        {
            // A surrogate that is much doubted can explain any object away, and then nothing would be left to go on from.
            var greatest = best.Scene.Blobs.MaxBy(blob => blob.Moment);
            if (Tried(best, kept: greatest).FirstOrDefault(rival => rival.Surprise < best.Surprise - Margin) is not { } better)
                break;
            best = better.Polished(FurtherSteps);
        }
        return best;
    }

    /// <summary>The moves that are worth a test in the true model. A surrogate misjudges a scene that lacks one of its objects.</summary>
    public IEnumerable<Candidate> Hopeful(Candidate now)
    {
        bool IsHopeful(Candidate rival) => rival.Surprise < now.Surprise + (rival.Scene.Blobs.Length < now.Scene.Blobs.Length ? Slack : 0);
        return Tried(now).Where(IsHopeful).OrderBy(rival => rival.Surprise).Take(MostHopeful);
    }

    private IEnumerable<Candidate> Tried(Candidate now, Blob? kept = null) =>
        Rivals(now, kept).Select(rival => new Candidate(surrogate, rival).Polished(TrialSteps));

    private IEnumerable<Scene> Rivals(Candidate now, Blob? kept)
    {
        var (scene, blobs) = (now.Scene, now.Scene.Blobs);
        foreach (var (k, blob) in blobs.Index().Where(entry => entry.Item != kept))
            if (scene.MayBeArtefact(blob) || Significance(now, k) < Doubtful)
                yield return Loosened(scene.Without(blob), near: blob);
        foreach (var (one, other) in blobs.SelectMany((one, k) => blobs.Skip(k + 1).Select(other => (one, other))))
            if (one.Value * other.Value > 0 && one.IsNear(other) && Footprint.Of(one, other) is { IsEmpty: false } both)
                yield return scene.Without(one, other).With(both.Ellipsoid((one.Value + other.Value) / 2));
        if (blobs.Length == most)
            yield break;
        foreach (var ball in seeds.Best(now))
            yield return scene.With(ball);
        foreach (var blob in blobs.Where(IsOdd))
            if (Footprint.Of(blob) is { IsEmpty: false } whole && whole.Halves() is [var first, var second])
                yield return scene.Without(blob).With(first.Ellipsoid(blob.Value), second.Ellipsoid(blob.Value));
    }

    private static Scene Loosened(Scene scene, Blob near) =>
        scene with { Blobs = Array.ConvertAll(scene.Blobs, blob => blob.IsNear(near) ? blob with { Freedom = Blob.Loose } : blob) };

    /// <summary>Two objects that are taken for one make it long or lumpy.</summary>
    private static bool IsOdd(Blob blob) => blob.Freedom.Zip(Blob.UsualFreedom).Any(pair => pair.First > 0.8 * pair.Second);

    /// <summary>The size of an object's signal that the others could not give, in noise deviations.</summary>
    private double Significance(Candidate now, int k)
    {
        var without = surrogate.Near(now.Scene.Without(now.Scene.Blobs[k]));
        return Math.Sqrt(2 * Math.Max(0, without.Cost(now.Noise) - without.Gain(now.Noise) - now.Laplace.Cost(now.Noise)));
    }
}
