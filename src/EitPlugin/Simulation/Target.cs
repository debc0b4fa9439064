using EitPlugin.Preparation;

namespace EitPlugin.Simulation;

/// <summary>
/// A known conductivity: the shapes that a mesh should follow, and then the value of each of its cells. Inclusions lie over the
/// regions, and those over the pixels or the background.
/// </summary>
internal sealed class Target
{
    private readonly Workspace workspace;
    private readonly TargetSettings settings;
    private readonly PixelTarget? pixels;

    /// <summary>The first ones are the inclusions.</summary>
    private readonly IShape[] shapes;

    public Target(Workspace workspace)
    {
        (this.workspace, settings) = (workspace, workspace.Case.Target ?? new TargetSettings());
        pixels = settings.Pixels is { } table ? PixelTarget.Read(table, workspace) : null;
        IShape[] inclusions = [.. settings.Inclusions.Select((inclusion, index) => InclusionShape.Of(inclusion, index, workspace))];
        shapes = pixels?.Edges is { } edges ? [.. inclusions, edges] : inclusions;
    }

    public double Background => pixels?.Median ?? settings.Conductivity;

    /// <summary>The number of samples, if the pixels are a stack. All else is then of the first.</summary>
    public int? Stacked => pixels?.Stacked;

    public FittedMesh Mesh(MeshSizes sizes) =>
        workspace.Log.Time("meshing", () => workspace.Rig.Mesher.Fit(sizes, workspace.Rig.Pads, shapes));

    /// <summary>σ in each cell of such a mesh.</summary>
    public double[] ValuesIn(FittedMesh fitted) => SamplesIn(fitted)(0);

    /// <summary>The same for each sample of a stack. Several threads may ask at once.</summary>
    public Func<int, double[]> SamplesIn(FittedMesh fitted)
    {
        foreach (int lost in Enumerable.Range(0, settings.Inclusions.Count).Except(fitted.Inclusions))
            workspace.Log.Warn($"Inclusion {lost + 1} holds no cell: it is outside the body, or under a later inclusion.");
        double[] regions = fitted.Regions.ValuesOf(settings.Regions, cause => workspace.Case.Refuse("[target] regions", cause));
        var meansOf = pixels?.MeansIn(fitted.Mesh);
        return sample =>
        {
            double[]? means = meansOf?.Invoke(sample);
            double ValueOf(int inclusion, int cell) =>
                inclusion >= 0 ? settings.Inclusions[inclusion].Conductivity
                : !double.IsNaN(regions[cell]) ? regions[cell]
                : means?[cell] ?? settings.Conductivity;
            return Perfect.Solvable(fitted.Mesh, [.. fitted.Inclusions.Select(ValueOf)], workspace, "[target]");
        };
    }
}
