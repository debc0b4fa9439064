using EitPlugin.Preparation;

namespace EitPlugin.Analyses;

/// <summary>
/// The potentials of a solve, taken at the corners and the edges' midpoints of a result's cells. On the mesh that was solved on
/// that loses nothing. They go with the cells wherever those are moved, and a flat body's are those halfway up.
/// </summary>
internal sealed class Potentials
{
    private readonly LagrangeSpace space;

    /// <summary>Those points × the basis currents.</summary>
    private readonly Matrix values;

    /// <param name="fields">The solve.</param>
    /// <param name="solvedOn">Its mesh.</param>
    /// <param name="home">The result's cells, lying on the same body.</param>
    public Potentials(Fields fields, FittedMesh solvedOn, Mesh home)
    {
        space = new LagrangeSpace(home with { Electrodes = [] }, order: 2);
        var points = new Point[space.Size];
        home.Nodes.CopyTo(points, 0);
        for (int cell = 0; cell < home.Cells.Count; cell++)
            foreach (var (edge, (a, b)) in Edges(home.Cells.Width))
                points[space.Cells[cell][edge]] = (home.Nodes[home.Cells[cell][a]] + home.Nodes[home.Cells[cell][b]]) / 2;
        var nodes = solvedOn.Extrusion?.NodesOf(solvedOn.Mesh.Nodes) ?? solvedOn.Mesh.Nodes;
        values = At(points, fields, fields.Mesh with { Nodes = nodes });
    }

    /// <summary>A flow for each pattern of a result.</summary>
    public IReadOnlyList<Flow> Of(Result result, RunLog log)
    {
        var (mesh, currents) = (result.Mesh, result.Protocol!.Currents);
        double[] sigma = result.CellConductivity ?? mesh.AtCells(result.Conductivity);
        if (sigma.Contains(Perfect.Conductor))
            log.Note("A perfect conductor has no field to tell its current by, so the current density is NaN within it.");
        double[] Of(int pattern) => values.Times(currents.Row(pattern).ToArray());
        Point[] Density(double[] potential) => [.. Gradients(potential, mesh)
            .Select((gradient, cell) => (sigma[cell] == Perfect.Conductor ? double.NaN : -sigma[cell]) * gradient)];
        return new LazyList<Flow>(currents.Rows, pattern => new(() => Of(pattern)[..mesh.Nodes.Length], () => Density(Of(pattern))));
    }

    /// <summary>The edges of a simplex, each with the place of its midpoint among the unknowns.</summary>
    private static IEnumerable<(int, (int, int))> Edges(int corners) =>
        new[] { (0, 1), (0, 2), (1, 2), (0, 3), (1, 3), (2, 3) }.Take(corners * (corners - 1) / 2).Select((ends, n) => (corners + n, ends));

    private static Matrix At(Point[] points, Fields fields, Mesh mesh)
    {
        int[] cells = new Interpolator(mesh).Locate(points);
        var (values, edges) = (new Matrix(points.Length, fields.Potentials.Columns), Edges(mesh.Cells.Width).ToArray());
        Span<double> λ = stackalloc double[4];
        for (int i = 0; i < points.Length; i++)
        {
            var corners = mesh.Cells[cells[i]];
            var unknowns = fields.CellUnknowns[cells[i]];
            SimplexTree.Barycentric(mesh.Nodes, corners, SimplexTree.Closest(mesh.Nodes, corners, points[i]), λ);
            for (int a = 0; a < corners.Length; a++)
                Vectors.AddTo(values.Row(i), fields.Order == 1 ? λ[a] : λ[a] * (2 * λ[a] - 1), fields.Potentials.Row(unknowns[a]));
            foreach (var (edge, (a, b)) in fields.Order == 1 ? [] : edges)
                Vectors.AddTo(values.Row(i), 4 * λ[a] * λ[b], fields.Potentials.Row(unknowns[edge]));
        }
        return values;
    }

    /// <summary>The mean gradient in each cell.</summary>
    private Point[] Gradients(double[] potential, Mesh mesh)
    {
        var (element, means) = (new LagrangeElement(mesh.Dimension, order: 2), new Point[mesh.Cells.Count]);
        Span<Point> barycentric = stackalloc Point[mesh.Cells.Width], shapes = stackalloc Point[element.Size];
        for (int cell = 0; cell < means.Length; cell++)
        {
            var unknowns = space.Cells[cell];
            Simplex.Gradients(mesh.Nodes, mesh.Cells[cell], barycentric);
            for (int q = 0; q < element.Points; q++)
            {
                element.Gradients(q, barycentric, shapes);
                for (int i = 0; i < shapes.Length; i++)
                    means[cell] += (potential[unknowns[i]] - potential[unknowns[0]]) / element.Points * shapes[i];
            }
        }
        return means;
    }
}
