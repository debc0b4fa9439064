using EitPlugin.Formats;

namespace EitPlugin.Cli.Serving;

/// <summary>All the numbers of a result, under names that are identifiers in every language.</summary>
internal static class ResultArrays
{
    private const string Imaginary = "-imaginary";

    public static IEnumerable<NamedArray> Of(Result result) =>
    [
        .. Of(result.Mesh),
        Of("conductivity", result.Conductivity),
        .. result.PointArrays.Select(array => Of(array.Key, array.Value)),
        .. result.CellConductivity is { } inCells ? [Of("cell_conductivity", inCells)] : Array.Empty<NamedArray>(),
        .. result.Tables.Select(table => Of(table.Key, table.Value)),
        .. Voltages(result),
        .. Asked(result.Arrays),
        .. Flows(result),
        .. Frames(result),
        .. Spectrum(result),
    ];

    /// <summary>The cells' corners count from 0.</summary>
    public static NamedArray[] Of(Mesh mesh) =>
    [
        Of("nodes", Matrix.Of(mesh.Nodes.Length, mesh.Dimension, (node, axis) => mesh.Nodes[node][axis])),
        Of("cells", Matrix.Of(mesh.Cells.Count, mesh.Cells.Width, (cell, corner) => mesh.Cells[cell][corner])),
    ];

    public static NamedArray Of(string name, Matrix table) => new(name, [table.Rows, table.Columns], [table.Values]);

    public static NamedArray Of(string name, ResultArray array) =>
        new(name.Replace('-', '_'), array.Shape, array.Slices) { IsStack = array.Shape.Count > 2 || name == "voltages" };

    private static NamedArray Of(string name, double[] values) => new(name, [values.Length], [values]);

    private static IEnumerable<NamedArray> Voltages(Result result)
    {
        NamedArray? Listed(Matrix? parts) => parts is null ? null
            : result.Protocol?.Listed is null ? Of("voltages", parts)
            : Of("voltages", ResultFiles.AsListed(parts, result.Protocol).Values);
        // A stack of targets has its own.
        if (!result.Arrays.ContainsKey("voltages") && Listed(result.Voltages) is { } real)
            yield return Joined(real, Listed(result.ImaginaryVoltages)?.Pieces);
    }

    private static IEnumerable<NamedArray> Asked(IReadOnlyDictionary<string, ResultArray> arrays) =>
        from array in arrays
        where !array.Key.EndsWith(Imaginary, StringComparison.Ordinal)
        select Joined(Of(array.Key, array.Value), arrays.GetValueOrDefault(array.Key + Imaginary)?.Slices);

    private static IEnumerable<NamedArray> Flows(Result result)
    {
        var flows = result.Flows;
        NamedArray Stacked(string name, int[] shape, Func<Flow, double[]> values) => Joined(
            new(name, [flows.Count, .. shape], flows.Select(values)) { IsStack = true },
            flows[0].Imaginary is null ? null : flows.Select(flow => values(flow.Imaginary!)));
        return flows.Count == 0 ? [] :
        [
            Stacked("potentials", [result.Mesh.Nodes.Length], flow => flow.Potential()),
            Stacked("current_density", [result.Mesh.Cells.Count, 3],
                flow => [.. flow.CurrentDensity().SelectMany(vector => new[] { vector.X, vector.Y, vector.Z })]),
        ];
    }

    private static IEnumerable<NamedArray> Frames(Result result)
    {
        if (result.Frames.Count == 0)
            yield break;
        var (series, all) = (result.Series!, Enumerable.Range(0, result.Frames.Count));
        var images = series.At(all);
        yield return Images("frames", result.Frames.Count, result.Mesh,
            result.IsChange ? images.Select(image => SeriesFrame.ChangeOf(image, result.Baseline!)) : images);
        if (series.Phases is { } phases)
            yield return Images("frames_phase", result.Frames.Count, result.Mesh, (series with { Images = phases }).At(all));
    }

    private static IEnumerable<NamedArray> Spectrum(Result result)
    {
        var images = result.Spectrum;
        if (images.Count == 0)
            yield break;
        yield return Images("sweep_conductivity", images.Count, result.Mesh, images.Select(image => image.Conductivity));
        foreach (string name in images[0].PointArrays.Keys.Where(name => images.All(image => image.PointArrays.ContainsKey(name))))
            yield return Images($"sweep_{name}", images.Count, result.Mesh, images.Select(image => image.PointArrays[name]));
    }

    private static NamedArray Images(string name, int count, Mesh mesh, IEnumerable<double[]> images) =>
        new(name, [count, mesh.Nodes.Length], images) { IsStack = true };

    private static NamedArray Joined(NamedArray real, IEnumerable<double[]>? imaginary) =>
        imaginary is null ? real : real with { Pieces = real.Pieces.Zip(imaginary, Interleaved), IsComplex = true };

    private static double[] Interleaved(double[] real, double[] imaginary)
    {
        var both = new double[2 * real.Length];
        for (int n = 0; n < real.Length; n++)
            (both[2 * n], both[2 * n + 1]) = (real[n], imaginary[n]);
        return both;
    }
}
