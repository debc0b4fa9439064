namespace EitPlugin.Geometry;

/// <summary>How a deformed mesh moves: first with the parameters of its electrodes, if they have any, and then with those of its shape.</summary>
/// <param name="model">The mesh before the deformation.</param>
/// <param name="deformation">What carries it to the mesh that was solved on.</param>
/// <param name="electrodes">How the mesh before the deformation moves.</param>
internal sealed class ShapeMotion(Mesh model, Deformation deformation, IMotion? electrodes) : IMotion
{
    private static readonly Point[] Directions = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];

    private readonly int first = electrodes?.Count ?? 0;

    public int Count => first + deformation.Modes.Count;

    public Point[]? ConductivityGradients => null;

    public Point EdgeVelocity(int parameter, int node)
    {
        if (parameter < first)
            return deformation.Slope(model.Nodes[node], electrodes!.EdgeVelocity(parameter, node));
        var velocities = deformation.Modes.Velocities([model.Nodes[node]], 3);
        return new Point(velocities[0, parameter - first], velocities[1, parameter - first], velocities[2, parameter - first]);
    }

    public Matrix NodeVelocities()
    {
        int dimension = model.Dimension;
        var (sliding, bending) = (electrodes?.NodeVelocities(), deformation.Modes.Velocities(model.Nodes, dimension));
        if (sliding is null)
            return bending;
        var all = new Matrix(bending.Rows, Count);
        for (int row = 0; row < all.Rows; row++)
        {
            bending.Row(row).CopyTo(all.Row(row)[first..]);
            var (node, axis) = Math.DivRem(row, dimension);
            var pushed = deformation.Slope(model.Nodes[node], Directions[axis]);
            for (int onto = 0; onto < dimension; onto++)
                Vectors.AddTo(all.Row(node * dimension + onto)[..first], pushed[onto], sliding.Row(row));
        }
        return all;
    }
}
