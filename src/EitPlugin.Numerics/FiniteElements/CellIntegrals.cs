using System.Numerics;
using System.Runtime.CompilerServices;

namespace EitPlugin.Numerics;

/// <summary>
/// Integrals over one cell of products of the fields' gradients, for all <see cref="ElectrodePairs"/> (u, û) at once.
/// Each thread needs its own, and each result lasts until the next call. In a complex body each is multiplied by exp(iφ) of its cell,
/// so that the modulus takes the place of σ in every formula.
/// </summary>
public sealed class CellIntegrals
{
    private readonly Fields fields;
    private readonly LagrangeElement element;
    private readonly int m, dimension, axisLength;
    private readonly Point[] barycentric, shape;

    // ∂u/∂x at each quadrature point, then ∂u/∂y, and so on, each times the root of its weight.
    private readonly double[] gradients;
    private readonly double[] left, right;
    private readonly FieldProducts products;
    private double phase;

    /// <summary>Prepares for the cells of <paramref name="fields"/>.</summary>
    public CellIntegrals(Fields fields)
    {
        this.fields = fields;
        (m, dimension) = (fields.Potentials.Columns, fields.Mesh.Dimension);
        element = new LagrangeElement(dimension, fields.Order);
        axisLength = element.Points * m;
        (barycentric, shape) = (new Point[dimension + 1], new Point[element.Size]);
        gradients = new double[dimension * axisLength];
        (left, right) = (new double[2 * axisLength], new double[2 * axisLength]);
        products = new FieldProducts(fields);
    }

    /// <summary>∇λ of the corners of the current cell.</summary>
    public ReadOnlySpan<Point> Barycentric => barycentric;

    /// <summary>Makes <paramref name="cell"/> the current one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MoveTo(int cell)
    {
        var mesh = fields.Mesh;
        phase = fields.Angles?.Cells[cell] ?? 0;
        double root = Math.Sqrt(Simplex.Gradients(mesh.Nodes, mesh.Cells[cell], barycentric) * mesh.Thickness / element.Points);
        var unknowns = fields.CellUnknowns[cell];
        double[] potentials = fields.Potentials.Values;
        // Differences from the first unknown are exactly 0 in metal, where σ would magnify any rounding.
        int width = Vector<double>.Count, first = unknowns[0] * m;
        for (int q = 0; q < element.Points; q++)
        {
            element.Gradients(q, barycentric, shape);
            int column = 0;
            for (; column + width <= m; column += width)
            {
                Vector<double> x = default, y = default, z = default, level = new(potentials, first + column);
                for (int i = 1; i < unknowns.Length; i++)
                {
                    var u = new Vector<double>(potentials, unknowns[i] * m + column) - level;
                    (x, y, z) = (x + shape[i].X * u, y + shape[i].Y * u, z + shape[i].Z * u);
                }
                (root * x).CopyTo(gradients, q * m + column);
                (root * y).CopyTo(gradients, axisLength + q * m + column);
                if (dimension == 3)
                    (root * z).CopyTo(gradients, 2 * axisLength + q * m + column);
            }
            for (; column < m; column++)
            {
                Point gradient = default;
                for (int i = 1; i < unknowns.Length; i++)
                    gradient += (potentials[unknowns[i] * m + column] - potentials[first + column]) * shape[i];
                for (int axis = 0; axis < dimension; axis++)
                    gradients[axis * axisLength + q * m + column] = root * gradient[axis];
            }
        }
    }

    /// <summary>∫ ∇u · ∇û.</summary>
    public ReadOnlySpan<double> GradientProduct() => products.Of(gradients, gradients, dimension * element.Points, phase);

    /// <summary>∫ ∂ₐu ∂_b û + ∂_b u ∂ₐû, for two axes a and b.</summary>
    public ReadOnlySpan<double> SymmetricProduct(int a, int b)
    {
        ReadOnlySpan<double> first = gradients.AsSpan(a * axisLength, axisLength), second = gradients.AsSpan(b * axisLength, axisLength);
        first.CopyTo(left);
        second.CopyTo(left.AsSpan(axisLength));
        second.CopyTo(right);
        first.CopyTo(right.AsSpan(axisLength));
        return products.Of(left, right, 2 * element.Points, phase);
    }
}
