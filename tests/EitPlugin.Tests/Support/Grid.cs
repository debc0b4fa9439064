namespace EitPlugin.Tests;

internal static class Grid
{
    /// <summary>The unit square or cube in n cells a side, with electrodes that cover the sides x = 0 and y = 0.</summary>
    public static Mesh Block(int dimension, int n)
    {
        int[] strides = [1, n + 1, (n + 1) * (n + 1)];
        Point[] nodes = [.. Enumerable.Range(0, strides[dimension - 1] * (n + 1))
            .Select(i => new Point(i % (n + 1), i / strides[1] % (n + 1), i / strides[2]) / n)];
        int[][] paths = dimension == 2 ? [[0, 1], [1, 0]] : [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
        var cells = new Elements(dimension + 1,
        [
            .. from first in Enumerable.Range(0, nodes.Length)
               where Enumerable.Range(0, dimension).All(axis => first / strides[axis] % (n + 1) < n)
               from path in paths
               let cell = Enumerable.Range(0, dimension + 1).Select(steps => first + path.Take(steps).Sum(axis => strides[axis])).ToArray()
               from node in Simplex.SignedMeasure(nodes, cell) > 0 ? cell : [cell[1], cell[0], .. cell[2..]]
               select node,
        ]);
        var outside = Sides.Outer(cells, nodes.Length).Indices.Chunk(dimension).ToArray();
        Elements Side(int axis) => new(dimension, [.. outside.Where(face => face.All(node => nodes[node][axis] == 0)).SelectMany(face => face)]);
        return new Mesh { Nodes = nodes, Cells = cells, Electrodes = [Side(0), Side(1)] };
    }
}
