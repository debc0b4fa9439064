using System.Numerics;
using System.Runtime.CompilerServices;

namespace EitPlugin.Numerics;

/// <summary>
/// Sums of integrals of products of the fields' gradients over the cells around one node, for all <see cref="ElectrodePairs"/> (u, û)
/// at once. A sum is gathered as a small matrix S among those cells' unknowns, so it takes only one pass over the pairs: uᵀ S û.
/// Each thread needs its own. In a complex body each integral is multiplied by exp(iφ) of its cell, as in <see cref="CellIntegrals"/>.
/// </summary>
public sealed class PatchIntegrals
{
    private readonly Fields fields;
    private readonly Incidence corners;
    private readonly Patch patch;
    private readonly QuadraticStiffness? quadratic;
    private readonly FieldProducts products;

    // What one cell adds to S if it is linear, and what it adds at its own order.
    private readonly double[] linear, entries;

    // The parts of S, and u and S u with a row for each unknown.
    private double[] real = [], imaginary = [], potentials = [], weighted = [];

    /// <summary>Prepares for the nodes of <paramref name="fields"/>.</summary>
    public PatchIntegrals(Fields fields) : this(fields, new Incidence(fields.Mesh.Nodes.Length, fields.Mesh.Cells.Indices),
        fields.Order == 2 ? new QuadraticStiffness(fields.Mesh.Dimension) : null)
    {
    }

    private PatchIntegrals(Fields fields, Incidence corners, QuadraticStiffness? quadratic)
    {
        (this.fields, this.corners, this.quadratic) = (fields, corners, quadratic);
        (patch, products) = (new Patch(fields, corners), new FieldProducts(fields));
        linear = new double[fields.Mesh.Dimension * fields.Mesh.Dimension];
        entries = quadratic is null ? linear : new double[quadratic.Length];
    }

    /// <summary>The cells around the current node, each with the gradient of that node's barycentric coordinate λ.</summary>
    public ReadOnlySpan<(int Cell, Point Slope)> Cells => patch.Cells;

    /// <summary>One for another thread, which shares the pass over the mesh that this one has made.</summary>
    public PatchIntegrals Another() => new(fields, corners, quadratic);

    /// <summary>Makes <paramref name="node"/> the current one. Any sum must have been taken.</summary>
    public void MoveTo(int node)
    {
        patch.MoveTo(node);
        var (count, m) = (patch.Unknowns.Length, fields.Potentials.Columns);
        if (real.Length < count * count)
        {
            (real, imaginary) = (new double[count * count], new double[count * count]);
            (potentials, weighted) = (new double[count * m], new double[count * m]);
        }
        // Differences from the node's own potential are exactly 0 in metal, where σ would magnify any rounding.
        for (int j = 0; j < count; j++)
        {
            fields.Potentials.Row(patch.Unknowns[j]).CopyTo(potentials.AsSpan(j * m));
            Vectors.AddTo(potentials.AsSpan(j * m, m), -1, fields.Potentials.Row(node));
        }
    }

    /// <summary>Adds ∫ (a · ∇u)(b · ∇û) + (b · ∇u)(a · ∇û) + c ∇u · ∇û over the kth of <see cref="Cells"/>. In a real body c is real.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int k, Point a, Point b, Complex c)
    {
        var turn = fields.Angles is { } angles ? Complex.FromPolarCoordinates(1, angles.Cells[Cells[k].Cell]) : Complex.One;
        AddTo(real, k, turn.Real * a, b, (turn * c).Real);
        if (fields.Angles is not null)
            AddTo(imaginary, k, turn.Imaginary * a, b, (turn * c).Imaginary);
    }

    /// <summary>Writes the sum into <paramref name="pairs"/>, and starts the next.</summary>
    public void TakeSum(Span<double> pairs)
    {
        var (count, m) = (patch.Unknowns.Length, fields.Potentials.Columns);
        weighted.AsSpan(0, count * m).Clear();
        for (int i = 0; i < count; i++)
        {
            var row = weighted.AsSpan(i * m, m);
            Combinations.AddTo(row, real.AsSpan(i * count, count), potentials);
            for (int j = 0; j < count && fields.Angles is not null; j++)
                if (imaginary[i * count + j] != 0)
                    Vectors.AddTimesI(row, imaginary[i * count + j], potentials.AsSpan(j * m, m));
        }
        products.Write(weighted, potentials, count, phase: 0, pairs);
        real.AsSpan(0, count * count).Clear();
        if (fields.Angles is not null)
            imaginary.AsSpan(0, count * count).Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTo(double[] sum, int k, Point a, Point b, double c)
    {
        var (corner, volume) = patch.Shape(k);
        var slopes = patch.Slopes(k);
        for (int i = 0; i < slopes.Length; i++)
        {
            var flux = volume * (a.Dot(slopes[i]) * b + b.Dot(slopes[i]) * a + c * slopes[i]);
            for (int j = 0; j < slopes.Length; j++)
                linear[i * slopes.Length + j] = flux.Dot(slopes[j]);
        }
        quadratic?.From(linear, corner, entries);
        var places = patch.Places(k);
        for (int i = 0, count = patch.Unknowns.Length; i < places.Length; i++)
        {
            var row = sum.AsSpan(places[i] * count, count);
            var own = entries.AsSpan(i * places.Length, places.Length);
            for (int j = 0; j < own.Length; j++)
                row[places[j]] += own[j];
        }
    }
}
