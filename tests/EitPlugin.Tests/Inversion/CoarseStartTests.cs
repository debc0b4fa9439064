using EitPlugin.Composing;
using EitPlugin.Engine;
using EitPlugin.Physics;
using EitPlugin.Preparation;

namespace EitPlugin.Tests;

/// <summary>A fit on a fine mesh takes its first iterations on a coarse one.</summary>
public sealed class CoarseStartTests
{
    private static readonly EitCase Truth = Cases.Disk with { Electrodes = Cases.Disk.Electrodes with { Count = 8 } };
    private static readonly EitCase Fine = Truth.Measuring(Truth) with { Mesh = new() { Size = 0.03, ImageSize = 0.1 } };

    [Fact]
    public void ItEndsWhereTheFineMeshAloneLeads()
    {
        var result = Eit.Reconstruct(Fine);
        using var workspace = new Workspace(Fine);
        using var composition = new Composition(workspace, Formats.MeasurementReader.Read(Fine, 8, workspace.Log));
        var alone = new Problem(composition.Statement(bending: null));
        workspace.Plugins.Solver.Solve(alone);

        var history = result.Fit!.History;
        Assert.Equal(alone.Start.Misfit, history[0].Misfit, 1e-6 * alone.Start.Misfit);
        Assert.InRange(history.Reverse().TakeWhile(step => step.StepLength > 0).Count(), 0, 2);
        Assert.Equal(2, history.Count(step => step.StepLength == 0));
        Assert.Equal(alone.Best.Body.Get(Parts.Mesh).Mesh.Nodes.Length, result.SolvedNodes);
        Assert.Equal(alone.Best.Misfit, result.Fit.Misfit, 0.02);
        Assert.InRange(Cases.RelativeError(result.Conductivity, composition.Meshing.Image.Draw(alone.Best.Body)), 0, 0.01);
    }
}
