namespace EitPlugin.Plugins;

/// <summary>∂R/∂x of the nodes that a batch of cells touches. Only one batch is held, so memory does not grow with the mesh.</summary>
internal sealed class NodeForces(Mesh mesh, Matrix velocities, int pairs)
{
    private readonly int dimension = mesh.Dimension;
    private readonly List<int> nodes = [];

    /// <summary>The place of each node in the batch, counted from 1; 0 for the others.</summary>
    private readonly int[] places = new int[mesh.Nodes.Length];
    private Matrix forces = new(0, pairs), speeds = new(0, velocities.Columns);

    /// <summary>Velocity times force over the batches settled so far: parameters × pairs.</summary>
    public Matrix Work { get; } = new(velocities.Columns, pairs);

    public void Add(int node, Point direction, ReadOnlySpan<double> product)
    {
        for (int axis = 0; axis < dimension; axis++)
            Add(node, axis, direction[axis], product);
    }

    public void Add(int node, int axis, double factor, ReadOnlySpan<double> product)
    {
        if (places[node] == 0)
            Admit(node);
        Vectors.AddTo(forces.Row((places[node] - 1) * dimension + axis), factor, product);
    }

    /// <summary>Adds the batch to <see cref="Work"/>, and starts the next.</summary>
    public void Settle()
    {
        Vectors.AddTo(Work.Values, 1, speeds.TransposedTimes(forces).Values);
        foreach (int node in nodes)
            places[node] = 0;
        nodes.Clear();
        Array.Clear(forces.Values);
    }

    private void Admit(int node)
    {
        int row = nodes.Count * dimension;
        if (row == forces.Rows)
            (forces, speeds) = (Grown(forces), Grown(speeds));
        for (int axis = 0; axis < dimension; axis++)
            velocities.Row(node * dimension + axis).CopyTo(speeds.Row(row + axis));
        nodes.Add(node);
        places[node] = nodes.Count;
    }

    private Matrix Grown(Matrix matrix)
    {
        var grown = new Matrix((nodes.Count * 5 / 4 + 128) * dimension, matrix.Columns);
        matrix.Values.CopyTo(grown.Values, 0);
        return grown;
    }
}
