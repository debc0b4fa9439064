using System.Runtime.CompilerServices;

namespace EitPlugin.Plugins;

/// <summary>One object: a <see cref="Form"/> of the radius r about the centre c, with one value.</summary>
/// <param name="Canvas">What it is drawn on.</param>
/// <param name="X">The logarithms of its value's size and of r, then c, and its form's. Each has a Gaussian prior about zero.</param>
/// <param name="UsualValue">Its value where that logarithm is zero. It keeps this sign.</param>
/// <param name="UsualRadius">r likewise.</param>
internal sealed record Blob(Canvas Canvas, double[] X, double UsualValue, double UsualRadius)
{
    public const int ValuePlace = 0, RadiusPlace = 1, CentrePlace = 2;

    /// <summary>Past this log conductivity the readings hardly change, and edges would get too steep to move.</summary>
    private const double Saturated = 5;

    /// <summary>The usual radius in radii of the array, in 2D and in 3D, and the deviation of its logarithm.</summary>
    private const double Usual = 0.22, UsualInSolid = 0.3, RadiusDeviation = 0.45;

    /// <summary>The deviations of the stretch, the bend and the bumps that are expected before the data are seen.</summary>
    public static readonly double[] UsualFreedom = [0.2, 0.1, 0.12];

    /// <summary>The deviations that learning begins from. From smaller ones it would never try a bend.</summary>
    public static readonly double[] Loose = [0.3, 0.25, 0.2];

    /// <summary>Those deviations as they have been learned for this object.</summary>
    public double[] Freedom { get; init; } = Loose;

    /// <summary>Its log conductivity.</summary>
    public double Value => Saturated * Math.Tanh(UsualValue * Math.Exp(X[ValuePlace]) / Saturated);

    /// <summary>The derivative of that in its parameter.</summary>
    public double ValueSlope => UsualValue * Math.Exp(X[ValuePlace]) * (1 - Math.Pow(Value / Saturated, 2));

    public double Radius => UsualRadius * Math.Exp(X[RadiusPlace]);

    public Point Centre => Canvas.Middle + Canvas.Reach * new Point(X[CentrePlace], X[CentrePlace + 1], Canvas.Dimension == 3 ? X[CentrePlace + 2] : 0);

    /// <summary>The places of the stretch, the bend and the bumps among its parameters.</summary>
    public Range[] Shaping
    {
        get
        {
            int[] counts = Canvas.Form.Counts;
            return [.. counts.Select((_, k) => (FormPlace + counts[..k].Sum())..(FormPlace + counts[..(k + 1)].Sum()))];
        }
    }

    /// <summary>Whether its centre is outside the body, or within half its radius of that.</summary>
    public bool IsInWall => Canvas.IsOnWall[Canvas.Nearest(Centre)] || Canvas.DistanceToWall(Centre) < Radius / 2;

    /// <summary>About the size of its signal.</summary>
    public double Moment => Math.Abs(Canvas.Contrast(Value)) * Math.Pow(Radius, Canvas.Dimension);

    private int FormPlace => CentrePlace + Canvas.Dimension;

    public static Blob Ball(Canvas canvas, int node, double radius, double value)
    {
        int dimension = canvas.Dimension;
        var x = new double[CentrePlace + dimension + canvas.Form.Counts.Sum()];
        double usual = (dimension == 2 ? Usual : UsualInSolid) * canvas.RadiusAt(node);
        (x[ValuePlace], x[RadiusPlace]) = (Math.Log(Math.Abs(value) / canvas.UsualValue), Math.Log(radius / usual));
        for (int axis = 0; axis < dimension; axis++)
            x[CentrePlace + axis] = (canvas.Nodes[node] - canvas.Middle)[axis] / canvas.Reach;
        return new Blob(canvas, x, Math.CopySign(canvas.UsualValue, value), usual);
    }

    public Blob Formed(double[] form) => this with { X = [.. X[..FormPlace], .. form] };

