using System.Numerics;
using System.Runtime.CompilerServices;

namespace EitPlugin.Plugins;

/// <summary>∂R/∂x of the nodes, through the cells around each. Row d i + a is axis a of node i.</summary>
internal sealed class NodeForces(Fields fields, IMotion motion, PatchIntegrals integrals)
{
    private static readonly Point[] Axes = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];

    private readonly Point[]? gradients = motion.ConductivityGradients, ofPhase = motion.PhaseGradients;

    public int Dimension => fields.Mesh.Dimension;

    public int Pairs => fields.DerivativeColumns;

    /// <summary>Each thread needs its own.</summary>
    public NodeForces Another() => new(fields, motion, integrals.Another());

    /// <summary>Fills in the rows of as many nodes as there is room for, from the first on.</summary>
    public void Write(int first, Span<double> rows)
    {
        for (int node = first, pairs = Pairs; !rows.IsEmpty; node++)
        {
            integrals.MoveTo(node);
            for (int axis = 0; axis < Dimension; axis++, rows = rows[pairs..])
            {
                AddCells(axis);
                integrals.TakeSum(rows[..pairs]);
            }
        }
    }

    // With v = λ e for the node's λ and a direction e, div v = e · ∇λ and Dv = e ⊗ ∇λ. The mean of λ is 1 / corners.
    // The gradient of a complex σ is exp(iφ) (∇|σ| + i |σ| ∇φ).
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCells(int axis)
    {
        var cells = integrals.Cells;
        double mean = 1.0 / (Dimension + 1);
        for (int k = 0; k < cells.Length; k++)
        {
            var (cell, slope) = cells[k];
            double sigma = fields.Conductivity[cell];
            var sliding = new Complex(gradients?[cell][axis] ?? 0, sigma * ofPhase?[cell][axis] ?? 0);
            integrals.Add(k, Axes[axis], sigma * slope, -sigma * slope[axis] - mean * sliding);
        }
    }
}
