namespace EitPlugin.Geometry;

/// <summary>A coarse mesh that covers a fine one: the boxes of a grid that meet its cells, each cut into simplices about its diagonal.</summary>
internal sealed class Lattice
{
    /// <summary>The sizes are looked up at about this many nodes.</summary>
    private const int Samples = 20_000;

    private readonly Mesh mesh;

    /// <summary>For each axis, where the grid's planes cut it.</summary>
    private readonly double[][] planes;

    /// <param name="mesh">The fine mesh.</param>
    /// <param name="size">The longest side that a box may have at a point.</param>
    public Lattice(Mesh mesh, Func<Point, double> size)
    {
        this.mesh = mesh;
        var box = Box.Around(mesh.Nodes, [.. Enumerable.Range(0, mesh.Nodes.Length)]);
        int stride = 1 + mesh.Nodes.Length / Samples;
        (Point Place, double Size)[] wanted = [.. mesh.Nodes.Where((_, node) => node % stride == 0).Select(x => (x, size(x)))];
        planes = [.. Enumerable.Range(0, 3).Select(axis => axis < mesh.Dimension ? PlanesAlong(axis, box, wanted) : [0])];
    }

    /// <summary>The nodes of the whole grid. Those that are kept are fewer.</summary>
    public double MostNodes => (double)planes[0].Length * planes[1].Length * planes[2].Length;

    public Mesh ToMesh()
    {
        int[] strides = [1, planes[0].Length, planes[0].Length * planes[1].Length];
        int[][] paths = mesh.Dimension == 2 ? [[0, 1], [1, 0]] : [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
        var numbers = new Dictionary<int, int>();
        int Number(int point) => numbers.TryAdd(point, numbers.Count) ? numbers.Count - 1 : numbers[point];
        List<int> corners = [];
        foreach (var (lowest, _) in MetBoxes().Index().Where(box => box.Item))
            foreach (int[] path in paths)
                for (int steps = 0; steps <= path.Length; steps++)
                    corners.Add(Number(lowest + path.Take(steps).Sum(axis => strides[axis])));

        double Along(int point, int axis) => planes[axis][point / strides[axis] % planes[axis].Length];
        Point[] nodes = [.. numbers.Keys.Select(point => new Point(Along(point, 0), Along(point, 1), Along(point, 2)))];
        var cells = new Elements(mesh.Cells.Width, [.. corners]);
        for (int cell = 0; cell < cells.Count; cell++)
            if (Simplex.SignedMeasure(nodes, cells[cell]) < 0)
                cells.Indices.AsSpan(cell * cells.Width, 2).Reverse();
        return mesh with { Nodes = nodes, Cells = cells, Electrodes = [] };
    }

    /// <summary>Each gap is as small as any point near it asks. All are then shrunk alike, to end on the box.</summary>
    private static double[] PlanesAlong(int axis, Box box, (Point Place, double Size)[] wanted)
    {
        List<double> steps = [0];
        while (steps[^1] < box.Size[axis])
        {
            double from = box.Low[axis] + steps[^1];
            steps.Add(steps[^1] + wanted.Min(point => Math.Max(point.Size, Math.Abs(point.Place[axis] - from) / 2)));
        }
        return [.. steps.Select(step => box.Low[axis] + step / steps[^1] * box.Size[axis])];
    }

    /// <summary>The gap between planes in which a coordinate lies. The last plane belongs to the last gap.</summary>
    private int Gap(int axis, double x)
    {
        int place = Array.BinarySearch(planes[axis], x);
        return Math.Max(0, Math.Min(place < 0 ? ~place - 1 : place, planes[axis].Length - 2));
    }

    /// <summary>For each point of the grid, whether the box that begins there meets that of a cell.</summary>
    private bool[] MetBoxes()
    {
        var met = new bool[(int)MostNodes];
        Point[] gaps = Array.ConvertAll(mesh.Nodes, x => new Point(Gap(0, x.X), Gap(1, x.Y), Gap(2, x.Z)));
        Cores.Split(mesh.Cells.Count, 20_000, (start, end) =>
        {
            for (int cell = start; cell < end; cell++)
            {
                var (low, high) = Box.Around(gaps, mesh.Cells[cell]);
                for (int k = (int)low.Z; k <= high.Z; k++)
                    for (int j = (int)low.Y; j <= high.Y; j++)
                        for (int i = (int)low.X; i <= high.X; i++)
                            met[i + planes[0].Length * (j + planes[1].Length * k)] = true;
            }
        });
        return met;
    }
}
