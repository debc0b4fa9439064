namespace EitPlugin.Plugins;

/// <summary>
/// The Gaussian field u with τ (κ² − Δ) u = white noise, whose covariance is Matérn's with smoothness ν = 2 − d/2. In linear elements
/// with the lumped mass C and the matrix A of κ² − Δ, its precision τ² A C⁻¹ A is sparse, so it serves on meshes of any size.
/// </summary>
[Plugin("matern", "A Gaussian field with fine detail, as a sparse precision matrix.")]
public sealed class Matern : IPrior
{
    [Option("The variance of the field at each point.", Above = 0)]
    public double Variance { get; init; } = 0.5;

    [Option("The correlation length, in body radii. The correlation falls to 0.14 at twice this distance.", Above = 0, AtMost = 10)]
    public double Length { get; init; } = 0.3;

    public double? CellSize(int dimension) => dimension == 2 ? Math.Min(0.05, Length / 3) : Math.Min(0.15, Length / 2);

    public IPriorModel Build(PriorContext context)
    {
        bool flat = context.Mesh.Dimension == 2;
        double kappa = (flat ? Math.Sqrt(2) : 1) / (Length * context.Radius);
        double tauSquared = 1 / (Variance * (flat ? 4 * Math.PI * kappa * kappa : 8 * Math.PI * kappa));
        // With no flux through the boundary the variance would double there. This ∂u/∂n = −β u keeps it as it is inside.
        var (a, mass) = Operator(context.Mesh, kappa, beta: (flat ? 0.7 : 1) * kappa);

        var precision = new SparseRows(a.Columns);
        for (int i = 0; i < a.Rows; i++)
        {
            for (int k = a.RowStarts[i]; k < a.RowStarts[i + 1]; k++)
                for (int via = a.Indices[k], l = a.RowStarts[via]; l < a.RowStarts[via + 1]; l++)
                    precision.Add(a.Indices[l], a.Values[k] * a.Values[l] * tauSquared / mass[via]);
            precision.EndRow();
        }
        return new Model(precision.ToMatrix());
    }

    private static (SparseMatrix A, double[] Mass) Operator(Mesh mesh, double kappa, double beta)
    {
        var pattern = new AssemblyPattern(mesh.Nodes.Length, mesh.Cells);
        var a = pattern.NewMatrix();
        var mass = new double[a.Rows];
        // ∫ ∇λ over the body is ∮ λ n, so it is zero at an inner node, and its length is a boundary node's share of the boundary.
        var outward = new Point[a.Rows];
        int width = mesh.Cells.Width;
        Span<Point> gradients = stackalloc Point[width];
        Span<double> stiffness = stackalloc double[width * width];
        for (int cell = 0; cell < mesh.Cells.Count; cell++)
        {
            var corners = mesh.Cells[cell];
            double size = Simplex.Gradients(mesh.Nodes, corners, gradients);
            for (int i = 0; i < width; i++)
            {
                mass[corners[i]] += size / width;
                outward[corners[i]] += size * gradients[i];
                for (int j = 0; j < width; j++)
                    stiffness[i * width + j] = size * gradients[i].Dot(gradients[j]);
            }
            pattern.Add(a, 0, cell, stiffness);
        }
        for (int i = 0; i < a.Rows; i++)
            a.Values[Array.IndexOf(a.Indices, i, a.RowStarts[i])] += kappa * kappa * mass[i] + beta * outward[i].Length;
        return (a, mass);
    }

    private sealed class Model(SparseMatrix precision) : IPriorModel
    {
        public Matrix? Basis => null;

        public bool IsGaussian => true;

        public Penalty Penalise(double[] coefficients)
        {
            double[] gradient = precision.Times(coefficients);
            return new Penalty(Vectors.Dot(coefficients, gradient) / 2, gradient, precision);
        }
    }
}
