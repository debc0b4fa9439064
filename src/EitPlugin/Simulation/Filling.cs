using EitPlugin.Physics;
using EitPlugin.Preparation;

namespace EitPlugin.Simulation;

/// <summary>The matter in each cell of a mesh, as it is solved.</summary>
/// <param name="Moduli">σ, or the modulus of a complex admittivity.</param>
/// <param name="Phases">Its phase in radians; null in a real body.</param>
internal sealed record Filling(double[] Moduli, double[]? Phases)
{
    /// <summary>The real part. That of a pure dielectric is an insulator's.</summary>
    public double[] Conductivity => Phases is null ? Moduli
        : [.. Moduli.Zip(Phases, (modulus, phase) => phase == Math.PI / 2 ? Perfect.Insulator : modulus * Math.Cos(phase))];

    public IForwardSolution Solve(IDiscreteModel model, Mesh mesh, double[] contacts, double[]? contactPhases) =>
        model.SolveWith(mesh, Moduli, contacts, Phases is null ? null : new Angles(Phases, contactPhases ?? new double[contacts.Length]));

    /// <summary>Adds the point arrays of a complex body.</summary>
    public Result AddTo(Result result, double? hertz)
    {
        if (Phases is null)
            return result;
        static Result With(Result body, string name, double[] cells) =>
            body.WithArray(name, body.Mesh.AtNodes(cells)) with { CellArrays = body.CellArrays.SetItem(name, cells) };
        result = With(With(result, "modulus", Moduli), "phase", Array.ConvertAll(Phases, double.RadiansToDegrees));
        return hertz is not { } known ? result
            : With(result, "permittivity", [.. Moduli.Zip(Phases, (modulus, phase) => modulus * Math.Sin(phase) / Permittivity.Unit(known))]);
    }
}
