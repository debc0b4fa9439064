using System.Globalization;

namespace EitPlugin.Geometry;

/// <summary>A mesh whose cells know their region.</summary>
/// <param name="Mesh">Nodes, cells and electrodes.</param>
/// <param name="Regions">For each cell, an index into the names.</param>
/// <param name="Names">For each region, the names and numbers of the groups that it is in.</param>
internal sealed record RegionMesh(Mesh Mesh, int[] Regions, IReadOnlyList<string[]> Names)
{
    /// <summary>For each cell, the names of its groups.</summary>
    public string[][] CellGroups => Array.ConvertAll(Regions, region => Names[region]);

    /// <summary>The cells of Gmsh's mesh, checked and turned the right way out.</summary>
    /// <param name="tagged">Gmsh's mesh.</param>
    /// <param name="electrodes">Faces, in the same numbering of the nodes.</param>
    /// <param name="name">How messages name the mesh.</param>
    public static RegionMesh Of(TaggedMesh tagged, IReadOnlyList<Elements> electrodes, string name)
    {
        int dimension = tagged.Blocks.Max(block => block.Dimension);
        var blocks = tagged.Blocks.Where(block => block.Dimension == dimension).ToArray();
        var cells = new Elements(dimension + 1, [.. blocks.SelectMany(block => block.Elements.Indices)]);
        var nodes = dimension == 2 ? Array.ConvertAll(tagged.Nodes, node => node with { Z = 0 }) : tagged.Nodes;
        var checks = new MeshChecks(nodes, cells, name);
        checks.Orient();
        checks.RefuseLooseParts();
        checks.RefuseLooseElectrodes(electrodes);
        checks.RefuseOverlaps(electrodes);

        // Entities in the same groups are one region, so the seams between them hold no nodes in place.
        string[][] names = [.. blocks.Select(block => block.Groups
            .Select(group => tagged.Names.GetValueOrDefault((dimension, group)) ?? group.ToString(CultureInfo.InvariantCulture)).ToArray())];
        var alike = Enumerable.Range(0, blocks.Length).ToLookup(b => string.Join('\0', names[b]));
        int[] regions = [.. blocks.SelectMany((block, b) => Enumerable.Repeat(alike[string.Join('\0', names[b])].First(), block.Elements.Count))];
        return new RegionMesh(new Mesh { Nodes = nodes, Cells = cells, Electrodes = electrodes }, regions, names);
    }

    /// <summary>The faces on the outside and between regions, and whether each is on the outside.</summary>
    public (Elements Faces, bool[] IsOuter) Borders()
    {
        var cells = Mesh.Cells;
        int[] neighbours = Sides.Neighbours(cells, Mesh.Nodes.Length);
        bool IsBorder(int corner) => neighbours[corner] < 0 || Regions[neighbours[corner]] > Regions[corner / cells.Width];
        int[] corners = [.. Enumerable.Range(0, neighbours.Length).Where(IsBorder)];
        return (Sides.Opposite(cells, corners), Array.ConvertAll(corners, corner => neighbours[corner] < 0));
    }

    /// <summary>The cells of one named region.</summary>
    public int[] CellsOf(string name, Func<string, Exception> refuse)
    {
        double[] marks = ValuesOf(new Dictionary<string, double> { [name] = 1 }, refuse);
        return [.. Enumerable.Range(0, marks.Length).Where(cell => marks[cell] == 1)];
    }

    /// <summary>For each cell the value of its region, or NaN where none is given.</summary>
    public double[] ValuesOf(IReadOnlyDictionary<string, double>? given, Func<string, Exception> refuse)
    {
        string[] known = [.. Names.SelectMany(names => names).Distinct()];
        if (given?.Keys.Except(known).FirstOrDefault() is { } unknown)
            throw refuse($"the body has no region \"{unknown}\". {Spelling.Advice(unknown, known)}");
        double[] values = [.. Names.Select(names => names.Where(name => given?.ContainsKey(name) == true).ToArray() switch
        {
            [] => double.NaN,
            var chosen when chosen.All(name => given![name] == given[chosen[0]]) => given![chosen[0]],
            var chosen => throw refuse($"the regions {string.Join(" and ", chosen)} share cells, but have different values."),
        })];
        return Array.ConvertAll(Regions, region => values[region]);
    }

    /// <summary>
    /// The same mesh without unused nodes, and with cells and nodes in an order that follows space. That keeps loops in the cache,
    /// and lets threads take runs of cells. Also returns the old number of each cell, and the new number of each node.
    /// </summary>
    public (RegionMesh Mesh, int[] OldCells, int[] NewNodes) Sorted()
    {
        int[] order = SpatialOrder.Of(Mesh.Centres()), numbers = new int[Mesh.Nodes.Length];
        Array.Fill(numbers, -1);
        var (width, indices) = (Mesh.Cells.Width, new int[Mesh.Cells.Indices.Length]);
        Cores.Split(order.Length, 20_000, (start, end) =>
        {
            for (int cell = start; cell < end; cell++)
                Mesh.Cells[order[cell]].CopyTo(indices.AsSpan(cell * width));
        });
        var nodes = new List<Point>(Mesh.Nodes.Length);
        foreach (ref int node in indices.AsSpan())
        {
            if (numbers[node] < 0)
            {
                numbers[node] = nodes.Count;
                nodes.Add(Mesh.Nodes[node]);
            }
            node = numbers[node];
        }
        var mesh = Mesh with
        {
            Nodes = [.. nodes],
            Cells = Mesh.Cells with { Indices = indices },
            Electrodes = [.. Mesh.Electrodes.Select(faces => faces with { Indices = Array.ConvertAll(faces.Indices, node => numbers[node]) })],
        };
        return (this with { Mesh = mesh, Regions = Array.ConvertAll(order, cell => Regions[cell]) }, order, numbers);
    }
}
