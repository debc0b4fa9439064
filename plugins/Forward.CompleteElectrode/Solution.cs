namespace EitPlugin.Plugins;

/// <summary>The fields of the basis currents. Every derivative of R is an integral of their products, with no further solve.</summary>
internal sealed class Solution(Fields fields) : IForwardSolution
{
    /// <summary>The numbers in a block of rows, 64 MB. Cells that feed two blocks are visited twice, so it should not be small.</summary>
    private const int BlockSize = 8 << 20;

    public Fields Fields => fields;

    private int Pairs => fields.DerivativeColumns;

    public Matrix ConductivityDerivative(SparseMatrix directions)
    {
        var derivative = new Matrix(directions.Columns, Pairs);
        new ConductivityRows(fields, directions).Write(firstRow: 0, derivative.Rows, derivative.Slice);
        return derivative;
    }

    public IReadOnlyList<Matrix> ConductivityDerivatives(SparseMatrix directions, IReadOnlyList<Matrix> bases)
    {
        Matrix[] derivatives = [.. bases.Select(basis => new Matrix(basis.Columns, Pairs))];
        var rows = new ConductivityRows(fields, directions);
        using var block = new Borrowed(Math.Min(directions.Columns, BlockSize / Pairs), Pairs);
        for (int first = 0; first < directions.Columns; first += block.Rows)
        {
            int count = Math.Min(block.Rows, directions.Columns - first);
            rows.Write(first, count, block.Slice);
            foreach (var (basis, derivative) in bases.Zip(derivatives))
                Products.AddTransposedProduct(derivative.Values, basis.Slice(first, count), block.Slice(0, count), count);
        }
        return derivatives;
    }

    /// <summary>∂R/∂zₘ = (1/zₘ²) ∫ over Eₘ of (Uₘ − u)(Ûₘ − û).</summary>
    public Matrix ContactDerivative()
    {
        var derivative = new Matrix(fields.Contacts.Length, Pairs);
        for (int m = 0; m < derivative.Rows; m++)
        {
            var integrals = new ContactIntegrals(fields, m);
            for (int face = 0; face < fields.Mesh.Electrodes[m].Count; face++)
                Vectors.AddTo(derivative.Row(m), 1 / (fields.Contacts[m] * fields.Contacts[m]), integrals.OverFace(face));
        }
        return derivative;
    }
}
