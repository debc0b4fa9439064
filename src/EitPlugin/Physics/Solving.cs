namespace EitPlugin.Physics;

internal static class Solving
{
    /// <summary>A complex solve if there are angles, and otherwise a real one.</summary>
    public static IForwardSolution SolveWith(this IDiscreteModel model, Mesh mesh, double[] conductivity, double[] contacts, Angles? angles) =>
        angles is null ? model.Solve(mesh, conductivity, contacts) : model.Solve(mesh, conductivity, contacts, angles);
}
