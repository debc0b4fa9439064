namespace EitPlugin.Formats;

/// <summary>The files of a sweep: an image for each frequency, and each quantity as one array of frequencies × nodes.</summary>
internal static class SpectrumFiles
{
    public static IEnumerable<ResultFile> Of(Result result, VtuWriter grid)
    {
        var images = result.Spectrum;
        if (images.Count == 0)
            yield break;
        foreach (var (index, image) in images.Index())
            yield return new(NameOf(index), stream => grid.Write(stream, image.Conductivity, image.PointArrays));
        yield return ParaViewCollection.Of("frequencies.pvd", images.Select((image, index) => (image.Frequency, new[] { NameOf(index) })));

        ResultFile Stacked(string name, Func<SpectralImage, double[]> values) =>
            NpyWriter.FileOf($"frequencies/{name}", new([images.Count, result.Mesh.Nodes.Length], images.Lazily(values)));
        yield return Stacked("conductivity", image => image.Conductivity);
        foreach (string name in images[0].PointArrays.Keys.Where(name => images.All(image => image.PointArrays.ContainsKey(name))))
            yield return Stacked(name, image => image.PointArrays[name]);
    }

    private static string NameOf(int index) => $"frequencies/conductivity-{index + 1:D3}.vtu";
}
