namespace EitPlugin;

/// <summary>The table [mesh]. Sizes that are left out follow from the body, the electrodes and the order of the elements.</summary>
public sealed record MeshSettings
{
    /// <summary>The relative error of the voltages that the mesh is refined to meet.</summary>
    [Option(Above = 0, AtMost = 0.5)]
    public double? Tolerance { get; init; }

    /// <summary>The size of the largest cells, in body radii.</summary>
    [Option(Above = 0, AtMost = 1)]
    public double? Size { get; init; }

    /// <summary>The size of the cells at an electrode's edge, in widths of that electrode.</summary>
    [Option(Above = 0, AtMost = 0.5)]
    public double? EdgeSize { get; init; }

    /// <summary>How fast cells grow: size gained over distance from the edge.</summary>
    [Option(Above = 0, AtMost = 1)]
    public double? Growth { get; init; }

    /// <summary>The size of the cells of the reference mesh, which carries the image, in body radii.</summary>
    [Option(Above = 0, AtMost = 1)]
    public double? ImageSize { get; init; }

    /// <summary>When Gmsh makes the mesh anew as the electrodes move.</summary>
    [Option]
    public Remesh Remesh { get; init; }

    /// <summary>The seconds that Gmsh may spend reading the script. It has ten times as long for each mesh.</summary>
    [Option(Above = 0, AtMost = 86400)]
    public double TimeLimit { get; init; } = 30;
}

/// <summary>When a mesh is made anew.</summary>
public enum Remesh
{
    /// <summary>Once morphing would spoil its cells.</summary>
    WhenNeeded,

    /// <summary>After every iteration.</summary>
    Always,
}
