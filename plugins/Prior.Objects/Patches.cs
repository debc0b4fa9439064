namespace EitPlugin.Plugins;

/// <summary>Small balls that cover the body. A new object begins as one, and the <see cref="Unevenness"/> has a hump on each.</summary>
internal sealed class Patches
{
    /// <summary>In radii of a patch: that of its hump, and of its surroundings.</summary>
    private const double HumpRadii = 1.7, Surroundings = 2;

    private readonly Canvas canvas;

    /// <summary>The nodes in each patch's surroundings, and their distances in its radii.</summary>
    private readonly (int Node, double Radii)[][] near;

    public Patches(Canvas canvas)
    {
        this.canvas = canvas;
        var nodes = canvas.Nodes;
        double Radii(int centre, int node) => (nodes[node] - nodes[centre]).Length / RadiusAt(centre);
        List<int> centres = [];
        for (int node = 0; node < nodes.Length; node++)
            if (!centres.Exists(centre => Radii(centre, node) < 1))
                centres.Add(node);
        Centres = [.. centres];
        (int, double)[] Near(int centre) =>
            [.. nodes.Select((_, node) => (node, Radii: Radii(centre, node))).Where(entry => entry.Radii < Surroundings)];
        near = Array.ConvertAll(Centres, Near);
    }

    public int[] Centres { get; }

    public double RadiusAt(int centre) => (canvas.Dimension == 2 ? 0.13 : 0.25) * canvas.RadiusAt(centre);

    /// <summary>For each patch, the sum of its nodes' rows.</summary>
    public Matrix Summed(Matrix rows)
    {
        var sums = new Matrix(Centres.Length, rows.Columns);
        foreach (var (patch, entries) in near.Index())
            foreach (var (node, _) in entries.Where(entry => entry.Radii < 1))
                Vectors.AddTo(sums.Row(patch), 1, rows.Row(node));
        return sums;
    }

    /// <summary>The root mean square of some values in each patch's surroundings.</summary>
    public double[] Around(double[] values) =>
        Array.ConvertAll(near, entries => Math.Sqrt(entries.Average(entry => values[entry.Node] * values[entry.Node])));

    /// <summary>A smooth function of height 1 that has about a patch's size.</summary>
    public IEnumerable<(int Node, double Height)> Hump(int patch) =>
        from entry in near[patch]
        where entry.Radii < HumpRadii
        select (entry.Node, Math.Pow(1 - Math.Pow(entry.Radii / HumpRadii, 2), 2));
}
