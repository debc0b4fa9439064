namespace EitPlugin.Physics;

/// <summary>The solution in an upright solid, with its derivatives in the triangles and the nodes of the flat mesh.</summary>
internal sealed class UprightSolution(IForwardSolution solid, Mesh flat, Extrusion extrusion) : IForwardSolution
{
    public Fields Fields => solid.Fields;

    /// <summary>∂R/∂σ of each triangle, which is that of the column over it.</summary>
    private Matrix InTriangles => field ??= solid.ConductivityDerivative(Columns());

    /// <summary>∂R/∂p of any solution as its mesh moves.</summary>
    public static Matrix InMotion(IForwardSolution solution, IDerivative derivative, IMotion motion) =>
        solution is UprightSolution upright ? upright.InMotion(derivative, motion) : derivative.Differentiate(solution.Fields, motion);

    public Matrix ConductivityDerivative(SparseMatrix directions)
    {
        var derivative = new Matrix(directions.Columns, InTriangles.Columns);
        for (int cell = 0; cell < directions.Rows; cell++)
            for (int k = directions.RowStarts[cell]; k < directions.RowStarts[cell + 1]; k++)
                Vectors.AddTo(derivative.Row(directions.Indices[k]), directions.Values[k], InTriangles.Row(cell));
        return derivative;
    }

    public Matrix ContactDerivative()
    {
        var derivative = solid.ContactDerivative();
        Vectors.Scale(derivative.Values, 1 / UprightModel.Halves);
        return derivative;
    }

    /// <summary>The solid moves with its conductivity. Where that stays in place, each triangle's also changes by v · ∇σ.</summary>
    private Matrix InMotion(IDerivative derivative, IMotion motion)
    {
        var velocities = motion.NodeVelocities();
        var inMotion = derivative.Differentiate(Fields, new Lifted(motion, velocities, extrusion.Levels.Length));
        if (motion.ConductivityGradients is { } gradients)
            inMotion.AddTransposedProduct(Sliding(gradients, velocities), InTriangles);
        if (motion.PhaseGradients is { } ofPhase)
        {
            double ModulusIn(int triangle) => Fields.Conductivity[triangle * extrusion.CellsPerTriangle] / UprightModel.Halves;
            Point[] weighted = [.. ofPhase.Select((gradient, triangle) => ModulusIn(triangle) * gradient)];
            var turning = Sliding(weighted, velocities).TransposedTimes(InTriangles);
            for (int p = 0; p < motion.Count; p++)
                Vectors.AddTimesI(inMotion.Row(p), 1, turning.Row(p));
        }
        return inMotion;
    }

    /// <summary>v · gradient, triangles × parameters.</summary>
    private Matrix Sliding(Point[] gradients, Matrix velocities)
    {
        var sliding = new Matrix(gradients.Length, velocities.Columns);
        for (int cell = 0; cell < sliding.Rows; cell++)
            foreach (int node in flat.Cells[cell])
                for (int axis = 0; axis < 2; axis++)
                    Vectors.AddTo(sliding.Row(cell), gradients[cell][axis] / 3, velocities.Row(2 * node + axis));
        return sliding;
    }

    private SparseMatrix Columns()
    {
        int[] cells = [.. Enumerable.Range(0, Fields.Mesh.Cells.Count)];
        int[] triangles = Array.ConvertAll(cells, cell => cell / extrusion.CellsPerTriangle);
        return new(flat.Cells.Count, [.. cells, cells.Length], triangles, Array.ConvertAll(cells, _ => UprightModel.Halves));
    }

    /// <summary>Each node moves as the one below it.</summary>
    private sealed class Lifted(IMotion motion, Matrix velocities, int levels) : IMotion
    {
        public int Count => motion.Count;

        public Point[]? ConductivityGradients => null;

        public Point EdgeVelocity(int parameter, int node) => new(velocities[node / levels * 2, parameter], velocities[node / levels * 2 + 1, parameter]);

        public Matrix NodeVelocities()
        {
            int nodes = velocities.Rows / 2 * levels;
            var lifted = new Matrix(3 * nodes, Count);
            for (int node = 0; node < nodes; node++)
                for (int axis = 0; axis < 2; axis++)
                    velocities.Row(node / levels * 2 + axis).CopyTo(lifted.Row(3 * node + axis));
            return lifted;
        }
    }
}
