using EitPlugin.Abstractions;
using EitPlugin.Numerics;

namespace Plugins;

/// <summary>
/// R is the power that the fields dissipate, so moving a node changes it by minus the change in that power at fixed nodal values.
/// This gathers ∂R/∂x for every node, and multiplies by the nodes' velocities. After any change, run eit verify.
/// </summary>
[Plugin("template-derivative", "The derivative of the discrete model in the positions of its nodes.")]
public sealed class TemplateDerivative : IDerivative
{
    public bool FollowsShape => true;

    public Matrix Differentiate(Fields fields, IMotion motion)
    {
        var mesh = fields.Mesh;
        int dimension = mesh.Dimension;
        var forces = new Matrix(mesh.Nodes.Length * dimension, ElectrodePairs.Count(mesh.Electrodes.Count));
        void Push(int node, Point direction, ReadOnlySpan<double> pairs)
        {
            for (int axis = 0; axis < dimension; axis++)
                Vectors.AddTo(forces.Row(node * dimension + axis), direction[axis], pairs);
        }

        var inCell = new CellIntegrals(fields);
        for (int cell = 0; cell < mesh.Cells.Count; cell++)
        {
            inCell.MoveTo(cell);
            double sigma = fields.Conductivity[cell];
            var drift = (motion.ConductivityGradients?[cell] ?? default) / mesh.Cells.Width;
            foreach (var (corner, node) in mesh.Cells[cell].ToArray().Index())
            {
                // The cell swells, its centre drifts through the conductivity, and its gradients turn.
                var slope = inCell.Barycentric[corner];
                Push(node, -(sigma * slope + drift), inCell.GradientProduct());
                for (int a = 0; a < dimension; a++)
                    for (int b = 0; b < dimension; b++)
                        Vectors.AddTo(forces.Row(node * dimension + a), sigma * slope[b], inCell.SymmetricProduct(a, b));
            }
        }

        // The faces under the electrodes stretch.
        foreach (var (m, faces) in mesh.Electrodes.Index())
        {
            var onElectrode = new ContactIntegrals(fields, m);
            var slopes = new Point[faces.Width];
            for (int face = 0; face < faces.Count; face++)
            {
                Simplex.Gradients(mesh.Nodes, faces[face], slopes);
                foreach (var (node, slope) in faces[face].ToArray().Zip(slopes))
                    Push(node, -slope / fields.Contacts[m], onElectrode.OverFace(face));
            }
        }
        return motion.NodeVelocities().TransposedTimes(forces);
    }
}
