namespace EitPlugin;

/// <summary>The images of a recording's frames. They may be too many to hold, so each is made or read when it is asked for.</summary>
/// <param name="Numbers">Of the frames that have an image, rising.</param>
/// <param name="Misfits">For each, the mean squared residual in noise deviations.</param>
/// <param name="Images">σ at the nodes for each of some indices. Several threads may ask at once, and many indices cost less each.</param>
internal sealed record FrameSeries(int[] Numbers, double[] Misfits, Func<int[], double[][]> Images)
{
    /// <summary>Enough frames for fast matrix products, and few enough for the cache.</summary>
    public const int Batch = 128;

    /// <summary>The most numbers in a batch of images, 256 MB.</summary>
    private const int BatchNumbers = 32 << 20;

    public int Count => Numbers.Length;

    /// <summary>As <see cref="Images"/>, the phases in degrees; null for real images.</summary>
    public Func<int[], double[][]>? Phases { get; init; }

    /// <summary>Those of each image, if they may be so many that a batch must be shorter.</summary>
    public int Nodes { get; init; } = 1;

    /// <summary>Frames a second, if that is known.</summary>
    public double? Rate { get; init; }

    /// <summary>The number of the frame from which time is counted.</summary>
    public int Start { get; init; }

    public FrameOutput Output { get; init; } = FrameOutput.Files;

    /// <summary>The images at some indices. Only two batches are in memory: the next is made while the caller uses this one.</summary>
    public IEnumerable<double[]> At(IEnumerable<int> indices)
    {
        double[][] ready = [];
        foreach (int[] batch in indices.Chunk(Math.Min(Batch, BatchNumbers / Nodes)))
        {
            var next = Task.Run(() => Images(batch));
            foreach (double[] image in ready)
                yield return image;
            ready = next.GetAwaiter().GetResult();
        }
        foreach (double[] image in ready)
            yield return image;
    }
}

/// <summary>Where frames are written. Each includes those before it.</summary>
internal enum FrameOutput
{
    Report,
    Array,
    Files,
}
