namespace EitPlugin.Preparation;

/// <summary>Refines a mesh until the readings meet [mesh] tolerance, as far as the changes from mesh to mesh can tell.</summary>
internal static class Refinement
{
    /// <summary>Bounds on the share of the error that a refinement leaves. Each is made to halve it, and a faster fall is not relied on.</summary>
    private const double Halved = 0.5, Slowest = 0.8;

    /// <summary>The estimated error of the first mesh that meets the tolerance, or else of the last that can be afforded.</summary>
    /// <param name="setup">The run.</param>
    /// <param name="sizes">Those of the coarsest mesh that may be chosen.</param>
    /// <param name="solve">Meshes and solves at given sizes. Its last call that succeeds is for that mesh.</param>
    public static double Of(Setup setup, MeshSizes sizes, Func<MeshSizes, (Mesh Mesh, double[] Readings)> solve)
    {
        if (!setup.Body.IsScript)
            throw setup.Case.Refuse("[mesh] tolerance", "a mesh that is read from a file cannot be refined. Give the body as a script, or remove this key.");
        double tolerance = setup.Case.Mesh.Tolerance!.Value, change = double.PositiveInfinity;
        var (coarser, finer) = (solve(sizes.Refined(-1)), solve(sizes));
        while (true)
        {
            double latest = Vectors.Norm(Vectors.Sum(finer.Readings, -1, coarser.Readings)) / Vectors.Norm(finer.Readings);
            // The error is the sum of all later changes, a geometric series. A change far below the last one is luck.
            double ratio = Math.Clamp(latest / change, Halved, Slowest);
            change = double.IsFinite(change) ? Math.Max(latest, Halved * Halved * change) : latest;
            double error = change * ratio / (1 - ratio), nodes = finer.Mesh.Nodes.Length;
            string found = $"the voltages' relative error is estimated at {error:G2} on {nodes} nodes";
            if (error <= tolerance)
            {
                setup.Log.Note($"[mesh] tolerance is met: {found}.");
                return error;
            }
            try
            {
                if (nodes * nodes / coarser.Mesh.Nodes.Length > Limits.RefinedNodes(finer.Mesh.Dimension, setup.Forward.Order))
                    throw new InputException("It would pass the limit for refinement. Smaller sizes in [mesh] can go further.");
                (coarser, finer) = (finer, solve(sizes = sizes.Refined(1)));
                setup.Choose(sizes);
            }
            catch (InputException obstacle)
            {
                setup.Log.Warn($"[mesh] tolerance was not met: {found}, and no finer mesh was made. {obstacle.Message}");
                return error;
            }
        }
    }
}
