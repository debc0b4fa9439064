namespace EitPlugin.Plugins;

/// <summary>
/// ∂R[a] = −Σₘ (1/zₘ) ∫ over ∂Eₘ of (a · ν)(Uₘ − u)(Ûₘ − û), where a is the velocity of the electrode's edge and ν its outward normal
/// within the boundary. In 2D the edge is two points. The mesh must resolve the length σz there, so low contacts need fine edges.
/// </summary>
[Plugin("sampling", "The derivative in the electrodes' positions and sizes, sampled along their edges.")]
public sealed class Sampling : IDerivative
{
    public bool AllowsComplex => true;

    public Matrix Differentiate(Fields fields, IMotion motion)
    {
        var mesh = fields.Mesh;
        var derivative = new Matrix(motion.Count, fields.DerivativeColumns);
        var mass = new LagrangeElement(mesh.Dimension - 2, fields.Order).Mass();
        for (int m = 0; m < mesh.Electrodes.Count; m++)
        {
            if (mesh.Electrodes[m] is { Width: 1, Indices: [var point, ..] } && Moves(motion, point))
                throw new InputException($"electrode {m + 1} is a point, which has no edge to sample. Use \"morph\", or keep it fixed.");
            var integrals = new ContactIntegrals(fields, m);
            foreach (var piece in EdgePiece.Of(fields, m))
            {
                double length = Simplex.Measure(mesh.Nodes, piece.Corners) * mesh.Thickness;
                var product = integrals.Integrate(piece.Unknowns, mass, -length / fields.Contacts[m]);
                for (int p = 0; p < motion.Count; p++)
                {
                    double speed = 0;
                    foreach (int corner in piece.Corners)
                        speed += motion.EdgeVelocity(p, corner).Dot(piece.Normal) / piece.Corners.Length;
                    if (speed != 0)
                        Vectors.AddTo(derivative.Row(p), speed, product);
                }
            }
        }
        return derivative;
    }

    private static bool Moves(IMotion motion, int node) => Enumerable.Range(0, motion.Count).Any(p => motion.EdgeVelocity(p, node) != default);
}
