namespace EitPlugin.Plugins;

/// <summary>Some objects on a uniform background.</summary>
/// <param name="Canvas">What they are drawn on.</param>
/// <param name="Blobs">The objects, whose parameters follow one another.</param>
internal sealed record Scene(Canvas Canvas, Blob[] Blobs)
{
    public double[] Start => [.. Blobs.SelectMany(blob => blob.X)];

    public double[] Deviations => [.. Blobs.SelectMany(blob => blob.Deviations(Belief.ValueDeviation(Blobs.Length)))];

    /// <summary>The number of each object's parameters.</summary>
    public int PerBlob => Blobs is [var first, ..] ? first.X.Length : 0;

    public Scene At(double[] x) => this with { Blobs = [.. Blobs.Select((blob, k) => blob with { X = x[(k * PerBlob)..((k + 1) * PerBlob)] })] };

    public Scene With(params Blob[] more) => this with { Blobs = [.. Blobs, .. more] };

    public Scene Without(params Blob[] some) => this with { Blobs = [.. Blobs.Except(some)] };

    /// <summary>Errors of the model show beside other objects, and those of the electrodes in the wall.</summary>
    public bool MayBeArtefact(Blob blob) => blob.IsInWall || Blobs.Any(blob.MayBeGhostOf);

    public Print[] Prints(bool withSlopes) => Array.ConvertAll(Blobs, blob => blob.Print(withSlopes));

    public double[] FieldOf(Print[] prints)
    {
        var field = new double[Canvas.Nodes.Length];
        Array.ForEach(prints, print => print.AddTo(field));
        return field;
    }

    public double[] Field() => FieldOf(Prints(withSlopes: false));
}
