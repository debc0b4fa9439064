using EitPlugin.Analyses;
using EitPlugin.Preparation;

namespace EitPlugin.Composing;

/// <summary>A reconstruction from start to end: read, compose, search, analyse.</summary>
internal static class Reconstruction
{
    public static Result Run(Workspace workspace)
    {
        var log = workspace.Log;
        int electrodes = workspace.ElectrodeCount;
        var data = log.Time("data", () => MeasurementReader.Read(workspace.Case, electrodes, log));
        (data, var breathing) = BreathChoice.Of(workspace, DrivenPoints.LeftOutOf(data, workspace));
        using var composition = new Composition(workspace, data);
        var found = new Search(composition, log).Run();
        Heap.Trim(composition.Model.Meshes.Current.Mesh);
        return composition.Analyses(found, breathing).Apply(Answer.Of(found.Solved, composition.Data, log));
    }
}
