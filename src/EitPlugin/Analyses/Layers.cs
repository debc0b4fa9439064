using EitPlugin.Fitting;

namespace EitPlugin.Analyses;

/// <summary>Tells the regions that have values of their own, known or estimated, from the background.</summary>
internal static class Layers
{
    /// <summary>The conductivity jumps at their edges, which only values in the cells can show.</summary>
    public static Analysis InCells(Solved solved) => result =>
    {
        var image = solved.Image;
        var regions = image.RegionsOf(solved.Body);
        bool HasOwnValue(int cell) => regions.IsKnown(cell) || regions.Of(cell) is not null;
        int[] layers = [.. image.Regions.Regions.Select((region, cell) => HasOwnValue(cell) ? region : -1)];
        if (layers.All(layer => layer < 0))
            return result;
        double[] atCentres = image.Mesh.AtCells(image.FieldOf(solved.Body));
        return result with { CellConductivity = regions.Conductivity(atCentres, image.Scale), Layers = layers };
    };

    /// <summary>The median outside those regions, or over all of them if they fill the body.</summary>
    public static Result WithBackground(Result result)
    {
        var mesh = result.Mesh;
        if (result.Layers is not { } layers)
        {
            double[] shares = mesh.MeanOver(Enumerable.Range(0, mesh.Cells.Count));
            return result with { Background = MeshMeasures.Median(result.Conductivity, shares) };
        }
        bool filled = layers.All(layer => layer >= 0);
        double[] sizes = [.. layers.Select((layer, cell) => filled || layer < 0 ? Simplex.Measure(mesh.Nodes, mesh.Cells[cell]) : 0)];
        return result with { Background = MeshMeasures.Median(result.CellConductivity!, sizes) };
    }
}
