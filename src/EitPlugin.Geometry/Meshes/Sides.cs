using System.Runtime.InteropServices;

namespace EitPlugin.Geometry;

/// <summary>The sides of simplices: the triangles of tetrahedra, the segments of triangles, the ends of segments.</summary>
internal static class Sides
{
    /// <summary>For corner c of simplex s, at s × width + c, the simplex across the opposite side; −1 where there is none.</summary>
    public static int[] Neighbours(Elements simplices, int nodes)
    {
        var neighbours = new int[simplices.Indices.Length];
        Array.Fill(neighbours, -1);
        if (simplices.Width == 1)
            return neighbours;
        var uses = new Incidence(nodes, simplices.Indices);
        Cores.Split(nodes, 2000, (start, end) =>
        {
            (List<long> keys, List<int> corners) = ([], []);
            for (int node = start; node < end; node++)
            {
                foreach (int place in uses[node])
                    AddSidesFrom(simplices, place, keys, corners);
                Pair(CollectionsMarshal.AsSpan(keys), corners, simplices.Width, neighbours);
                keys.Clear();
                corners.Clear();
            }
        });
        return neighbours;
    }

    /// <summary>The sides opposite the given corners, each given as s × width + c.</summary>
    public static Elements Opposite(Elements simplices, IEnumerable<int> corners)
    {
        List<int> nodes = [];
        foreach (int corner in corners)
            for (int first = corner - corner % simplices.Width, i = first; i < first + simplices.Width; i++)
                if (i != corner)
                    nodes.Add(simplices.Indices[i]);
        return new Elements(simplices.Width - 1, [.. nodes]);
    }

    /// <summary>The sides that only one simplex has.</summary>
    public static Elements Outer(Elements simplices, int nodes)
    {
        int[] neighbours = Neighbours(simplices, nodes);
        return Opposite(simplices, Enumerable.Range(0, neighbours.Length).Where(corner => neighbours[corner] < 0));
    }

    /// <summary>Lists the sides of a simplex whose lowest node is the one at a place: their other nodes, and the opposite corners.</summary>
    private static void AddSidesFrom(Elements simplices, int place, List<long> keys, List<int> corners)
    {
        int own = place % simplices.Width, first = place - own, lower = -1;
        var nodes = simplices.Indices.AsSpan(first, simplices.Width);
        for (int c = 0; c < nodes.Length; c++)
        {
            if (nodes[c] >= nodes[own])
                continue;
            if (lower >= 0)
                return;
            lower = c;
        }
        for (int opposite = 0; opposite < nodes.Length; opposite++)
        {
            if (opposite == own || lower >= 0 && opposite != lower)
                continue;
            (int low, int high) = (int.MaxValue, 0);
            for (int c = 0; c < nodes.Length; c++)
                if (c != own && c != opposite)
                    (low, high) = (Math.Min(low, nodes[c]), Math.Max(high, nodes[c]));
            keys.Add((long)low << 32 | (uint)high);
            corners.Add(first + opposite);
        }
    }

    private static void Pair(ReadOnlySpan<long> keys, List<int> corners, int width, int[] neighbours)
    {
        for (int k = 1; k < keys.Length; k++)
            if (keys[..k].IndexOf(keys[k]) is >= 0 and var twin)
                (neighbours[corners[k]], neighbours[corners[twin]]) = (corners[twin] / width, corners[k] / width);
    }
}
