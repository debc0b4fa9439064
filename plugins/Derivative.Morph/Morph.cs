namespace EitPlugin.Plugins;

/// <summary>
/// The exact derivative of the discrete model as its nodes move with a velocity v:
/// ∂R[v] = −∫ σ ∇u · [(div v) I − Dv − Dvᵀ] ∇û − ∫ (v · ∇σ) ∇u · ∇û − Σₘ (1/zₘ) ∫ over Eₘ of (surface div v)(Uₘ − u)(Ûₘ − û).
/// The middle term is there only where the conductivity stays in place. The first two are gathered as forces on the nodes,
/// and their products with the velocities serve all parameters at once.
/// </summary>
[Plugin("morph", "The exact derivative of the discrete model as its mesh moves. It holds at any contact, and for the body's shape too.")]
public sealed class Morph : IDerivative
{
    public bool FollowsShape => true;

    public bool AllowsComplex => true;

    public Matrix Differentiate(Fields fields, IMotion motion)
    {
        var velocities = new Velocities(motion.NodeVelocitiesInParts());
        var derivative = Work.Of(new NodeForces(fields, motion, new PatchIntegrals(fields)), velocities);
        for (int m = 0; m < fields.Mesh.Electrodes.Count; m++)
            AddElectrode(derivative, fields, velocities, m);
        return derivative;
    }

    /// <summary>Few parameters stretch any one electrode.</summary>
    private static void AddElectrode(Matrix derivative, Fields fields, Velocities velocities, int electrode)
    {
        var (faces, dimension) = (fields.Mesh.Electrodes[electrode], fields.Mesh.Dimension);
        var integrals = new ContactIntegrals(fields, electrode);
        var (slopes, divergences) = (new Point[faces.Width], new double[velocities.Columns]);
        for (int face = 0; face < faces.Count; face++)
        {
            Simplex.Gradients(fields.Mesh.Nodes, faces[face], slopes);
            Array.Clear(divergences);
            for (int c = 0; c < faces.Width; c++)
                for (int a = 0; a < dimension; a++)
                    Vectors.AddTo(divergences, slopes[c][a], velocities.Slice(faces[face][c] * dimension + a, 1));
            var product = integrals.OverFace(face);
            for (int p = 0; p < divergences.Length; p++)
                if (divergences[p] != 0)
                    Vectors.AddTo(derivative.Row(p), -divergences[p] / fields.Contacts[electrode], product);
        }
    }
}
