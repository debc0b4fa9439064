using EitPlugin.Abstractions;
using EitPlugin.Numerics;

namespace Plugins;

/// <summary>A prior on x = log(σ / background) at the nodes, with the penalty ½ weight × the mean over the body of x² + length² |∇x|².</summary>
[Plugin("template-prior", "Keeps the conductivity smooth and near its background.")]
public sealed class TemplatePrior : IPrior
{
    // A case file sets these under [prior], as weight and length.
    [Option("The strength of the penalty.", Above = 0)]
    public double Weight { get; init; } = 50;

    [Option("The length over which it smooths, in body radii.", Above = 0)]
    public double Length { get; init; } = 0.3;

    public IPriorModel Build(PriorContext context)
    {
        var mesh = context.Mesh;
        var element = new LagrangeElement(mesh.Dimension, order: 1);
        var assembly = new AssemblyPattern(mesh.Nodes.Length, mesh.Cells);
        var (precision, mass) = (assembly.NewMatrix(), element.Mass());
        var slopes = new Point[mesh.Cells.Width];
        var entries = new double[mass.Values.Length];
        double length = Length * context.Radius, volume = 0;
        for (int cell = 0; cell < mesh.Cells.Count; cell++)
        {
            double size = Simplex.Gradients(mesh.Nodes, mesh.Cells[cell], slopes);
            element.Stiffness(slopes, size * length * length, entries);
            Vectors.AddTo(entries, size, mass.Values);
            assembly.Add(precision, 0, cell, entries);
            volume += size;
        }
        Vectors.Scale(precision.Values, Weight / volume);
        return new Model(precision);
    }

    private sealed class Model(SparseMatrix precision) : IPriorModel
    {
        // No basis: the coefficients are the values at the nodes.
        public Matrix? Basis => null;

        // The penalty is quadratic, so the result gets an uncertainty, and linear solvers work.
        public bool IsGaussian => true;

        public Penalty Penalise(double[] coefficients)
        {
            double[] gradient = precision.Times(coefficients);
            return new Penalty(Vectors.Dot(coefficients, gradient) / 2, gradient, precision);
        }
    }
}
