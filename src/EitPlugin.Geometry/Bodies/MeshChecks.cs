namespace EitPlugin.Geometry;

/// <summary>What a mesh must be before it is solved on.</summary>
/// <param name="nodes">Its nodes.</param>
/// <param name="cells">Its cells.</param>
/// <param name="name">How messages name it.</param>
internal sealed class MeshChecks(Point[] nodes, Elements cells, string name)
{
    /// <summary>Turns each cell the right way out, and refuses the first that is flat.</summary>
    public void Orient()
    {
        var isFlat = new bool[cells.Count];
        Cores.Split(cells.Count, 20_000, (start, end) =>
        {
            for (int cell = start; cell < end; cell++)
            {
                double quality = Quality.Of(nodes, cells[cell]);
                isFlat[cell] = !(Math.Abs(quality) > 1e-12);
                if (quality < 0)
                    cells.Indices.AsSpan(cell * cells.Width, 2).Reverse();
            }
        });
        if (Array.IndexOf(isFlat, true) is >= 0 and var flat)
            throw new InputException($"{name}: the cell at {Simplex.Centre(nodes, cells[flat])} is flat.");
    }

    public void RefuseLooseParts()
    {
        var parts = new Components(nodes.Length);
        for (int cell = 0; cell < cells.Count; cell++)
            parts.Join(cells[cell]);
        int[] labels = parts.Labels();
        int first = cells.Indices[0];
        for (int cell = 0; cell < cells.Count; cell++)
            if (labels[cells[cell][0]] != labels[first])
                throw new InputException($"{name}: the body is in pieces that share no nodes, one at {nodes[first]} and one at " +
                    $"{nodes[cells[cell][0]]}. Join parts that overlap, or touch along a seam, with BooleanFragments.");
    }

    public void RefuseLooseElectrodes(IReadOnlyList<Elements> electrodes)
    {
        var around = CellsAround(electrodes);
        for (int m = 0; m < electrodes.Count; m++)
            for (int face = 0; face < electrodes[m].Count; face++)
            {
                int[] corners = electrodes[m][face].ToArray();
                bool Holds(int cell) => corners.All(node => cells[cell].Contains(node));
                if (corners.Distinct().Count() < corners.Length || !around[corners[0]].Any(Holds))
                    throw new InputException($"{name}: electrode {m + 1} at {nodes[corners[0]]} is not on the faces of the body's cells. " +
                        "Embed it in the body, or join the two with BooleanFragments.");
            }
    }

    public void RefuseOverlaps(IReadOnlyList<Elements> electrodes)
    {
        var owners = new Dictionary<string, int>();
        for (int m = 0; m < electrodes.Count; m++)
            for (int face = 0; face < electrodes[m].Count; face++)
            {
                string corners = string.Join(' ', electrodes[m][face].ToArray().Order());
                if (!owners.TryAdd(corners, m) && owners[corners] != m)
                    throw new InputException($"{name}: electrodes {owners[corners] + 1} and {m + 1} overlap: " +
                        $"the groups of both hold the place {Simplex.Centre(nodes, electrodes[m][face])}.");
            }
    }

    /// <summary>The cells at each node of an electrode; null at the other nodes.</summary>
    private List<int>[] CellsAround(IReadOnlyList<Elements> electrodes)
    {
        var around = new List<int>[electrodes.Count > 0 ? nodes.Length : 0];
        foreach (var faces in electrodes)
            foreach (int node in faces.Indices)
                around[node] ??= [];
        for (int place = 0; place < cells.Indices.Length && around.Length > 0; place++)
            around[cells.Indices[place]]?.Add(place / cells.Width);
        return around;
    }
}
