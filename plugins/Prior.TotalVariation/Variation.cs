namespace EitPlugin.Plugins;

/// <summary>
/// The penalty ∫ |∇c| + sparsity |c| of the contrast c = s tanh(u / s), for the field u and lengths in body radii. With s = 2, c is twice
/// (σ − σ₀) / (σ + σ₀), which is what the readings see of an inclusion. So metal and plastic may take the extreme values that they have,
/// and the data then decide their size.
/// </summary>
internal sealed class Variation
{
    /// <summary>The contrast below which the pull toward the background is quadratic.</summary>
    private const double Rounding = 0.02;

    /// <summary>The weight of a further ½ ∫ u², which keeps the field finite where the contrast is saturated.</summary>
    private const double Tether = 0.01;

    private readonly TotalVariation options;
    private readonly Elements cells;
    private readonly AssemblyPattern pattern;
    private readonly double[] sizes;

    /// <summary>For each cell, the gradient of each corner's hat function.</summary>
    private readonly Point[] slopes;

    public Variation(PriorContext context, TotalVariation options)
    {
        var nodes = Array.ConvertAll(context.Mesh.Nodes, node => node / context.Radius);
        (this.options, cells) = (options, context.Mesh.Cells);
        pattern = new AssemblyPattern(nodes.Length, cells);
        (sizes, slopes, Shares) = (new double[cells.Count], new Point[cells.Indices.Length], new double[nodes.Length]);
        for (int cell = 0; cell < cells.Count; cell++)
        {
            sizes[cell] = Simplex.Gradients(nodes, cells[cell], slopes.AsSpan(cell * cells.Width, cells.Width));
            foreach (int node in cells[cell])
                Shares[node] += sizes[cell] / cells.Width;
        }
    }

    /// <summary>The area or volume that belongs to each node.</summary>
    public double[] Shares { get; }

    /// <summary>The Hessian is that of lagged diffusivity: the parabola that touches each modulus from above.</summary>
    public Penalty Of(double[] field, double weight)
    {
        double s = options.Saturation;
        double[] contrast = Array.ConvertAll(field, u => s * Math.Tanh(u / s)), chain = Array.ConvertAll(contrast, c => 1 - c * c / (s * s));
        var (value, hessian) = Edges(contrast);
        for (int node = 0; node < field.Length; node++)
        {
            double modulus = double.Hypot(contrast[node], Rounding), pull = options.Sparsity * Shares[node];
            value += pull * (modulus - Rounding) + Tether * Shares[node] * field[node] * field[node] / 2;
            Diagonal(hessian, node) += pull / modulus;
        }

        // So far the derivatives are in the contrast. The curvature of tanh enters by its size, which keeps the Hessian positive.
        double[] gradient = hessian.Times(contrast);
        for (int node = 0; node < field.Length; node++)
        {
            for (int k = hessian.RowStarts[node]; k < hessian.RowStarts[node + 1]; k++)
                hessian.Values[k] *= chain[node] * chain[hessian.Indices[k]];
            gradient[node] *= chain[node];
            Diagonal(hessian, node) += Math.Abs(2 * gradient[node] * contrast[node]) / (s * s) + Tether * Shares[node];
            gradient[node] += Tether * Shares[node] * field[node];
        }
        Vectors.Scale(gradient, weight);
        Vectors.Scale(hessian.Values, weight);
        return new Penalty(weight * value, gradient, hessian);
    }

    private static ref double Diagonal(SparseMatrix matrix, int row) => ref matrix.Values[Array.IndexOf(matrix.Indices, row, matrix.RowStarts[row])];

    /// <summary>∫ |∇c|, and the stiffness matrix of the diffusivity 1 / |∇c|, whose product with c is its gradient.</summary>
    private (double Value, SparseMatrix Stiffness) Edges(double[] contrast)
    {
        var (value, stiffness, width) = (0.0, pattern.NewMatrix(), cells.Width);
        Span<double> entries = stackalloc double[width * width];
        for (int cell = 0; cell < cells.Count; cell++)
        {
            var hats = slopes.AsSpan(cell * width, width);
            Point slope = default;
            for (int i = 0; i < width; i++)
                slope += contrast[cells[cell][i]] * hats[i];
            double modulus = Math.Sqrt(slope.Dot(slope) + options.Smoothing * options.Smoothing), diffusivity = sizes[cell] / modulus;
            value += sizes[cell] * (modulus - options.Smoothing);
            for (int i = 0; i < width; i++)
                for (int j = 0; j < width; j++)
                    entries[i * width + j] = diffusivity * hats[i].Dot(hats[j]);
            pattern.Add(stiffness, 0, cell, entries);
        }
        return (value, stiffness);
    }
}
