using EitPlugin.Physics;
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

    public double Background => pixels?.Median ?? Perfect.StandIn(settings.Conductivity);

    /// <summary>The frequency that a result shows: the case's, or the first of its sweep.</summary>
    public double? Frequency => workspace.Case.Data.Frequency ?? workspace.Case.Data.Frequencies?.Cast<double?>().FirstOrDefault();

    /// <summary>The number of samples, if the pixels are a stack. All else is then of the first.</summary>
    public int? Stacked => pixels?.Stacked;

    public FittedMesh Mesh(MeshSizes sizes) =>
        workspace.Log.Time("meshing", () => workspace.Rig.Mesher.Fit(sizes, workspace.Rig.Pads, shapes));

    /// <summary>The matter in each cell of such a mesh, at a frequency. Without one, no permittivity counts.</summary>
    public Filling In(FittedMesh fitted, double? hertz) => SamplesIn(fitted, hertz)(0);

    /// <summary>The same for each sample of a stack. Several threads may ask at once.</summary>
    public Func<int, Filling> SamplesIn(FittedMesh fitted, double? hertz)
    {
        foreach (int lost in Enumerable.Range(0, settings.Inclusions.Count).Except(fitted.Inclusions))
            workspace.Log.Warn($"Inclusion {lost + 1} holds no cell: it is outside the body, or under a later inclusion.");
        double[] regions = InRegions(fitted, settings.Regions);
        double[]? imaginary = workspace.IsComplex ? ImaginaryParts(fitted, hertz ?? 0) : null;
        var meansOf = pixels?.MeansIn(fitted.Mesh);
        return sample =>
        {
            double[]? means = meansOf?.Invoke(sample);
            double[] real = Layered(fitted, inclusion => inclusion.Conductivity, regions, cell => means?[cell] ?? settings.Conductivity);
            double[] given = imaginary is null ? real : [.. real.Zip(imaginary, double.Hypot)];
            double[] moduli = Perfect.Solvable(fitted.Mesh, given, workspace, "[target]");
            return new Filling(moduli, imaginary is null ? null : [.. imaginary.Zip(real, Math.Atan2)]);
        };
    }

    /// <summary>The modulus of the background's admittivity.</summary>
    public double BackgroundModulus(double? hertz) => double.Hypot(Background, Permittivity.Unit(hertz ?? 0) * settings.Permittivity);

    private double[] ImaginaryParts(FittedMesh fitted, double hertz)
    {
        var ofRegions =
            settings.Regions?.Keys.ToDictionary(name => name, name => settings.RegionPermittivities?.GetValueOrDefault(name) ?? 0);
        double[] values = Layered(fitted, inclusion => inclusion.Permittivity, InRegions(fitted, ofRegions), _ => settings.Permittivity);
        Vectors.Scale(values, Permittivity.Unit(hertz));
        return values;
    }

    private double[] InRegions(FittedMesh fitted, IReadOnlyDictionary<string, double>? values) =>
        fitted.Regions.ValuesOf(values, cause => workspace.Case.Refuse("[target] regions", cause));

    private double[] Layered(FittedMesh fitted, Func<Inclusion, double> inside, double[] regions, Func<int, double> background) =>
    [
        .. fitted.Inclusions.Select((inclusion, cell) =>
            inclusion >= 0 ? inside(settings.Inclusions[inclusion])
            : !double.IsNaN(regions[cell]) ? regions[cell]
            : background(cell)),
    ];
}
