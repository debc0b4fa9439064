namespace EitPlugin.Geometry;

/// <summary>A format with one mark for each cell lists a cell again for each further group. Left so, it would conduct twice.</summary>
internal static class Repeats
{
    /// <summary>
    /// The mesh with each of its cells once, in all the groups that it was listed for. Without repeats, the very same mesh.
    /// </summary>
    public static TaggedMesh Merged(TaggedMesh mesh, int dimension)
    {
        ElementBlock[] blocks = [.. mesh.Blocks.Where(block => block.Dimension == dimension)];
        if (!MayRepeat(blocks, mesh.Nodes.Length))
            return mesh;
        var cells = blocks.SelectMany(block =>
            block.Elements.Indices.Chunk(dimension + 1), (block, corners) => (Corners: corners, block.Groups))
            .GroupBy(cell => string.Join(' ', cell.Corners.Order()))
            .Select(same => (same.First().Corners, Groups: same.SelectMany(cell => cell.Groups).Distinct().ToArray()));
        var merged = cells.GroupBy(cell => string.Join(' ', cell.Groups)).Select((alike, entity) =>
            new ElementBlock(dimension, entity, alike.First().Groups,
                new Elements(dimension + 1, [.. alike.SelectMany(cell => cell.Corners)])));
        return mesh with { Blocks = [.. mesh.Blocks.Where(block => block.Dimension != dimension), .. merged] };
    }

    /// <summary>A quick look, by sums that ignore the order of the corners. Only cells with the same lowest node are compared.</summary>
    private static bool MayRepeat(ElementBlock[] blocks, int nodes)
    {
        int count = blocks.Sum(block => block.Elements.Count), next = 0;
        var (sums, lowest) = (new ulong[count], new int[count]);
        Array.Fill(lowest, int.MaxValue);
        foreach (var block in blocks)
            for (int cell = 0; cell < block.Elements.Count; cell++, next++)
                foreach (int corner in block.Elements[cell])
                {
                    ulong spread = ((ulong)corner + 1) * 0x9E3779B97F4A7C15;
                    sums[next] += (spread ^ spread >> 32) * spread;
                    lowest[next] = Math.Min(lowest[next], corner);
                }
        var byLowest = new Incidence(nodes, lowest);
        for (int node = 0; node < nodes; node++)
        {
            var cells = byLowest[node];
            for (int k = 1; k < cells.Length; k++)
                foreach (int other in cells[..k])
                    if (sums[other] == sums[cells[k]])
                        return true;
        }
        return false;
    }
}
