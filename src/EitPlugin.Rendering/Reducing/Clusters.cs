using EitPlugin.Numerics;

namespace EitPlugin.Rendering;

/// <summary>Gathers nodes that are near and alike. Boxes are halved until they hold few, so a mesh stays finest where it was.</summary>
internal sealed class Clusters
{
    private readonly Point[] nodes;
    private readonly Borders borders;
    private readonly int[] leaders;
    private readonly int mostInBox;

    private Clusters(Point[] nodes, Borders borders, int boxes) =>
        (this.nodes, this.borders, leaders, mostInBox) = (nodes, borders, new int[nodes.Length], nodes.Length / boxes + 1);

    /// <summary>For each node, the one that stands for its cluster. A pinned node stands for itself.</summary>
    public static int[] Leaders(Point[] nodes, Borders borders, int[] pinned, int boxes)
    {
        var clusters = new Clusters(nodes, borders, boxes);
        clusters.Divide([.. Enumerable.Range(0, nodes.Length)]);
        foreach (int node in pinned)
            clusters.leaders[node] = node;
        return clusters.leaders;
    }

    /// <summary>Moves the members that pass a test to the front, and counts them.</summary>
    private static int Partition(Span<int> members, Func<int, bool> test)
    {
        int count = 0;
        for (int i = 0; i < members.Length; i++)
            if (test(members[i]))
            {
                (members[i], members[count]) = (members[count], members[i]);
                count++;
            }
        return count;
    }

    private void Divide(Span<int> members)
    {
        if (members.Length > mostInBox)
        {
            var (axis, middle) = Halving(members);
            int below = Partition(members, node => nodes[node][axis] < middle);
            if (below > 0)
            {
                Divide(members[..below]);
                Divide(members[below..]);
                return;
            }
        }
        Gather(members);
    }

    /// <summary>The longest side of the members' box, and its middle.</summary>
    private (int Axis, double Middle) Halving(ReadOnlySpan<int> members)
    {
        Point low = nodes[members[0]], high = low;
        foreach (int node in members)
        {
            Point x = nodes[node];
            low = new(double.MinNative(low.X, x.X), double.MinNative(low.Y, x.Y), double.MinNative(low.Z, x.Z));
            high = new(double.MaxNative(high.X, x.X), double.MaxNative(high.Y, x.Y), double.MaxNative(high.Z, x.Z));
        }
        Point size = high - low;
        int axis = size.X >= size.Y && size.X >= size.Z ? 0 : size.Y >= size.Z ? 1 : 2;
        return (axis, low[axis] + size[axis] / 2);
    }

    private void Gather(Span<int> members)
    {
        while (!members.IsEmpty)
        {
            int first = members[0], count = 1 + Partition(members[1..], node => borders.AreAlike(first, node));
            int leader = Leader(members[..count]);
            foreach (int node in members[..count])
                leaders[node] = leader;
            members = members[count..];
        }
    }

    /// <summary>The member nearest to the tangent planes of all, which keeps edges and corners; otherwise the most central.</summary>
    private int Leader(ReadOnlySpan<int> members)
    {
        Point centre = Simplex.Centre(nodes, members);
        var normals = new Point[borders.Normal(members[0]) == default ? 0 : members.Length];
        for (int i = 0; i < normals.Length; i++)
            normals[i] = borders.Normal(members[i]);

        var (best, least) = (members[0], double.PositiveInfinity);
        foreach (int node in members)
        {
            double cost = 0.01 * (nodes[node] - centre).Dot(nodes[node] - centre);
            for (int i = 0; i < normals.Length; i++)
            {
                double distance = normals[i].Dot(nodes[node] - nodes[members[i]]);
                cost += distance * distance;
            }
            if (cost < least)
                (best, least) = (node, cost);
        }
        return best;
    }
}
