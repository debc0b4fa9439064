namespace EitPlugin.Geometry;

/// <summary>Orders points along Morton's curve, so that a run of them lies close together.</summary>
internal static class SpatialOrder
{
    private const int Bits = 21;

    public static int[] Of(Point[] points)
    {
        int[] order = [.. Enumerable.Range(0, points.Length)];
        var box = Box.Around(points, order);
        double scale = ((1 << Bits) - 1) / Math.Max(box.Size.Length, double.Epsilon * 1e30);
        var keys = new long[points.Length];
        Cores.Split(keys.Length, 20_000, (start, end) =>
        {
            for (int i = start; i < end; i++)
            {
                var cell = scale * (points[i] - box.Low);
                keys[i] = Spread((long)cell.X) | Spread((long)cell.Y) << 1 | Spread((long)cell.Z) << 2;
            }
        });
        Array.Sort(keys, order);
        return order;
    }

    /// <summary>The same mesh with its nodes in that order, and the cells of each block in the order of their first nodes.</summary>
    public static TaggedMesh Of(TaggedMesh mesh, int dimension)
    {
        int[] order = Of(mesh.Nodes), numbers = new int[order.Length];
        for (int node = 0; node < order.Length; node++)
            numbers[order[node]] = node;
        ElementBlock Renumbered(ElementBlock block)
        {
            var elements = block.Elements with { Indices = Array.ConvertAll(block.Elements.Indices, node => numbers[node]) };
            return block with { Elements = block.Dimension == dimension ? ByFirstNode(elements) : elements };
        }
        return mesh with { Nodes = Array.ConvertAll(order, node => mesh.Nodes[node]), Blocks = [.. mesh.Blocks.Select(Renumbered)] };
    }

    /// <summary>Roughly so: nodes count alike in runs, of which there are fewer than elements.</summary>
    private static Elements ByFirstNode(Elements elements)
    {
        int run = 1 + 64 * (elements.Indices.Max() / elements.Count + 1);
        int[] keys = [.. Enumerable.Range(0, elements.Count).Select(element => elements[element][0] / run)];
        var (count, next) = (keys.Max() + 1, 0);
        var (byKey, sorted) = (new Incidence(count, keys), new int[elements.Indices.Length]);
        for (int key = 0; key < count; key++)
            foreach (int element in byKey[key])
                elements[element].CopyTo(sorted.AsSpan(elements.Width * next++));
        return elements with { Indices = sorted };
    }

    /// <summary>Puts two zero bits after each bit, by halving the runs of bits again and again.</summary>
    private static long Spread(long bits)
    {
        bits = (bits | bits << 32) & 0x1F00000000FFFF;
        bits = (bits | bits << 16) & 0x1F0000FF0000FF;
        bits = (bits | bits << 8) & 0x100F00F00F00F00F;
        bits = (bits | bits << 4) & 0x10C30C30C30C30C3;
        return (bits | bits << 2) & 0x1249249249249249;
    }
}
