namespace EitPlugin.Numerics;

/// <summary>
/// The diagonal of the inverse of a sparse, symmetric, positive definite matrix. Sorted into layers by their distance from one end, the
/// unknowns make it block tridiagonal, with the blocks Aₖ and the couplings Bₖ to the layer before. One sweep forms the Schur complements
/// Sₖ = Aₖ − Bₖ Sₖ₋₁⁻¹ Bₖᵀ, and one back the inverse's blocks Gₖ = Sₖ⁻¹ + Sₖ⁻¹ Bₖ₊₁ᵀ Gₖ₊₁ Bₖ₊₁ Sₖ⁻¹.
/// </summary>
internal static class SelectedInverse
{
    /// <summary>The dense blocks may hold this many numbers together: 400 MB.</summary>
    private const double MostEntries = 5e7;

    /// <summary>Null when the layers are too wide.</summary>
    public static double[]? Diagonal(SparseMatrix matrix)
    {
        var diagonal = new double[matrix.Rows];
        int[] seen = new int[matrix.Rows];
        for (int seed = 0; seed < matrix.Rows; seed++)
        {
            if (seen[seed] > 0)
                continue;
            // Starting again from the farthest unknown gives more and thinner layers.
            var layers = Layers(matrix, Layers(matrix, seed, seen, 1)[^1][0], seen, 2);
            if (layers.Sum(layer => (double)layer.Length * layer.Length) > MostEntries)
                return null;
            Sweep(matrix, layers, diagonal);
        }
        return diagonal;
    }

    private static void Sweep(SparseMatrix matrix, List<int[]> layers, double[] diagonal)
    {
        var inverses = new Matrix[layers.Count];
        for (int k = 0; k < layers.Count; k++)
        {
            var identity = Matrix.Of(layers[k].Length, layers[k].Length, (i, j) => i == j ? 1 : 0);
            var schur = Times(matrix, layers[k], layers[k], identity);
            if (k > 0)
                Vectors.AddTo(schur.Values, -1, Sandwich(matrix, layers[k], layers[k - 1], inverses[k - 1]).Values);
            inverses[k] = new DenseCholesky(schur).Solve(identity);
        }
        for (int k = layers.Count - 1; k >= 0; k--)
        {
            var block = inverses[k];
            if (k + 1 < layers.Count)
                Vectors.AddTo(block.Values, 1, block.Times(Sandwich(matrix, layers[k], layers[k + 1], inverses[k + 1])).Times(block).Values);
            for (int i = 0; i < block.Rows; i++)
                diagonal[layers[k][i]] = block[i, i];
        }
    }

    /// <summary>B X Bᵀ, for the block B with these rows and columns, and a symmetric X.</summary>
    private static Matrix Sandwich(SparseMatrix matrix, int[] rows, int[] columns, Matrix x) =>
        Times(matrix, rows, columns, Times(matrix, rows, columns, x).Transposed());

    private static Matrix Times(SparseMatrix matrix, int[] rows, int[] columns, Matrix x)
    {
        var product = new Matrix(rows.Length, x.Columns);
        for (int i = 0; i < rows.Length; i++)
            for (int k = matrix.RowStarts[rows[i]]; k < matrix.RowStarts[rows[i] + 1]; k++)
                if (Array.BinarySearch(columns, matrix.Indices[k]) is >= 0 and var j)
                    Vectors.AddTo(product.Row(i), matrix.Values[k], x.Row(j));
        return product;
    }

    /// <summary>The unknowns that can be reached from one, by distance and each layer sorted. They are marked as seen.</summary>
    private static List<int[]> Layers(SparseMatrix matrix, int start, int[] seen, int mark)
    {
        List<int[]> layers = [];
        seen[start] = mark;
        for (List<int> next = [start]; next.Count > 0;)
        {
            next.Sort();
            layers.Add([.. next]);
            next.Clear();
            foreach (int i in layers[^1])
                foreach (int j in matrix.Indices.AsSpan(matrix.RowStarts[i]..matrix.RowStarts[i + 1]))
                    if (seen[j] != mark)
                    {
                        seen[j] = mark;
                        next.Add(j);
                    }
        }
        return layers;
    }
}
