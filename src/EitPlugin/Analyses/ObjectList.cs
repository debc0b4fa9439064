using EitPlugin.Blocks;
using EitPlugin.Fitting;

namespace EitPlugin.Analyses;

/// <summary>Cuts a prior's objects into the image's mesh, so that their edges are sharp, and measures them there.</summary>
internal sealed class ObjectList(Solved solved, RunLog log)
{
    public Result Add(Result result)
    {
        var prior = (solved.Problem.Blocks["conductivity"] as Field)?.Prior;
        if (prior?.Doubt is { } doubt && !solved.WasInterrupted)
            log.Warn(doubt);
        var own = solved.Problem.Blocks.Find("conductivity");
        double[] coefficients = own is null ? [] : solved.Problem.Best.Parameters[own.Range];
        if (prior?.Map is not { } map || Drawing.Of(map, coefficients, solved.Body) is not { } drawing)
            return result;
        if (result.Frames.Count > 0)
        {
            log.Warn("The objects are those of the frames' mean, and each frame fits their places, sizes and values anew. " +
                "One that is in only some frames may be missed. To list a frame's own, choose it with [data] frames.");
            return result;
        }
        return log.Time("objects", () =>
        {
            var deviations = own is null || solved.WasInterrupted ? null : new ObjectSpread(solved, own, map, result.Mesh).Deviations();
            return Layers.WithBackground(Sharpened(result, drawing, deviations));
        });
    }

    private static Result Sharpened(Result result, Drawing drawing, FoundObject[]? deviations)
    {
        var cut = new LevelCut(result.Mesh, drawing.Objects.Select(found => found.Depths));
        result = Carried(result, cut);
        var mesh = result.Mesh;
        double[][] within = [.. drawing.Objects.Select(found => Array.ConvertAll(mesh.AtCells(cut.Carry(found.Depths)), depth => depth > 0 ? 1.0 : 0))];
        double[] ground = mesh.AtCells(cut.Carry(drawing.Ground));
        double[] sigma = [.. ground.Select((level, cell) => drawing.Conductivity(level, cut.Origins[cell], k => within[k][cell]))];
        var objects = within.Select((shares, k) => Drawing.Measure(mesh, shares, cell => sigma[cell]) with { Uncertainty = deviations?[k] });

        // Each object is a region with a value of its own, numbered after the body's.
        int first = (result.Layers?.Max() ?? -1) + 1;
        int LayerOf(int cell) => Array.FindLastIndex(within, shares => shares[cell] > 0) is >= 0 and var k ? first + k : result.Layers?[cell] ?? -1;
        return result with
        {
            Objects = [.. objects.Where(found => found.Volume > 0).OrderByDescending(found => found.Volume)],
            CellConductivity = sigma,
            Layers = [.. Enumerable.Range(0, sigma.Length).Select(LayerOf)],
        };
    }

    /// <summary>The result on the cells of a cut, with all that it has at nodes and in cells.</summary>
    private static Result Carried(Result result, LevelCut cut)
    {
        Mesh On(Mesh mesh) => mesh with { Nodes = cut.Carry(mesh.Nodes), Cells = cut.Cells };
        Dictionary<string, double[]> All(IReadOnlyDictionary<string, double[]> arrays) =>
            arrays.ToDictionary(array => array.Key, array => cut.Carry(array.Value));
        Iteration Step(Iteration step) =>
            step with { Conductivity = cut.Carry(step.Conductivity), Nodes = step.Nodes is null ? null : cut.Carry(step.Nodes) };
        return result with
        {
            Mesh = On(result.Mesh),
            ModelBody = result.ModelBody is null ? null : On(result.ModelBody),
            Conductivity = cut.Carry(result.Conductivity),
            Baseline = result.Baseline is null ? null : cut.Carry(result.Baseline),
            PointArrays = All(result.PointArrays),
            Spectrum = [.. result.Spectrum.Select(image => new SpectralImage(image.Frequency, cut.Carry(image.Conductivity), All(image.PointArrays)))],
            Layers = result.Layers is { } layers ? [.. cut.Origins.Select(cell => layers[cell])] : null,
            Fit = result.Fit! with { History = [.. result.Fit.History.Select(Step)] },
        };
    }
}
