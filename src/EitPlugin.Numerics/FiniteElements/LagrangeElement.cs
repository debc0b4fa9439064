namespace EitPlugin.Numerics;

/// <summary>
/// The linear or quadratic shape functions φ of a simplex, numbered as in <see cref="Fields"/>.
/// They are λₐ, or else λₐ(2λₐ − 1) at the corners and 4λₐλ_b on the edges.
/// </summary>
public sealed class LagrangeElement
{
    /// <summary>The corners at the ends of each edge. A simplex with c corners has the first c (c − 1) / 2.</summary>
    internal static readonly (int A, int B)[] Edges = [(0, 1), (0, 2), (1, 2), (0, 3), (1, 3), (2, 3)];

    private readonly int corners;

    // Quadrature point q has λ_q = near and every other λ = far. With equal weights that is exact for degree 2.
    private readonly double near, far;

    /// <summary>The element of the given order on a simplex of dimension 0 to 3.</summary>
    public LagrangeElement(int dimension, int order)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)dimension, 3u, nameof(dimension));
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)order - 1, 1u, nameof(order));
        corners = dimension + 1;
        Size = order == 1 ? corners : corners * (corners + 1) / 2;
        Points = Size == corners ? 1 : corners;
        far = (1 - 1 / Math.Sqrt(corners + 1)) / corners;
        near = 1 - dimension * far;
    }

    /// <summary>The number of shape functions.</summary>
    public int Size { get; }

    /// <summary>The number of quadrature points, all of one weight, that integrate a product of two gradients exactly.</summary>
    public int Points { get; }

    /// <summary>∇φ at one quadrature point, from the barycentric gradients ∇λ.</summary>
    public void Gradients(int point, ReadOnlySpan<Point> barycentric, Span<Point> gradients)
    {
        if (Points == 1)
        {
            barycentric[..corners].CopyTo(gradients);
            return;
        }
        for (int a = 0; a < corners; a++)
            gradients[a] = (4 * (a == point ? near : far) - 1) * barycentric[a];
        for (int i = corners; i < Size; i++)
        {
            var (a, b) = Edges[i - corners];
            gradients[i] = 4 * (a == point ? near : far) * barycentric[b] + 4 * (b == point ? near : far) * barycentric[a];
        }
    }

    /// <summary>Fills in <paramref name="factor"/> × the mean of ∇φᵢ · ∇φⱼ over the simplex, row after row.</summary>
    public void Stiffness(ReadOnlySpan<Point> barycentric, double factor, Span<double> entries)
    {
        Span<Point> gradients = stackalloc Point[Size];
        entries.Clear();
        for (int q = 0; q < Points; q++)
        {
            Gradients(q, barycentric, gradients);
            for (int i = 0; i < gradients.Length; i++)
            {
                var weighted = factor / Points * gradients[i];
                var row = entries.Slice(i * Size, i + 1);
                for (int j = 0; j < row.Length; j++)
                    row[j] += weighted.Dot(gradients[j]);
            }
        }
        for (int i = 0; i < Size; i++)
            for (int j = 0; j < i; j++)
                entries[j * Size + i] = entries[i * Size + j];
    }

    /// <summary>The mean of φᵢ φⱼ over the simplex.</summary>
    public Matrix Mass() => Matrix.Of(Size, Size, (i, j) =>
        Terms(i).Sum(s => Terms(j).Sum(t => s.Factor * t.Factor * MeanOfProduct([.. s.Lambdas, .. t.Lambdas]))));

    /// <summary>A shape function as a sum of products of barycentric coordinates.</summary>
    private (double Factor, int[] Lambdas)[] Terms(int i) =>
        Points == 1 ? [(1, [i])] : i < corners ? [(2, [i, i]), (-1, [i])] : [(4, [Edges[i - corners].A, Edges[i - corners].B])];

    /// <summary>The mean of Π λₐ^kₐ is d! Π kₐ! / (d + Σ kₐ)!, built up here one factor at a time.</summary>
    private double MeanOfProduct(int[] lambdas)
    {
        double mean = 1;
        for (int k = 0; k < lambdas.Length; k++)
            mean *= (double)lambdas.AsSpan(0, k + 1).Count(lambdas[k]) / (corners + k);
        return mean;
    }
}
