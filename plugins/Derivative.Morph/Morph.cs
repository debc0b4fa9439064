namespace EitPlugin.Plugins;

/// <summary>
/// The exact derivative of the discrete model as its nodes move with a velocity v:
/// ∂R[v] = −∫ σ ∇u · [(div v) I − Dv − Dvᵀ] ∇û − ∫ (v · ∇σ) ∇u · ∇û − Σₘ (1/zₘ) ∫ over Eₘ of (surface div v)(Uₘ − u)(Ûₘ − û).
/// The middle term is there only where the conductivity stays in place. All three are linear in the nodes' velocities,
/// so they are gathered as forces on the nodes, and one matrix product serves all parameters.
/// </summary>
[Plugin("morph", "The exact derivative of the discrete model as its mesh moves. It holds at any contact, and for the body's shape too.")]
public sealed class Morph : IDerivative
{
    public bool FollowsShape => true;

    public bool AllowsComplex => true;

    public Matrix Differentiate(Fields fields, IMotion motion)
    {
        var mesh = fields.Mesh;
        var velocities = motion.NodeVelocities();
        var (gradients, ofPhase) = (motion.ConductivityGradients, motion.PhaseGradients);
        int pairs = fields.DerivativeColumns;
        var parts = new Dictionary<int, Matrix>();
        Cores.Split(mesh.Cells.Count, 256, (first, end) =>
        {
            var forces = new NodeForces(mesh, velocities, pairs);
            var (integrals, stress) = (new CellIntegrals(fields), new Stress(mesh.Dimension, pairs));
            for (int cell = first; cell < end; cell++)
            {
                AddCell(forces, integrals, stress, fields, cell, gradients?[cell] ?? default);
                if (ofPhase is not null)
                    AddPhase(forces, stress, mesh, cell, fields.Conductivity[cell] * ofPhase[cell]);
            }
            for (int m = 0; m < mesh.Electrodes.Count && first == 0; m++)
                AddElectrode(forces, fields, m);
            forces.Settle();
            lock (parts)
                parts[first] = forces.Work;
        });
        // A fixed order keeps the rounding the same from run to run.
        foreach (int first in parts.Keys.Order().Skip(1))
            Vectors.AddTo(parts[0].Values, 1, parts[first].Values);
        return parts[0];
    }

    // With v = λ e for a corner's λ and a direction e, div v = e · ∇λ and Dv = e ⊗ ∇λ.
    private static void AddCell(NodeForces forces, CellIntegrals integrals, Stress stress, Fields fields, int cell, Point gradient)
    {
        integrals.MoveTo(cell);
        stress.Read(integrals);
        var corners = fields.Mesh.Cells[cell];
        for (int c = 0; c < corners.Length; c++)
        {
            var slope = fields.Conductivity[cell] * integrals.Barycentric[c];
            for (int a = 0; a < fields.Mesh.Dimension; a++)
                stress.AddTo(forces.On(corners[c], a), a, slope, -slope[a] - gradient[a] / corners.Length);
        }
    }

    // The gradient of a complex σ is exp(iφ) (∇|σ| + i |σ| ∇φ), and this is its second part.
    private static void AddPhase(NodeForces forces, Stress stress, Mesh mesh, int cell, Point gradient)
    {
        foreach (int corner in mesh.Cells[cell])
            for (int a = 0; a < mesh.Dimension; a++)
                Vectors.AddTimesI(forces.On(corner, a), -gradient[a] / mesh.Cells.Width, stress.HalfTrace);
    }

    private static void AddElectrode(NodeForces forces, Fields fields, int electrode)
    {
        var faces = fields.Mesh.Electrodes[electrode];
        var integrals = new ContactIntegrals(fields, electrode);
        Span<Point> slopes = stackalloc Point[faces.Width];
        for (int face = 0; face < faces.Count; face++)
        {
            Simplex.Gradients(fields.Mesh.Nodes, faces[face], slopes);
            var product = integrals.OverFace(face);
            for (int c = 0; c < faces.Width; c++)
                for (int a = 0; a < fields.Mesh.Dimension; a++)
                    Vectors.AddTo(forces.On(faces[face][c], a), -slopes[c][a] / fields.Contacts[electrode], product);
        }
    }
}
