namespace EitPlugin.Plugins;

/// <summary>A smooth image comes first, and settles the electrodes. Objects are then sought from it, and fitted with all else.</summary>
[Plugin("objects", "Distinct objects with sharp boundaries, each with one conductivity. Their number is chosen from the data.")]
public sealed class Objects : IPrior
{
    [Option("The most objects to look for.", AtLeast = 1, AtMost = 32)]
    public int Most { get; init; } = 8;

    public bool FollowsArray => true;

    public double? CellSize(int dimension) => dimension == 2 ? 0.045 : 0.1;

    public IPriorModel Build(PriorContext context) =>
        new SmoothImage(new SquaredExponential().Build(context), new Discovery(new Canvas(context), Most));
}