    /// <summary>The prior deviation of each parameter, given that of the value.</summary>
    public double[] Deviations(double ofValue) =>
    [
        ofValue,
        RadiusDeviation,
        .. Enumerable.Repeat(1.0, Canvas.Dimension),
        .. Freedom.Zip(Canvas.Form.Counts, Enumerable.Repeat).SelectMany(same => same),
    ];

    public bool IsNear(Blob other) => (Centre - other.Centre).Length < 1.5 * (Radius + other.Radius);

    /// <summary>A lesser object of the other sign can stand in for the hollow of a bent one, or for the flank of a long one.</summary>
    public bool MayBeGhostOf(Blob other) => Value * other.Value < 0 && Moment < other.Moment && IsNear(other);

    /// <summary>The depth at every node. Those that it does not reach lie a blur or more outside.</summary>
    public double[] Depths()
    {
        var (centre, radius, slopes) = (Centre, Radius, new double[X.Length]);
        double[] depths = Array.ConvertAll(Canvas.Nodes, node => Depth(node - centre, radius, slopes));
        var reached = Reached(withSlopes: false).Select(place => place.Node).ToHashSet();
        return [.. depths.Select((depth, node) => reached.Contains(node) ? depth : Math.Min(depth, -Canvas.Blurs[node]))];
    }

    /// <summary>The share of it at each node that it reaches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Print Print(bool withSlopes)
    {
        var reached = Reached(withSlopes);
        var (covers, slopes) = (new double[reached.Count], new Matrix(withSlopes ? reached.Count : 0, X.Length));
        foreach (var (k, (node, depth, depthSlopes)) in reached.Index())
        {
            double blur = Canvas.Blurs[node];
            (covers[k], double inDepth) = Edge.Cover(depth / blur);
            if (withSlopes)
                Vectors.AddTo(slopes.Row(k), inDepth / blur, depthSlopes);
        }
        return new Print(this, [.. reached.Select(place => place.Node)], covers, slopes);
    }

    /// <summary>
    /// The nodes of the one piece that lies uphill from its centre, with its blurred edge, in order. Bumps could raise islands too,
    /// which would be objects that no evidence has been asked for.
    /// </summary>
    private List<Place> Reached(bool withSlopes)
    {
        var (centre, radius, slopes) = (Centre, Radius, new double[X.Length]);
        double DepthAt(int node) => Depth(Canvas.Nodes[node] - centre, radius, slopes);
        int top = Canvas.Nearest(centre);
        while (Canvas.Neighbours[top].MaxBy(DepthAt) is var higher && DepthAt(higher) > DepthAt(top))
            top = higher;
        List<Place> reached = [];
        var (open, seen) = (new Stack<int>([top]), new HashSet<int> { top });
        while (open.TryPop(out int node))
        {
            double depth = DepthAt(node);
            if (depth <= -Canvas.Blurs[node])
                continue;
            reached.Add(new(node, depth, withSlopes ? [.. slopes] : []));
            foreach (int next in Canvas.Neighbours[node])
                if (seen.Add(next))
                    open.Push(next);
        }
        reached.Sort((one, other) => one.Node - other.Node);
        return reached;
    }

    /// <summary>The depth at an offset from the centre. Its derivatives in all parameters but the value go to <paramref name="slopes"/>.</summary>
    private double Depth(Point offset, double radius, Span<double> slopes)
    {
        var y = offset / radius;
        var (level, gradient) = Canvas.Form.At(y, X.AsSpan(FormPlace), slopes[FormPlace..]);
        Vectors.Scale(slopes[FormPlace..], radius);
        slopes[RadiusPlace] = radius * (level - y.Dot(gradient));
        for (int axis = 0; axis < Canvas.Dimension; axis++)
            slopes[CentrePlace + axis] = -Canvas.Reach * gradient[axis];
        return radius * level;
    }

    /// <summary>A node, the depth there, and any derivatives of that.</summary>
    private readonly record struct Place(int Node, double Depth, double[] Slopes);
}
