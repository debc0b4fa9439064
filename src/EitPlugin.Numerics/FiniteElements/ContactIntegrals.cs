namespace EitPlugin.Numerics;

/// <summary>
/// Integrals over parts of one electrode of (U − u)(Û − û), the product of the drops across its contact, for all <see cref="ElectrodePairs"/> at once.
/// Each result lasts until the next call. In a complex body each is divided by exp(iθ) of the contact, so that the modulus
/// takes the place of z.
/// </summary>
public sealed class ContactIntegrals
{
    private readonly Fields fields;
    private readonly int electrode, m;
    private readonly Matrix mass;
    private readonly double[] drops, weighted;
    private readonly FieldProducts products;

    /// <summary>Prepares for one electrode, counted from 0.</summary>
    public ContactIntegrals(Fields fields, int electrode)
    {
        (this.fields, this.electrode, m) = (fields, electrode, fields.Potentials.Columns);
        mass = new LagrangeElement(fields.Mesh.Electrodes[electrode].Width - 1, fields.Order).Mass();
        (drops, weighted) = (new double[mass.Rows * m], new double[mass.Rows * m]);
        products = new FieldProducts(fields);
    }

    /// <summary>The area of an electrode's face in m², given its corners. A point counts as 1, so that its contact is in ohms.</summary>
    public static double Area(Mesh mesh, ReadOnlySpan<int> face) => face.Length == 1 ? 1 : Simplex.Measure(mesh.Nodes, face) * mesh.Thickness;

    /// <summary>The integral over one face of the electrode.</summary>
    public ReadOnlySpan<double> OverFace(int face) =>
        Integrate(fields.ElectrodeUnknowns[electrode][face], mass, Area(fields.Mesh, fields.Mesh.Electrodes[electrode][face]));

    /// <summary>Σᵢⱼ <paramref name="factor"/> <paramref name="weights"/>[i, j] (U − uᵢ)(Û − ûⱼ), over some of one face's unknowns.</summary>
    public ReadOnlySpan<double> Integrate(ReadOnlySpan<int> unknowns, Matrix weights, double factor)
    {
        for (int i = 0; i < unknowns.Length; i++)
        {
            fields.Resistance.Row(electrode).CopyTo(drops.AsSpan(i * m));
            Vectors.AddTo(drops.AsSpan(i * m, m), -1, fields.Potentials.Row(unknowns[i]));
        }
        Array.Clear(weighted);
        for (int i = 0; i < unknowns.Length; i++)
            for (int j = 0; j < unknowns.Length; j++)
                Vectors.AddTo(weighted.AsSpan(i * m, m), factor * weights[i, j], drops.AsSpan(j * m, m));
        return products.Of(weighted, drops, unknowns.Length, -fields.Angles?.Contacts[electrode] ?? 0);
    }
}
