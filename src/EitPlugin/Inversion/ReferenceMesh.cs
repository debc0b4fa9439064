namespace EitPlugin.Inversion;

/// <summary>The fixed mesh whose nodes carry the conductivity, from where it is carried to each mesh that is solved on.</summary>
/// <param name="regions">The mesh.</param>
/// <param name="known">The conductivity of each cell that is in a known region, and NaN for the others.</param>
internal sealed class ReferenceMesh(RegionMesh regions, double[] known)
{
    private readonly Interpolator interpolator = new(regions.Mesh);

    /// <summary>NaN spreads to every node that touches an unknown cell, so these are the nodes wholly in known regions.</summary>
    private readonly double[] knownAtNodes = regions.Mesh.AtNodes(known);
    private Sampling? last;

    public Mesh Mesh => regions.Mesh;

    /// <summary>Where the centres of another mesh's cells lie in this one.</summary>
    public Sampling Sample(Mesh mesh)
    {
        if (ReferenceEquals(last?.Mesh, mesh))
            return last;
        var centres = mesh.Centres();
        int[] cells = interpolator.Locate(centres, ReferenceEquals(last?.Mesh.Cells, mesh.Cells) ? last.Cells : null);
        return last = new Sampling(mesh, cells, interpolator.Weights(centres, cells));
    }

    /// <summary>The gradient of nodal values at the centre of each sampled cell.</summary>
    public Point[] Gradients(Sampling sampling, double[] values) => Array.ConvertAll(sampling.Cells, cell => interpolator.Gradient(cell, values));

    public bool IsKnown(int node) => !double.IsNaN(knownAtNodes[node]);

    /// <summary>σ at the nodes, with the known regions filled in.</summary>
    public double[] Image(double[] field, Scale scale)
    {
        var image = new double[field.Length];
        for (int node = 0; node < image.Length; node++)
            image[node] = IsKnown(node) ? knownAtNodes[node] : scale.Value(field[node]);
        return image;
    }
}

/// <param name="Mesh">The mesh that is solved on.</param>
/// <param name="Cells">For each of its cells, the reference cell that holds its centre.</param>
/// <param name="Weights">Its cells × the reference nodes.</param>
internal sealed record Sampling(Mesh Mesh, int[] Cells, SparseMatrix Weights);
