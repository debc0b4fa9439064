using EitPlugin.Physics;
using EitPlugin.Preparation;

namespace EitPlugin.Simulation;

/// <summary>Solves a simulation's mesh again, with other matter in it.</summary>
/// <param name="workspace">The run.</param>
/// <param name="first">The result of the first solve, which has the contacts and the gaps.</param>
internal sealed class Rerun(Workspace workspace, Result first)
{
    private readonly double[] contacts = [.. first.Electrodes.Select(electrode => electrode.Contact!.Value)];
    private readonly double[]? contactPhases = workspace.GivenContactPhases;

    /// <summary>The readings, with the noise of one sample.</summary>
    public (Matrix Real, Matrix? Imaginary) Readings(IDiscreteModel model, Filling filling, int sample)
    {
        workspace.Cancellation.ThrowIfCancellationRequested();
        var protocol = first.Protocol!;
        var all = protocol.Readings(filling.Solve(model, first.Mesh, contacts, contactPhases).Fields.Resistance);
        int parts = all.Rows / protocol.Currents.Rows;
        var readings = LayoutJudge.Without(all, (row, k) => double.IsNaN(first.Voltages![row / parts, k]));
        return protocol.Split(workspace.Case.Noise?.AddedTo(protocol, readings, sample) ?? readings);
    }
}
