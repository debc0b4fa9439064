namespace EitPlugin.Plugins;

/// <summary>The fields of the basis currents. Every derivative of R is an integral of their products, with no further solve.</summary>
internal sealed class Solution(Fields fields) : IForwardSolution
{
    public Fields Fields => fields;

    private int Pairs => fields.DerivativeColumns;

    /// <summary>∂R/∂σ[h] = −∫ h ∇u · ∇û.</summary>
    public Matrix ConductivityDerivative(SparseMatrix directions)
    {
        var derivative = new Matrix(directions.Columns, Pairs);
        // Each thread owns a run of rows and visits the cells that feed them, so no two add to the same number.
        Cores.Split(directions.Columns, 64, (first, end) =>
        {
            var integrals = new CellIntegrals(fields);
            for (int cell = 0; cell < directions.Rows; cell++)
            {
                ReadOnlySpan<double> product = [];
                for (int k = directions.RowStarts[cell]; k < directions.RowStarts[cell + 1]; k++)
                {
                    int row = directions.Indices[k];
                    if (row < first || row >= end)
                        continue;
                    if (product.IsEmpty)
                    {
                        integrals.MoveTo(cell);
                        product = integrals.GradientProduct();
                    }
                    Vectors.AddTo(derivative.Row(row), -directions.Values[k], product);
                }
            }
        });
        return derivative;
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
