namespace EitPlugin.Analyses;

/// <summary>An image at the centres of pixels over the square that bounds its body, or of voxels over the cube.</summary>
internal static class Pixels
{
    private const string Conductivity = "conductivity";

    /// <summary>Adds the main array, and those of a complex image.</summary>
    public static Result Add(Result result, int side) => new[] { "phase", "permittivity" }.Where(result.PointArrays.ContainsKey)
        .Aggregate(result.WithArray("pixels", Of(result, side)), (sofar, name) => sofar.WithArray($"pixels-{name}", Of(result, side, name)));

    /// <summary>Top row first, bottom slice first, and NaN outside the body.</summary>
    /// <param name="result">The image.</param>
    /// <param name="side">The pixels along each axis.</param>
    /// <param name="name">"conductivity" or a point array; by default the main one.</param>
    public static ResultArray Of(Result result, int side, string? name = null)
    {
        var mesh = result.Mesh;
        if (side < 2 || side > Limits.PixelSide(mesh.Dimension))
            throw new InputException($"The pixels a side must be from 2 to {Limits.PixelSide(mesh.Dimension)}, and not {side}.");
        name ??= result.MainArray ?? Conductivity;
        double[] atNodes = name == Conductivity ? result.Conductivity : result.PointArrays.GetValueOrDefault(name) ?? throw new InputException(
            $"The result has no array {TextFile.Quote(name)}. It has: {string.Join(", ", result.PointArrays.Keys.Prepend(Conductivity))}.");
        // Values at the nodes would blur the edges that the cells follow.
        double[]? inCells = name == Conductivity ? result.CellConductivity : result.CellArrays.GetValueOrDefault(name);

        var grid = PixelGrid.Over(Box.Around(mesh.Nodes, mesh.Cells.Indices), side, mesh.Dimension == 2 ? 1 : side);
        var values = new double[grid.Count];
        Array.Fill(values, double.NaN);
        grid.Visit(mesh, (pixel, cell, weights) =>
            values[pixel] = inCells?[cell] ?? PixelCover.Between(atNodes, mesh.Cells[cell], weights));
        int length = values.Length / side;
        return new([.. Enumerable.Repeat(side, mesh.Dimension)], new LazyList<double[]>(side, n => values[(n * length)..((n + 1) * length)]));
    }
}
