using EitPlugin.Hosting;

namespace EitPlugin.Preparation;

/// <summary>
/// Perfect insulators and conductors. Plugins and files need positive, finite numbers, so these stand in for 0 and ∞. They lie so far
/// beyond all matter that no digit of a voltage can tell, and they still fit single precision.
/// </summary>
internal static class Perfect
{
    public const double Insulator = 1e-30, Conductor = 1e30;

    public static double StandIn(double conductivity) => Math.Clamp(conductivity, Insulator, Conductor);

    /// <summary>The conductivities of a mesh's cells as they are solved, with NaN for those that are yet to be found.</summary>
    /// <exception cref="InputException">Insulators keep the current from some electrode.</exception>
    public static double[] Solvable(Mesh mesh, double[] given, Workspace workspace, string key)
    {
        double[] values = Array.ConvertAll(given, StandIn);
        var (least, most) = (values.Min(Guessed), values.Max(Guessed));
        if (least == Insulator)
            workspace.Log.Note($"{key}: a perfect insulator is solved and saved as {Insulator:0e0} S/m.");
        if (most == Conductor)
            workspace.Log.Note($"{key}: a perfect conductor is solved and saved as {Conductor:0e0} S/m.");
        if (least == Insulator && CutOff(mesh, values) is [_, ..] parted)
            throw workspace.Case.Refuse(key, $"a perfect insulator parts electrode{(parted.Length > 1 ? "s" : "")} " +
                $"{string.Join(", ", parted.Select(m => m + 1))} from the rest, so no current can flow between them. " +
                "Leave a gap, or give it a small conductivity.");
        var forward = workspace.Plugins.Forward;
        if (mesh.Electrodes.Count > 0 && most / least > forward.LargestContrast)
            workspace.Log.Warn($"{key}: the forward model {PluginHost.NameOf(forward)} answers only for contrasts up to " +
                $"{forward.LargestContrast:0e0}. Beyond that, rounding may spoil its voltages.");
        return values;
    }

    private static double Guessed(double conductivity) => double.IsNaN(conductivity) ? 1 : conductivity;

    /// <summary>The electrodes outside the largest group that the other cells join.</summary>
    private static int[] CutOff(Mesh mesh, double[] values)
    {
        var parts = new Components(mesh.Nodes.Length + mesh.Electrodes.Count);
        for (int cell = 0; cell < values.Length; cell++)
            if (values[cell] != Insulator)
                parts.Join(mesh.Cells[cell]);
        foreach (var (m, electrode) in mesh.Electrodes.Index())
            foreach (int node in electrode.Indices)
                parts.Join(node, mesh.Nodes.Length + m);
        int[] groups = parts.Labels()[mesh.Nodes.Length..];
        int largest = groups.CountBy(group => group).DefaultIfEmpty().MaxBy(group => group.Value).Key;
        return [.. Enumerable.Range(0, groups.Length).Where(m => groups[m] != largest)];
    }
}
