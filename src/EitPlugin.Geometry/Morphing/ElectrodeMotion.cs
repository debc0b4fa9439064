namespace EitPlugin.Geometry;

/// <summary>How a morphed mesh moves with the parameters of its electrodes.</summary>
internal sealed class ElectrodeMotion : IMotion
{
    private readonly Morpher morpher;
    private readonly Mesh mesh;
    private readonly int perElectrode;

    /// <summary>For each parameter, the velocities of the nodes on its electrode's edge.</summary>
    private readonly Point[][] velocities;
    private readonly Dictionary<int, (int Electrode, int Place)> edges = [];

    public ElectrodeMotion(Morpher morpher, Mesh mesh, ElectrodeParameters electrodes, double[] parameters)
    {
        (this.morpher, this.mesh, perElectrode) = (morpher, mesh, electrodes.PerElectrode);
        velocities = [.. parameters.Select((_, p) => electrodes.Velocities(parameters, p, morpher.EdgeUnits[p / perElectrode]))];
        for (int m = 0; m < morpher.EdgeNodes.Length; m++)
            for (int k = 0; k < morpher.EdgeNodes[m].Length; k++)
                edges[morpher.EdgeNodes[m][k]] = (m, k);
    }

    public int Count => velocities.Length;

    public Point[]? ConductivityGradients { get; init; }

    public Point EdgeVelocity(int parameter, int node) =>
        edges.TryGetValue(node, out var edge) && edge.Electrode == parameter / perElectrode ? velocities[parameter][edge.Place] : default;

    public Matrix NodeVelocities()
    {
        var all = new Matrix(mesh.Nodes.Length * mesh.Dimension, Count);
        for (int p = 0; p < Count; p++)
            for (int k = 0; k < velocities[p].Length; k++)
                for (int axis = 0; axis < mesh.Dimension; axis++)
                    all[morpher.EdgeNodes[p / perElectrode][k] * mesh.Dimension + axis, p] = velocities[p][k][axis];
        morpher.Extend(all, mesh.Nodes);
        return all;
    }
}
