namespace EitPlugin.Plugins;

/// <summary>
/// Finds (u, U) such that, for all (v, V),
/// ∫ σ ∇u · ∇v + Σₘ (1/zₘ) ∫ over Eₘ of (Uₘ − u)(Vₘ − v) = Σₘ Iₘ Vₘ.
/// The unknowns are those of u and then U, whose last one is the ground. The same holds for complex σ and z, without conjugation.
/// </summary>
internal sealed class Discretisation : IDiscreteModel
{
    private const int CellSet = 0;

    /// <summary>The cells whose matrices are made at once, on all cores, and then added in order.</summary>
    private const int Batch = 4096;

    private readonly int order, electrodes;
    private readonly double span;
    private readonly LagrangeSpace space;
    private readonly List<Elements> sets;
    private (GroundedSystem System, SystemSolver Solver)? last;
    private LastSolve? solved;

    /// <summary>For each electrode, its set in the assembly and the place of its first face in that set.</summary>
    private readonly (int Set, int First)[] faces;

    public Discretisation(Mesh mesh, int order)
    {
        (this.order, electrodes) = (order, mesh.Electrodes.Count);
        span = mesh.Nodes.Max(node => (node - mesh.Nodes[0]).Length);
        space = new LagrangeSpace(mesh, order);
        faces = new (int, int)[electrodes];
        sets = [space.Cells];
        foreach (var alike in Enumerable.Range(0, electrodes).GroupBy(m => space.Electrodes[m].Width + 1))
        {
            List<int> unknowns = [];
            foreach (int m in alike)
            {
                faces[m] = (sets.Count, unknowns.Count / alike.Key);
                for (int face = 0; face < space.Electrodes[m].Count; face++)
                    unknowns.AddRange([.. space.Electrodes[m][face], space.Size + m]);
            }
            sets.Add(new Elements(alike.Key, [.. unknowns]));
        }
    }

    public IForwardSolution Solve(Mesh mesh, double[] conductivity, double[] contacts, Angles? angles)
    {
        if (angles is null && solved?.For(mesh, conductivity, contacts) is { } known)
            return new Solution(known);
        solved = null;
        var fields = FieldsOf(mesh, conductivity, contacts, angles);
        solved = new LastSolve(fields);
        return new Solution(fields);
    }

    public IForwardSolution Solve(Mesh mesh, double[] conductivity, double[] contacts) =>
        Solve(mesh, conductivity, contacts, angles: null);

    public void Dispose() => last?.Solver.Dispose();

    private Fields FieldsOf(Mesh mesh, double[] conductivity, double[] contacts, Angles? angles)
    {
        var (system, solver) = SystemFor(mesh, Conductances(mesh, conductivity, contacts));
        SparseMatrix Part(Func<double, double> share)
        {
            var sum = system.NewMatrix();
            AddConduction(system, sum, mesh, cell => conductivity[cell] * share(angles?.Cells[cell] ?? 0));
            AddContacts(system, sum, mesh, m => contacts[m] / share(-angles?.Contacts[m] ?? 0));
            return sum;
        }

        int width = angles is null ? electrodes : 2 * electrodes;
        var solutions = new Matrix(system.Pattern.Rows, width);
        for (int k = 0; k < electrodes - 1; k++)
            for (int m = 0; m < electrodes; m++)
                solutions[space.Size + k, m] = (k == m ? 1 : 0) - 1.0 / electrodes;
        system.Solve(solutions, columns => solver.Solve(Part, columns, isComplex: angles is not null));

        // Move the ground from the last electrode to the mean of all.
        var means = new double[width];
        for (int k = 0; k < electrodes - 1; k++)
            Vectors.AddTo(means, 1.0 / electrodes, solutions.Row(space.Size + k));
        var potentials = new Matrix(space.Size, width, solutions.Values[..(space.Size * width)]);
        for (int i = 0; i < potentials.Rows; i++)
            Vectors.AddTo(potentials.Row(i), -1, means);
        return new Fields
        {
            Mesh = mesh,
            Conductivity = conductivity,
            Contacts = contacts,
            Angles = angles,
            Order = order,
            CellUnknowns = space.Cells,
            ElectrodeUnknowns = space.Electrodes,
            Potentials = potentials,
            Resistance = Matrix.Of(electrodes, width, (k, m) => (k < electrodes - 1 ? solutions[space.Size + k, m] : 0) - means[m]),
        };
    }

