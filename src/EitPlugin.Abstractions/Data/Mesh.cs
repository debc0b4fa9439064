namespace EitPlugin.Abstractions;

/// <summary>Points, segments, triangles or tetrahedra, each a short list of indices.</summary>
/// <param name="Width">The number of indices in each element.</param>
/// <param name="Indices">The elements' indices, one element after another.</param>
public sealed record Elements(int Width, int[] Indices)
{
    /// <summary>The number of elements.</summary>
    public int Count => Indices.Length / Width;

    /// <summary>The indices of one element.</summary>
    public ReadOnlySpan<int> this[int element] => Indices.AsSpan(element * Width, Width);
}

/// <summary>A body in triangles or tetrahedra, with its electrodes. Lengths are in metres.</summary>
public sealed record Mesh
{
    /// <summary>The corners of the cells.</summary>
    public required Point[] Nodes { get; init; }

    /// <summary>Positively oriented triangles or tetrahedra.</summary>
    public required Elements Cells { get; init; }

    /// <summary>For each electrode, the faces of cells that it covers, or the single node of a point electrode.</summary>
    public IReadOnlyList<Elements> Electrodes { get; init; } = [];

    /// <summary>The thickness of a flat body, which multiplies every area and length; 1 in 3D.</summary>
    public double Thickness { get; init; } = 1;

    /// <summary>2 or 3.</summary>
    public int Dimension => Cells.Width - 1;
}
