namespace EitPlugin.Formats;

/// <summary>Writes a result in Gmsh's format 2.2, which every release of Gmsh and most other programs read.</summary>
internal static class MshWriter
{
    /// <summary>The group of the cells that are in no other.</summary>
    private const string Unnamed = "body";

    /// <summary>A mesh with more cells is written in binary, since other programs would take long over its text.</summary>
    private const int MostCellsAsText = 1_000_000;

    public static void Write(Stream stream, Result result) => Write(stream, result, isBinary: result.Mesh.Cells.Count > MostCellsAsText);

    public static void Write(Stream stream, Result result, bool isBinary)
    {
        var (file, mesh) = (new MshRecords(stream, isBinary), result.Mesh);
        // Electrode m is group m, and the regions follow the last electrode.
        Group[] groups =
        [
            .. mesh.Electrodes.Select((faces, m) => new Group($"electrode_{m + 1}", faces, [new Run(0, faces.Count, Entity: m + 1)])),
            .. Regions(result),
        ];

        file.Format();
        file.Line($"$PhysicalNames\n{groups.Length}");
        for (int group = 1; group <= groups.Length; group++)
            file.Line($"{groups[group - 1].Elements.Width - 1} {group} {Quoted(groups[group - 1].Name)}");

        file.Line($"$EndPhysicalNames\n$Nodes\n{mesh.Nodes.Length}");
        for (int node = 0; node < mesh.Nodes.Length; node++)
            file.Node(node, mesh.Nodes[node].X, mesh.Nodes[node].Y, mesh.Nodes[node].Z);
        file.End("Nodes");

        file.Line($"$Elements\n{groups.Sum(group => group.Count)}");
        for (int group = 1; group <= groups.Length; group++)
            WriteElements(file, group, groups[group - 1]);
        file.End("Elements");

        WriteView(file, "conductivity", result.Conductivity);
        foreach ((string name, double[] values) in result.PointArrays)
            WriteView(file, name, values);
    }

    /// <summary>As Gmsh does, it lists a cell once for each of its groups. Cells in the same groups are one entity.</summary>
    private static IEnumerable<Group> Regions(Result result)
    {
        var (cells, firstEntity) = (result.Mesh.Cells, result.Mesh.Electrodes.Count + 1);
        if (result.CellGroups is not { } named || Array.TrueForAll(named, names => names is []))
            return [new Group(Unnamed, cells, [new Run(0, cells.Count, firstEntity)])];

        Dictionary<string[], int> entities = [];
        Dictionary<string, Group> regions = [];
        for (int start = 0, end = 0; start < named.Length; start = end)
        {
            while (end < named.Length && named[end] == named[start])
                end++;
            entities.TryAdd(named[start], firstEntity + entities.Count);
            foreach (string name in named[start].DefaultIfEmpty(Unnamed).Distinct())
            {
                if (!regions.TryGetValue(name, out Group? region))
                    regions[name] = region = new Group(name, cells, []);
                region.Runs.Add(new Run(start, end, entities[named[start]]));
            }
        }
        return regions.Values.OrderBy(region => region.Name);
    }

    private static string Quoted(string name) => $"\"{name.Replace('"', '\'').ReplaceLineEndings(" ")}\"";

    private static void WriteElements(MshRecords file, int number, Group group)
    {
        file.BeginElements(group.Elements.Width, group.Count);
        foreach (Run run in group.Runs)
            for (int element = run.Start; element < run.End; element++)
                file.Element(number, run.Entity, group.Elements[element]);
    }

    private static void WriteView(MshRecords file, string name, double[] values)
    {
        // One name; one time, 0; then the step, the number of components and the number of values.
        file.Line($"$NodeData\n1\n{Quoted(name)}\n1\n0\n3\n0\n1\n{values.Length}");
        for (int node = 0; node < values.Length; node++)
            file.Node(node, values[node]);
        file.End("NodeData");
    }

    /// <summary>A physical group, as runs of a list of elements.</summary>
    private sealed record Group(string Name, Elements Elements, List<Run> Runs)
    {
        public int Count => Runs.Sum(run => run.End - run.Start);
    }

    private sealed record Run(int Start, int End, int Entity);
}