    /// <summary>The system is ordered anew only when its islands change.</summary>
    private (GroundedSystem, SystemSolver) SystemFor(Mesh mesh, double[][] conductances)
    {
        int[]? anchors = Islands.Anchors(space.Size + electrodes, sets, conductances);
        if (last is { } kept && kept.System.Anchors.AsSpan().SequenceEqual(anchors))
            return kept;
        Dispose();
        var system = new GroundedSystem(space.Size + electrodes, sets, anchors);
        last = (system, new SystemSolver(system.Pattern, mesh, () => order == 1 ? null : FromLinearElements()));
        return last.Value;
    }

    /// <summary>All unknowns but the ground, from those that linear elements would have.</summary>
    private SparseMatrix FromLinearElements()
    {
        var ofNodes = space.FromNodes();
        var rows = new SparseRows(ofNodes.Columns + electrodes - 1);
        rows.AddRows(ofNodes, 0);
        rows.AddRows(SparseMatrix.Diagonal([.. Enumerable.Repeat(1.0, electrodes - 1)]), ofNodes.Columns);
        return rows.ToMatrix();
    }

    /// <summary>For each cell the conductance of a body made of its matter, and for each face that of its electrode's contact.</summary>
    private double[][] Conductances(Mesh mesh, double[] conductivity, double[] contacts)
    {
        double[][] conductances = [[.. conductivity], .. sets.Skip(1).Select(set => new double[set.Count])];
        Vectors.Scale(conductances[CellSet], mesh.Dimension == 2 ? mesh.Thickness : span);
        foreach (var (m, covered) in mesh.Electrodes.Index())
        {
            double area = Enumerable.Range(0, covered.Count).Sum(face => ContactIntegrals.Area(mesh, covered[face]));
            conductances[faces[m].Set].AsSpan(faces[m].First, covered.Count).Fill(area / contacts[m]);
        }
        return conductances;
    }

    private void AddConduction(GroundedSystem system, SparseMatrix sum, Mesh mesh, Func<int, double> conductivity)
    {
        var element = new LagrangeElement(mesh.Dimension, order);
        var entries = new Matrix(Math.Min(Batch, mesh.Cells.Count), element.Size * element.Size);
        for (int first = 0; first < mesh.Cells.Count; first += Batch)
        {
            int count = Math.Min(Batch, mesh.Cells.Count - first);
            Cores.Split(count, Batch / 8, (start, end) =>
            {
                Span<Point> barycentric = stackalloc Point[mesh.Dimension + 1];
                for (int k = start; k < end; k++)
                {
                    double volume = Simplex.Gradients(mesh.Nodes, mesh.Cells[first + k], barycentric) * mesh.Thickness;
                    element.Stiffness(barycentric, conductivity(first + k) * volume, entries.Row(k));
                }
            });
            for (int k = 0; k < count; k++)
                system.Add(sum, CellSet, first + k, entries.Row(k));
        }
    }

    private void AddContacts(GroundedSystem system, SparseMatrix sum, Mesh mesh, Func<int, double> contact)
    {
        var drops = mesh.Electrodes.Select(faces => faces.Width).Distinct().ToDictionary(corners => corners, DropProducts);
        for (int m = 0; m < electrodes; m++)
        {
            double[] unit = drops[mesh.Electrodes[m].Width].Values, entries = new double[unit.Length];
            for (int face = 0; face < mesh.Electrodes[m].Count; face++)
            {
                unit.CopyTo(entries, 0);
                Vectors.Scale(entries, ContactIntegrals.Area(mesh, mesh.Electrodes[m][face]) / contact(m));
                system.Add(sum, faces[m].Set, faces[m].First + face, entries);
            }
        }
    }

    /// <summary>The mean of (U − u)(V − v) over a face, in its unknowns and then U. The drops at its unknowns are D (u, U), so this is Dᵀ mass D.</summary>
    private Matrix DropProducts(int corners)
    {
        var mass = new LagrangeElement(corners - 1, order).Mass();
        var drop = Matrix.Of(mass.Rows, mass.Rows + 1, (i, j) => j == mass.Rows ? 1 : i == j ? -1 : 0);
        return drop.TransposedTimes(mass.Times(drop));
    }
}
