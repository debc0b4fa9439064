namespace EitPlugin.Geometry;

/// <summary>
/// Moves the nodes of a mesh so that it follows its electrodes and keeps its cells. The electrodes' edges lead. The nodes on the body's
/// sharp edges follow along those, then the rest of the boundary along itself, and then the inside. Corners and interfaces stay.
/// </summary>
internal sealed class Morpher : IDisposable
{
    private readonly FittedMesh fitted;
    private readonly IBoundary boundary;
    private readonly Point[] starts;
    private readonly int dimension;
    private readonly Point[][] edgeHomes;
    private readonly HashSet<int> anchored;

    /// <summary>For each node of the boundary, where it lies on its one patch, or on the two that meet there.</summary>
    private readonly Dictionary<int, Site[]> homes = [];

    /// <summary>A face of the mesh beside it on each of those patches.</summary>
    private readonly Dictionary<int, int[]> homeFaces = [];
    private readonly (HarmonicExtension Extension, int[] Settled)[] stages;

    public Morpher(FittedMesh fitted, IBoundary boundary)
    {
        var mesh = fitted.Mesh;
        (this.fitted, this.boundary, starts, dimension) = (fitted, boundary, mesh.Nodes, mesh.Dimension);
        EdgeNodes = [.. mesh.Electrodes.Select(EdgeOf)];
        EdgeUnits = [.. fitted.Pads.Select((pad, m) => Array.ConvertAll(EdgeNodes[m], node => UnitOf(pad, node)))];
        edgeHomes = [.. fitted.Pads.Select((pad, m) => Array.ConvertAll(EdgeUnits[m], unit => pad.At(boundary, unit).Position))];

        anchored = [.. fitted.Corners, .. mesh.Electrodes.Where((_, m) => IsInside(m)).SelectMany(faces => faces.Indices)];
        List<int> outer = [];
        for (int face = 0; face < fitted.Faces.Count; face++)
            if (fitted.Sheets[face] == EditableMesh.Interface)
                anchored.UnionWith(fitted.Faces[face].ToArray());
            else
                AddHomes(face, outer);
        HashSet<int> led = [.. anchored, .. EdgeNodes.SelectMany(nodes => nodes), .. homes.Keys.Where(node => homes[node].Length > 2)];
        int[] sliding = [.. homes.Keys.Where(node => !led.Contains(node)).Order()];
        int[] onEdges = [.. sliding.Where(node => homes[node].Length == 2)], onFaces = [.. sliding.Where(node => homes[node].Length == 1)];
        int[] inside = [.. Enumerable.Range(0, mesh.Nodes.Length).Where(node => !led.Contains(node) && !homes.ContainsKey(node))];
        var skin = new Elements(dimension, [.. outer]);
        stages =
        [
            .. onEdges.Length > 0 ? [(new HarmonicExtension(mesh.Nodes, skin, sliding), onEdges)] : Array.Empty<(HarmonicExtension, int[])>(),
            (new HarmonicExtension(mesh.Nodes, skin, onFaces), onFaces),
            (new HarmonicExtension(mesh.Nodes, mesh.Cells, inside), []),
        ];
    }

    private Morpher(Morpher first, IBoundary boundary, Point[] carried)
    {
        (fitted, this.boundary, starts, dimension) = (first.fitted, boundary, carried, first.dimension);
        (EdgeNodes, EdgeUnits, anchored, stages, homeFaces) = (first.EdgeNodes, first.EdgeUnits, first.anchored, first.stages, first.homeFaces);
        Point[] Carried(Point[] edge, int[] nodes) => [.. edge.Zip(nodes, (home, node) => home + carried[node] - first.starts[node])];
        edgeHomes = [.. first.edgeHomes.Zip(EdgeNodes, Carried)];
        foreach (var (node, faces) in homeFaces)
            homes[node] = Array.ConvertAll(faces, face => boundary.Project(carried[node], boundary.Under(carried, fitted.Faces[face])));
    }

    /// <summary>The nodes on the edge of each electrode.</summary>
    public int[][] EdgeNodes { get; }

    /// <summary>Their unit coordinates, which they keep.</summary>
    public Offset[][] EdgeUnits { get; }

    /// <summary>The morpher of the same cells once they have been carried to another body. It shares this one's factors.</summary>
    public Morpher On(IBoundary other, Point[] carried) => new(this, other, carried);

