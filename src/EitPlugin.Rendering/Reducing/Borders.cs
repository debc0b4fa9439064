using EitPlugin.Numerics;

namespace EitPlugin.Rendering;

/// <summary>Which nodes lie on a body's outside, or where its conductivity jumps, and which way those surfaces face there.</summary>
internal sealed class Borders
{
    /// <summary>A smaller difference in log σ is no jump.</summary>
    private const float Step = 0.15f;

    private readonly Surroundings[] around;

    /// <summary>
    /// Over a node's cells, the integrals of the gradient of its hat function cancel, except on the outside, where they add up
    /// to the normal. Weighted with log σ, they add up to the normal of a jump.
    /// </summary>
    public Borders(Mesh mesh, double[]? inCells)
    {
        around = new Surroundings[mesh.Nodes.Length];
        Array.Fill(around, new Surroundings { Low = float.MaxValue, High = float.MinValue });
        Span<Point> gradients = stackalloc Point[4];
        float level = 0;
        for (int cell = 0, count = mesh.Cells.Count; cell < count; cell++)
        {
            if (inCells is not null && (cell == 0 || inCells[cell] != inCells[cell - 1]))
                level = (float)Math.Log(Math.Clamp(inCells[cell], 1e-30, 1e30));
            var corners = mesh.Cells[cell];
            double measure = Simplex.Gradients(mesh.Nodes, corners, gradients);
            for (int c = 0; c < corners.Length; c++)
                around[corners[c]].Add(measure * gradients[c], level);
        }
    }

    /// <summary>Of unit length; zero for a node on no border.</summary>
    public Point Normal(int node) => around[node].IsOuter ? around[node].Outward.Unit()
        : around[node].IsAtJump && around[node].Rising.Length > 0 ? around[node].Rising.Unit()
        : default;

    /// <summary>Whether two nodes may merge: both lie on no border, or on the same one.</summary>
    public bool AreAlike(int node, int other)
    {
        ref Surroundings a = ref around[node], b = ref around[other];
        if (a.IsOuter != b.IsOuter || a.IsAtJump != b.IsAtJump)
            return false;
        if (Math.Abs(a.Low - b.Low) > 2 * Step || Math.Abs(a.High - b.High) > 2 * Step)
            return false;
        // Merging across an edge of the body would notch it. A jump may be jagged, and only its opposite sides must stay apart.
        return !(a.IsOuter && Diverge(a.Outward, b.Outward, cosine: 0.5)) && !(a.IsAtJump && Diverge(a.Rising, b.Rising, cosine: -0.5));
    }

    private static bool Diverge(Point a, Point b, double cosine) => a.Dot(b) < cosine * a.Length * b.Length;

    private struct Surroundings
    {
        public Point Outward;

        /// <summary>The extremes of log σ.</summary>
        public float Low, High;

        /// <summary>The sum of the squares of the terms, which tells a normal from rounding.</summary>
        private double size;

        private Point weighted;

        /// <summary>Across a jump, without the share of the outside.</summary>
        public readonly Point Rising => weighted - (Low + High) / 2 * Outward;

        public readonly bool IsOuter => Outward.Dot(Outward) > 1e-8 * size;

        public readonly bool IsAtJump => High - Low > Step;

        public void Add(Point side, float level)
        {
            Outward += side;
            weighted += level * side;
            (Low, High) = (float.MinNative(Low, level), float.MaxNative(High, level));
            size += side.Dot(side);
        }
    }
}
