namespace EitPlugin.Geometry;

/// <summary>How a morphed mesh moves with the parameters of its electrodes.</summary>
internal sealed class ElectrodeMotion : IMotion
{
    private static readonly Point[] Directions = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];

    private readonly Morpher morpher;
    private readonly Mesh mesh;
    private readonly ElectrodeParameters electrodes;
    private readonly double[] parameters;

    /// <summary>For each parameter, the velocities of the nodes on its electrode's edge.</summary>
    private readonly Point[][] velocities;
    private readonly Dictionary<int, (int Electrode, int Place)> edges = [];

    public ElectrodeMotion(Morpher morpher, Mesh mesh, ElectrodeParameters electrodes, double[] parameters)
    {
        (this.morpher, this.mesh, this.electrodes, this.parameters) = (morpher, mesh, electrodes, parameters);
        velocities = [.. parameters.Select((_, p) => electrodes.Velocities(parameters, p, morpher.EdgeUnits[p / PerElectrode]))];
        for (int m = 0; m < morpher.EdgeNodes.Length; m++)
            for (int k = 0; k < morpher.EdgeNodes[m].Length; k++)
                edges[morpher.EdgeNodes[m][k]] = (m, k);
    }

    public int Count => velocities.Length;

    public int PerElectrode => electrodes.PerElectrode;

    public Point[]? ConductivityGradients { get; init; }

    /// <summary>What carries the morphed mesh to the one that is solved on, and so turns and stretches its velocities.</summary>
    public BodyMap? Bend { get; init; }

    /// <summary>The velocity of the point with the given unit coordinates on a parameter's electrode, before any bend.</summary>
    public Point VelocityAt(int parameter, Offset unit) => electrodes.Velocities(parameters, parameter, [unit])[0];

    public Point EdgeVelocity(int parameter, int node)
    {
        if (!edges.TryGetValue(node, out var edge) || edge.Electrode != parameter / PerElectrode)
            return default;
        var velocity = velocities[parameter][edge.Place];
        return Bend?.Slope(mesh.Nodes[node], velocity) ?? velocity;
    }

    public Matrix NodeVelocities()
    {
        Heap.Trim(mesh);
        var all = new Matrix(mesh.Nodes.Length * mesh.Dimension, Count);
        for (int p = 0; p < Count; p++)
            for (int k = 0; k < velocities[p].Length; k++)
                for (int axis = 0; axis < mesh.Dimension; axis++)
                    all[morpher.EdgeNodes[p / PerElectrode][k] * mesh.Dimension + axis, p] = velocities[p][k][axis];
        morpher.Extend(all, mesh.Nodes);
        if (Bend is not null)
            Cores.Split(mesh.Nodes.Length, 200, (first, end) => BendRows(all, Bend, first, end));
        return all;
    }

    private void BendRows(Matrix all, BodyMap bend, int first, int end)
    {
        int dimension = mesh.Dimension;
        var straight = new Matrix(dimension, Count);
        for (int node = first; node < end; node++)
        {
            all.Slice(node * dimension, dimension).CopyTo(straight.Values);
            all.Slice(node * dimension, dimension).Clear();
            for (int axis = 0; axis < dimension; axis++)
            {
                var pushed = bend.Slope(mesh.Nodes[node], Directions[axis]);
                for (int onto = 0; onto < dimension; onto++)
                    Vectors.AddTo(all.Row(node * dimension + onto), pushed[onto], straight.Row(axis));
            }
        }
    }
}
