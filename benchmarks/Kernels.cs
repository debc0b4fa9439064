using System.Diagnostics;
using EitPlugin.Preparation;

namespace EitPlugin.Benchmarks;

/// <summary>The kernels of an iteration on the fine cylinder, beside what this machine's cores and memory could do.</summary>
internal sealed class Kernels
{
    private const int Runs = 7, Order = 2000, Stream = 32 << 20;

    /// <summary>Operations in double precision, and bytes, in a second.</summary>
    private readonly double peak, bandwidth;

    public Kernels()
    {
        var (a, b) = (Matrix.Of(Order, Order, (i, j) => i - j), Matrix.Of(Order, Order, (i, j) => i + j));
        peak = 2 * Math.Pow(Order, 3) / Seconds(() => a.Times(b));
        double[] sum = [.. Enumerable.Repeat(1.0, Stream)], term = [.. sum];
        void Add() => Cores.Split(Stream, 1, (start, end) => Vectors.AddTo(sum.AsSpan(start..end), 1, term.AsSpan(start..end)));
        bandwidth = 3.0 * sizeof(double) * Stream / Seconds(Add);
    }

    public void Print()
    {
        using var workspace = new Workspace(Eit.Load(Workload.Cylinder, Workload.Fine));
        var mesh = workspace.Rig.Mesher.Fit(workspace.Sizes(simulation: false), workspace.Rig.Pads, []).Mesh;
        Console.WriteLine($"The mesh has {mesh.Nodes.Length:N0} nodes and {mesh.Cells.Count:N0} cells. The limits are {peak / 1e9:F0} " +
            $"Gflop/s for OpenBLAS's product of two matrices, and {bandwidth / 1e9:F0} GB/s for a sum of two long vectors.\n");
        Console.WriteLine("| Kernel | Time | Gflop/s | GB/s | Share of the limit |\n|---|---|---|---|---|");
        PrintSweep(mesh);

        using var model = workspace.Plugins.Forward.Discretise(mesh);
        var solution = model.Solve(mesh, [.. Enumerable.Repeat(0.1, mesh.Cells.Count)], workspace.GivenContacts!);
        PrintConductivity(solution, workspace.Plugins.Prior.Build(workspace.Rig.PriorContextOn(mesh)).Basis!);
    }

    /// <summary>The median of several runs. Each starts with the last one's garbage collected.</summary>
    private static double Seconds(Action work) => Enumerable.Range(0, Runs).Select(_ =>
    {
        GC.Collect();
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }).Order().ElementAt(Runs / 2);

    /// <summary>An entry costs three operations in each lane. They are in single precision, and count as halves.</summary>
    private void PrintSweep(Mesh mesh)
    {
        var matrix = new LinearCells(mesh, unit: 1).Stiffness([.. Enumerable.Repeat(1.0, mesh.Cells.Count)], new double[mesh.Nodes.Length]);
        var smoother = new GaussSeidel(matrix, new Stencil(matrix, Level.DiagonalOf(matrix)));
        using LaneArray x = new(matrix.Rows), b = new(matrix.Rows);
        x.Clear();
        b.Clear();
        double entries = matrix.Values.Length, bytes = 8 * entries + 3.0 * sizeof(float) * Lanes.Count * matrix.Rows;
        Row($"a multigrid sweep, for {Lanes.Count} right-hand sides", 1.5 * Lanes.Count * entries, bytes, () => smoother.Sweep(x, b, isBack: false));
    }

    /// <summary>Each cell takes the mean of its corners. For each pair it costs 3 multiplications and additions, and 4 more to reach them.</summary>
    private void PrintConductivity(IForwardSolution solution, Matrix basis)
    {
        var (mesh, pairs) = (solution.Fields.Mesh, solution.Fields.DerivativeColumns);
        var (cells, nodes) = (mesh.Cells.Count, mesh.Nodes.Length);
        var means = new SparseMatrix(nodes, [.. Enumerable.Range(0, cells + 1).Select(cell => 4 * cell)],
            [.. mesh.Cells.Indices.Chunk(4).SelectMany(corners => corners.Order())], [.. Enumerable.Repeat(0.25, 4 * cells)]);
        double atNodes = 14.0 * cells * pairs, intoBasis = 2.0 * nodes * pairs * basis.Columns;
        double read = 64.0 * cells + sizeof(double) * solution.Fields.Potentials.Values.Length;
        Row("the derivative in the conductivity at every node", atNodes, read + 8.0 * nodes * pairs, () => solution.ConductivityDerivative(means));
        Row($"the same, straight into {basis.Columns} basis fields", atNodes + intoBasis, read + 8.0 * basis.Values.Length,
            () => solution.ConductivityDerivatives(means, [basis]));
    }

    private void Row(string name, double operations, double bytes, Action work)
    {
        double seconds = Seconds(work), least = Math.Max(operations / peak, bytes / bandwidth);
        Console.WriteLine($"| {name} | {1000 * seconds:N0} ms | {operations / seconds / 1e9:F1} | {bytes / seconds / 1e9:F1} | {100 * least / seconds:F0} % |");
    }
}
