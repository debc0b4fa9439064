namespace EitPlugin.Plugins;

/// <summary>A scene, weighed in a <see cref="Surrogate"/>.</summary>
internal sealed class Candidate
{
    /// <summary>What each object costs beyond its parameters, in log probability, and what one that may be an artefact adds.</summary>
    private const double Fee = 1, Suspicion = 9;

    /// <summary>The usual freedom of a shape counts as this many parameters, beside those that the readings fix.</summary>
    private const double Habit = 0.7;

    /// <summary>In usual ones.</summary>
    private const double MostFreedom = 2.5;

    /// <summary>A gain in log probability that is not worth another step.</summary>
    private const double Negligible = 0.3;

    private readonly Surrogate surrogate;

    public Candidate(Surrogate surrogate, Scene scene)
    {
        (this.surrogate, Scene, Laplace) = (surrogate, scene, surrogate.Near(scene));
        Posterior = Laplace.Posterior();
        double oddness = scene.Blobs.Sum(blob => blob.Freedom.Zip(Blob.UsualFreedom, Oddness).Sum());
        Surprise = Posterior.Surprise + oddness + Fee * scene.Blobs.Length + Suspicion * scene.Blobs.Count(scene.MayBeArtefact);
    }

    public Surrogate Surrogate => surrogate;

    public Scene Scene { get; }

    public Laplace Laplace { get; }

    public Posterior Posterior { get; }

    public double Noise => Posterior.Noise;

    /// <summary>Minus the logarithm of its probability. The best scene has the least.</summary>
    public double Surprise { get; }

    /// <summary>Fits the objects, and learns the freedom of their shapes along the way. Steps that are all damped stay near the start.</summary>
    public Candidate Polished(int steps, double leastDamping = 0)
    {
        var (current, damping) = (this, leastDamping > 0 ? leastDamping : 10);
        for (int step = 0; step < steps && Scene.Blobs.Length > 0; step++)
        {
            if (current.Stepped(ref damping) is not var (scene, gain))
                break;
            var next = new Candidate(surrogate, current.WithLearnedFreedom(scene));
            if (gain < Negligible && Math.Abs(current.Surprise - next.Surprise) < Negligible)
                return next;
            (current, damping) = (next, Math.Max(damping, leastDamping));
        }
        return current;
    }

    /// <summary>Minus the logarithm of the inverse gamma prior of a variance, which is 0 at the usual one.</summary>
    private static double Oddness(double freedom, double usual) => Habit * (Math.Log(freedom / usual) + (Math.Pow(usual / freedom, 2) - 1) / 2);

    /// <summary>A scene of lower cost, and by how much; null if no damping gives one.</summary>
    private (Scene Scene, double Gain)? Stepped(ref double damping)
    {
        for (; damping < 1e6; damping *= 8)
        {
            var trial = Scene.At(Vectors.Sum(Scene.Start, 1, Laplace.Step(Noise, damping)));
            if (Laplace.Cost(Noise) - surrogate.Cost(trial, Noise) is > 0 and var gain)
            {
                damping /= 4;
                return (trial, gain);
            }
        }
        return null;
    }

    /// <summary>The most probable variance of some parameters is their sum of squares over the number that the readings fix.</summary>
    private Scene WithLearnedFreedom(Scene scene)
    {
        Blob Learned(Blob blob, int k)
        {
            double[] shares = Posterior.Fixed[(k * scene.PerBlob)..];
            double Freedom(Range range, double usual)
            {
                double squares = blob.X[range].Sum(x => x * x) + Habit * usual * usual;
                return Math.Min(MostFreedom * usual, Math.Sqrt(squares / (shares[range].Sum() + Habit)));
            }
            return blob with { Freedom = [.. blob.Shaping.Zip(Blob.UsualFreedom, Freedom)] };
        }
        return scene with { Blobs = [.. scene.Blobs.Select(Learned)] };
    }
}
