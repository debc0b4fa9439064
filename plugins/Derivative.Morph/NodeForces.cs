namespace EitPlugin.Plugins;

/// <summary>∂R/∂x of a batch of nodes. Only one batch is held, so it stays in the processor's cache, and memory does not grow with the mesh.</summary>
internal sealed class NodeForces(Mesh mesh, Matrix velocities, int pairs)
{
    private const int Batch = 256;

    private readonly int dimension = mesh.Dimension;
    private readonly List<int> nodes = new(Batch);

    /// <summary>The place of each node in the batch, counted from 1; 0 for the others.</summary>
    private readonly int[] places = new int[mesh.Nodes.Length];
    private readonly Matrix forces = new(Batch * mesh.Dimension, pairs), speeds = new(Batch * mesh.Dimension, velocities.Columns);

    /// <summary>Velocity times force over the batches settled so far: parameters × pairs.</summary>
    public Matrix Work { get; } = new(velocities.Columns, pairs);

    /// <summary>∂R/∂x along one axis of a node, to be added to at once.</summary>
    public Span<double> On(int node, int axis)
    {
        if (places[node] == 0)
            Admit(node);
        return forces.Row((places[node] - 1) * dimension + axis);
    }

    /// <summary>Adds the batch to <see cref="Work"/>, and starts the next.</summary>
    public void Settle()
    {
        Work.AddTransposedProduct(speeds, forces);
        foreach (int node in nodes)
            places[node] = 0;
        nodes.Clear();
        Array.Clear(forces.Values);
    }

    private void Admit(int node)
    {
        if (nodes.Count == Batch)
            Settle();
        for (int axis = 0; axis < dimension; axis++)
            velocities.Row(node * dimension + axis).CopyTo(speeds.Row(nodes.Count * dimension + axis));
        nodes.Add(node);
        places[node] = nodes.Count;
    }
}
