namespace EitPlugin.Formats;

/// <summary>The files of a series: all its images in one array, and each in a file of its own if that is asked for.</summary>
internal static class FrameFiles
{
    public static IEnumerable<ResultFile> Of(Result result, VtuWriter grid)
    {
        if (result.Series is not { Output: >= FrameOutput.Array, Count: > 0 } series)
            yield break;
        var images = series.At(Enumerable.Range(0, series.Count));
        var rows = result.IsChange ? images.Select(image => SeriesFrame.ChangeOf(image, result.Baseline!)) : images;
        yield return new("frames.npy", stream => NpyWriter.WriteSingles(stream, series.Count, result.Mesh.Nodes.Length, rows));
        if (series.Phases is { } phases)
            yield return new("frames-phase.npy", stream => NpyWriter.WriteSingles(
                stream, series.Count, result.Mesh.Nodes.Length, (series with { Images = phases }).At(Enumerable.Range(0, series.Count))));
        if (series.Output < FrameOutput.Files)
            yield break;
        foreach (int index in Enumerable.Range(0, series.Count))
            yield return new(NameOf(series.Numbers[index]), stream => Write(stream, result.Frames[index], grid));
        yield return ParaViewCollection.Of("frames.pvd", series.Numbers.Select(number => ((double)number, new[] { NameOf(number) })));
    }

    private static string NameOf(int number) => $"frames/conductivity-{number:D5}.vtu";

    private static void Write(Stream stream, SeriesFrame frame, VtuWriter grid)
    {
        (string Name, double[]? Values)[] arrays = [("change", frame.Change), ("phase", frame.Phase)];
        var held = arrays.Where(array => array.Values is not null).ToDictionary(array => array.Name, array => array.Values!);
        grid.Write(stream, frame.Conductivity, held);
    }
}
