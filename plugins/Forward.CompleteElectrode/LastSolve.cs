namespace EitPlugin.Plugins;

/// <summary>
/// Since u(cσ, z / c) = u(σ, z) / c, a body that is a multiple of the last one needs no solve. A fit begins with several such.
/// </summary>
internal sealed class LastSolve(Fields fields)
{
    private const double Rounding = 1e-13;

    // The caller may use its arrays again.
    private readonly Point[] nodes = [.. fields.Mesh.Nodes];
    private readonly double[] lastConductivity = [.. fields.Conductivity], lastContacts = [.. fields.Contacts];

    /// <summary>The fields of a real body; null if it is no such multiple.</summary>
    public Fields? For(Mesh mesh, double[] conductivity, double[] contacts)
    {
        double factor = lastConductivity[0] / conductivity[0];
        bool isMultiple = fields.Angles is null
            && mesh.Thickness == fields.Mesh.Thickness
            && IsMultiple(contacts, factor, lastContacts)
            && IsMultiple(lastConductivity, factor, conductivity)
            && mesh.Nodes.AsSpan().SequenceEqual(nodes);
        return !isMultiple ? null : fields with
        {
            Mesh = mesh,
            Conductivity = conductivity,
            Contacts = contacts,
            Potentials = Times(factor, fields.Potentials),
            Resistance = Times(factor, fields.Resistance),
        };
    }

    private static bool IsMultiple(double[] values, double factor, double[] others)
    {
        for (int k = 0; k < values.Length; k++)
            if (!(Math.Abs(values[k] - factor * others[k]) <= Rounding * values[k]))
                return false;
        return true;
    }

    private static Matrix Times(double factor, Matrix matrix)
    {
        var product = new Matrix(matrix.Rows, matrix.Columns);
        Vectors.AddTo(product.Values, factor, matrix.Values);
        return product;
    }
}
