using System.Numerics;
using EitPlugin.Preparation;

namespace EitPlugin.Analyses;

/// <summary>
/// The potentials of a solve, taken at the corners and the edges' midpoints of a result's cells. On the mesh that was solved on
/// that loses nothing. They go with the cells wherever those are moved, and a flat body's are those halfway up.
/// </summary>
internal sealed class Potentials
{
    private readonly LagrangeSpace space;

    /// <summary>Those points × the basis currents, and then any imaginary parts.</summary>
    private readonly Matrix values;

    /// <param name="fields">The solve.</param>
    /// <param name="solvedOn">Its mesh.</param>
    /// <param name="home">The result's cells, lying on the same body.</param>
    /// <param name="settle">Puts the solve's volts into the result's convention.</param>
    public Potentials(Fields fields, FittedMesh solvedOn, Mesh home, Func<Matrix, Matrix> settle)
    {
        space = new LagrangeSpace(home with { Electrodes = [] }, order: 2);
        var points = new Point[space.Size];
        home.Nodes.CopyTo(points, 0);
        for (int cell = 0; cell < home.Cells.Count; cell++)
            foreach (var (edge, (a, b)) in Edges(home.Cells.Width))
                points[space.Cells[cell][edge]] = (home.Nodes[home.Cells[cell][a]] + home.Nodes[home.Cells[cell][b]]) / 2;
        var nodes = solvedOn.Extrusion?.NodesOf(solvedOn.Mesh.Nodes) ?? solvedOn.Mesh.Nodes;
        values = settle(At(points, fields, fields.Mesh with { Nodes = nodes }));
    }

    /// <summary>A flow for each pattern of a result, whose cells have these admittivities.</summary>
    public IReadOnlyList<Flow> Of(Result result, Complex[] admittivities, RunLog log)
    {
        var (mesh, currents) = (result.Mesh, result.Protocol!.Currents);
        bool isComplex = values.Columns > currents.Columns;
        Complex[] known = Array.ConvertAll(admittivities, gamma => gamma.Magnitude < Perfect.Conductor / 2 ? gamma : Complex.NaN);
        if (Array.Exists(known, Complex.IsNaN))
            log.Note("A perfect conductor has no field to tell its current by, so the current density is NaN within it.");

        // Each part of u, and of −γ ∇u, is the real part of its multiple by 1 or by −i.
        double[] Potential(int pattern, Complex factor)
        {
            IEnumerable<double> Drive(double weight) => currents.Row(pattern).ToArray().Select(amperes => weight * amperes);
            double[] weights = [.. Drive(factor.Real), .. isComplex ? Drive(-factor.Imaginary) : []];
            return values.Times(weights);
        }
        Point[] Density(int pattern, Complex factor)
        {
            Point[] along = Gradients(Potential(pattern, factor), mesh);
            Point[]? across = isComplex ? Gradients(Potential(pattern, -Complex.ImaginaryOne * factor), mesh) : null;
            return [.. known.Select((gamma, cell) => gamma.Imaginary * (across?[cell] ?? default) - gamma.Real * along[cell])];
        }
        Flow Part(int pattern, Complex factor, Flow? imaginary = null) =>
            new(() => Potential(pattern, factor)[..mesh.Nodes.Length], () => Density(pattern, factor)) { Imaginary = imaginary };
        return new LazyList<Flow>(currents.Rows, pattern => Part(pattern, 1, isComplex ? Part(pattern, -Complex.ImaginaryOne) : null));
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