    /// <summary>The nodes for other electrodes, and whether an electrode's edge has dragged a corner or an interface along.</summary>
    public (Point[] Nodes, bool IsDragged) NodesFor(Pad[] pads)
    {
        var nodes = starts;
        var shifts = new Matrix(nodes.Length, dimension);
        bool isDragged = false;
        for (int m = 0; m < pads.Length; m++)
            for (int k = 0; k < EdgeNodes[m].Length; k++)
            {
                var shift = pads[m].At(boundary, EdgeUnits[m][k]).Position - edgeHomes[m][k];
                isDragged |= anchored.Contains(EdgeNodes[m][k]) && shift.Length > 0.01 * pads[m].Size;
                Write(shifts.Row(EdgeNodes[m][k]), shift);
            }
        Spread(shifts, node =>
        {
            var sites = homes[node];
            Write(shifts.Row(node), Onto(sites, nodes[node] + Read(shifts.Row(node))) - Onto(sites, nodes[node]));
        });
        return ([.. nodes.Select((node, i) => node + Read(shifts.Row(i)))], isDragged);
    }

    /// <summary>
    /// Fills in the velocities of all nodes from those of the electrodes' edges, at nodes that this morpher gave.
    /// Row d i + a is axis a of node i, and each column is a motion.
    /// </summary>
    public void Extend(Matrix velocities, Point[] nodes)
    {
        var byNode = new Matrix(nodes.Length, dimension * velocities.Columns, velocities.Values);
        Spread(byNode, node =>
        {
            var normals = Array.ConvertAll(homes[node], home => boundary.Project(nodes[node], home).Normal);
            // On a sharp edge only the part along it is kept, and on a face only the part across it is taken away.
            var direction = normals.Length == 2 ? normals[0].Cross(normals[1]).Unit() : normals[0];
            var along = new double[velocities.Columns];
            for (int axis = 0; axis < dimension; axis++)
                Vectors.AddTo(along, direction[axis], velocities.Row(node * dimension + axis));
            if (normals.Length == 2)
                byNode.Row(node).Clear();
            for (int axis = 0; axis < dimension; axis++)
                Vectors.AddTo(velocities.Row(node * dimension + axis), normals.Length == 2 ? direction[axis] : -direction[axis], along);
        });
    }

    public void Dispose() => Array.ForEach(stages, stage => stage.Extension.Dispose());

    private bool IsInside(int electrode) => fitted.Pads.ElementAtOrDefault(electrode)?.IsInside == true;

    private int[] EdgeOf(Elements faces, int electrode) =>
        IsInside(electrode) ? [] : faces.Width == 1 ? faces.Indices : [.. Sides.Outer(faces, starts.Length).Indices.Distinct()];

    private Offset UnitOf(Pad pad, int node) => pad.IsPoint ? default : ElectrodeCut.UnitOf(boundary, pad, starts[node]) ?? default;

    private void Spread(Matrix values, Action<int> keepOnBoundary)
    {
        foreach (var (extension, settled) in stages)
        {
            extension.Extend(values);
            Cores.Split(settled.Length, 200, (first, end) => Array.ForEach(settled[first..end], keepOnBoundary));
        }
    }

    /// <summary>The point under x on one patch, or on the edge where two meet.</summary>
    private Point Onto(Site[] sites, Point x)
    {
        if (sites.Length == 1)
            return boundary.Project(x, sites[0]).Position;
        for (int round = 0; round < 2; round++)
        {
            var (a, b) = (boundary.Project(x, sites[0]), boundary.Project(x, sites[1]));
            double toA = a.Normal.Dot(a.Position - x), toB = b.Normal.Dot(b.Position - x), cosine = a.Normal.Dot(b.Normal);
            x += ((toA - cosine * toB) * a.Normal + (toB - cosine * toA) * b.Normal) / Math.Max(1 - cosine * cosine, 0.01);
        }
        return x;
    }

    private void AddHomes(int face, List<int> outer)
    {
        Site? middle = null;
        foreach (int node in fitted.Faces[face])
        {
            outer.Add(node);
            var known = homes.GetValueOrDefault(node, []);
            if (known.Any(site => site.Patch == fitted.Sheets[face]))
                continue;
            middle ??= boundary.Under(fitted.Mesh.Nodes, fitted.Faces[face]);
            if (!known.Any(site => site.Patch == middle.Value.Patch))
            {
                homes[node] = [.. known, boundary.Project(fitted.Mesh.Nodes[node], middle.Value)];
                homeFaces[node] = [.. homeFaces.GetValueOrDefault(node, []), face];
            }
        }
    }

    private static Point Read(Span<double> row) => new(row[0], row[1], row.Length == 3 ? row[2] : 0);

    private static void Write(Span<double> row, Point value)
    {
        for (int axis = 0; axis < row.Length; axis++)
            row[axis] = value[axis];
    }
}
