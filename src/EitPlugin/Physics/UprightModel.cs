namespace EitPlugin.Physics;

/// <summary>
/// A flat mesh, solved as the upright solid that it stands for. To all else it is a flat model, with one conductivity for each triangle.
/// The solid is its own mirror image, so the upper half does, with both halves' conductance.
/// </summary>
internal sealed class UprightModel : IDiscreteModel
{
    public const double Halves = 2;

    private readonly Extrusion extrusion;
    private readonly Mesh solid;
    private readonly IDiscreteModel model;

    private UprightModel(IForwardModel forward, Mesh flat, Extrusion extrusion)
    {
        (this.extrusion, solid) = (extrusion, extrusion.Of(flat));
        model = forward.Discretise(solid);
    }

    /// <summary>The model of any mesh: an upright one if it has an extrusion, and else the plugin's own.</summary>
    public static IDiscreteModel OrPlain(IForwardModel forward, FittedMesh fitted) =>
        fitted.Extrusion is { } extrusion ? new UprightModel(forward, fitted.Mesh, extrusion) : forward.Discretise(fitted.Mesh);

    public IForwardSolution Solve(Mesh mesh, double[] conductivity, double[] contacts) =>
        Solve(mesh, conductivity, contacts, angles: null);

    public IForwardSolution Solve(Mesh mesh, double[] conductivity, double[] contacts, Angles? angles)
    {
        double[] InColumns(double[] values, double factor) =>
            [.. values.SelectMany(value => Enumerable.Repeat(factor * value, extrusion.CellsPerTriangle))];
        var moved = solid with { Nodes = extrusion.NodesOf(mesh.Nodes) };
        var lifted = angles is null ? null : angles with { Cells = InColumns(angles.Cells, 1) };
        var solution = model.SolveWith(moved, InColumns(conductivity, Halves), Array.ConvertAll(contacts, z => z / Halves), lifted);
        return new UprightSolution(solution, mesh, extrusion);
    }

    public void Dispose() => model.Dispose();
}
