namespace EitPlugin;

/// <summary>A mesh as Gmsh has it, from a file or a script: elements of every dimension, with their physical groups.</summary>
/// <param name="Nodes">In the file's or script's own unit.</param>
/// <param name="Blocks">Each element stands in one block only.</param>
/// <param name="Names">The names of those groups that have one. A group's number is unique only within its dimension.</param>
internal sealed record TaggedMesh(Point[] Nodes, IReadOnlyList<ElementBlock> Blocks, IReadOnlyDictionary<(int Dimension, int Group), string> Names);

/// <summary>Simplices of one geometrical entity that belong to the same physical groups.</summary>
/// <param name="Dimension">0 for points, up to 3 for tetrahedra.</param>
/// <param name="Entity">Gmsh's tag of the point, curve, surface or volume.</param>
/// <param name="Groups">The numbers of the physical groups.</param>
/// <param name="Elements">Indices into the mesh's nodes, in any orientation.</param>
internal sealed record ElementBlock(int Dimension, int Entity, int[] Groups, Elements Elements);
