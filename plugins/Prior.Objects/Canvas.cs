namespace EitPlugin.Plugins;

/// <summary>The nodes that objects are drawn on, and the scales of their priors.</summary>
internal sealed class Canvas
{
    /// <summary>The usual size of an object's log conductivity. A deep object that might be small and strong or large and faint gets about this.</summary>
    private const double Strong = 1.2;

    /// <summary>Half the width of a blurred edge, in cells. The field must change smoothly as an edge passes a node.</summary>
    private const double Blur = 0.9;

    private readonly PriorContext context;
    private readonly Point[] wall;

    public Canvas(PriorContext context)
    {
        this.context = context;
        var cells = new LinearCells(context.Mesh, context.Radius);
        Shares = Array.ConvertAll(cells.Shares, share => share * Math.Pow(context.Radius, Dimension));
        IsOnWall = Array.ConvertAll(cells.BoundaryShares, share => share > 1e-9);
        wall = [.. Nodes.Where((_, node) => IsOnWall[node])];
        var (_, starts, columns, _) = cells.Stiffness(cells.Sizes, cells.Shares);
        Neighbours = [.. Nodes.Select((_, node) => columns[starts[node]..starts[node + 1]].Where(other => other != node).ToArray())];
        Middle = Nodes.Zip(Shares, (node, share) => share * node).Aggregate((sum, node) => sum + node) / Shares.Sum();
        Reach = Nodes.Max(node => (node - Middle).Length);
        Blurs = [.. Nodes.Zip(Neighbours, (node, others) => Blur * others.Average(other => (Nodes[other] - node).Length))];
        Form = new Form(Dimension);
        Patches = new Patches(this);
    }

    public Point[] Nodes => context.Mesh.Nodes;

    public int Dimension => context.Mesh.Dimension;

    /// <summary>The area or volume that belongs to each node.</summary>
    public double[] Shares { get; }

    public bool[] IsOnWall { get; }

    /// <summary>For each node, those that share a cell with it.</summary>
    public int[][] Neighbours { get; }

    /// <summary>At each node, half the width of an edge that passes it.</summary>
    public double[] Blurs { get; }

    public Point Middle { get; }

    /// <summary>From the middle to the farthest node.</summary>
    public double Reach { get; }

    public Form Form { get; }

    public Patches Patches { get; }

    /// <summary>A change may be far fainter than a target in a tank.</summary>
    public double UsualValue => Strong * Math.Min(1, context.Contrast ?? 1);

    /// <summary>The radius of the array near a node, or else of the body.</summary>
    public double RadiusAt(int node) => context.LocalRadii?[node] ?? context.Radius;

    public double DistanceToWall(Point place) => wall.Min(node => (node - place).Length);

    public int Nearest(Point place)
    {
        var (nodes, nearest, least) = (Nodes, 0, double.PositiveInfinity);
        for (int node = 0; node < nodes.Length; node++)
            if ((nodes[node] - place).Dot(nodes[node] - place) is var square && square < least)
                (nearest, least) = (node, square);
        return nearest;
    }

    /// <summary>What the readings see of a small inclusion: d (σ − σ₀) / (σ + (d − 1) σ₀). They are nearly linear in it.</summary>
    public double Contrast(double field) => Dimension * (1 - Dimension / (Math.Exp(field) + Dimension - 1));

    public double ContrastSlope(double field) => Math.Exp(field) * Math.Pow(Dimension / (Math.Exp(field) + Dimension - 1), 2);
}
