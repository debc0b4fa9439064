using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EitPlugin.Numerics;

/// <summary>
/// Preconditioned conjugate gradients for all <see cref="Lanes"/> in step, in single precision. A complex symmetric matrix takes the
/// same recurrence, with products that do not conjugate. Residuals are held over the diagonal D, so every product is xᵀ D y.
/// </summary>
/// <param name="multigrid">The preconditioner.</param>
/// <param name="diagonal">D: a multiple of the preconditioner's.</param>
/// <param name="real">The matrix's real part, over D.</param>
/// <param name="imaginary">Likewise; null for a real matrix.</param>
internal sealed unsafe class ConjugateGradients(Level multigrid, double[] diagonal, Stencil real, Stencil? imaginary) : IDisposable
{
    /// <summary>Sums are taken over runs of this many rows, so that their rounding does not depend on the cores.</summary>
    private const int Run = 1024;

    private readonly LaneArray x = new(diagonal.Length), r = new(diagonal.Length);
    private readonly LaneArray z = new(diagonal.Length), p = new(diagonal.Length), q = new(diagonal.Length);
    private Complex[] rho = [];

    private delegate void RowsAction(int start, int end, Span<Vector<double>> sums);

    /// <summary>The number of columns that it carries.</summary>
    public int Columns => imaginary is null ? Lanes.Count : Lanes.Count / 2;

    /// <summary>D⁻¹ b, which is to be filled in before <see cref="Start"/>.</summary>
    public LaneArray Sides => r;

    public LaneArray Solution => x;

    /// <summary>For each column, r* M⁻¹ r: about the square of its error's energy norm.</summary>
    public double[] Errors { get; private set; } = [];

    public void Start()
    {
        x.Clear();
        p.Clear();
        rho = new Complex[Columns];
        Precondition();
    }

    public void Step()
    {
        var alpha = new Scalars(Ratios(rho, Bilinear(Sum(Multiply))));
        Cores.Split(x.Length, LaneArray.Grain, (start, end) => Advance(alpha, start, end));
        Precondition();
    }

    public void Dispose()
    {
        foreach (var array in new[] { x, r, z, p, q })
            array.Dispose();
    }

    /// <summary>A column that is exactly solved stays as it is.</summary>
    private static Complex[] Ratios(Complex[] above, Complex[] below) => [.. above.Zip(below, (a, b) => b == 0 ? 0 : a / b)];

    /// <summary>Finds the next direction p from the residual.</summary>
    private void Precondition()
    {
        multigrid.Cycle(z, r, scratch: q);
        double[] sums = Sum(Measure);
        var next = Bilinear(sums);
        Errors = imaginary is null ? sums[..Columns] : Vectors.Sum(sums.AsSpan(0, Columns), 1, sums.AsSpan(Columns, Columns));
        var beta = new Scalars(Ratios(next, rho));
        Cores.Split(x.Length, LaneArray.Grain, (start, end) => Turn(beta, start, end));
        rho = next;
    }

    /// <summary>q = A p, and pᵀ q.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multiply(int start, int end, Span<Vector<double>> sums)
    {
        for (int i = start; i < end; i++)
            q.Rows[i] = real.Times(p.Rows, i);
        for (int i = start; i < end && imaginary is not null; i++)
            q.Rows[i] += imaginary.Times(p.Rows, i).TimesI;
        AddProducts(p.Rows, q.Rows, start, end, sums);
    }

    private void Measure(int start, int end, Span<Vector<double>> sums) => AddProducts(r.Rows, z.Rows, start, end, sums);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(in Scalars alpha, int start, int end)
    {
        for (int i = start; i < end; i++)
        {
            x.Rows[i] += alpha * p.Rows[i];
            r.Rows[i] -= alpha * q.Rows[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Turn(in Scalars beta, int start, int end)
    {
        for (int i = start; i < end; i++)
            p.Rows[i] = z.Rows[i] + beta * p.Rows[i];
    }

    /// <summary>The first half of the sums takes a × b lane by lane, and the second a × i b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddProducts(Lanes* a, Lanes* b, int start, int end, Span<Vector<double>> sums)
    {
        for (int i = start; i < end; i++)
            Lanes.AddProduct(sums, diagonal[i], a[i], b[i]);
        for (int i = start; i < end && imaginary is not null; i++)
            Lanes.AddProduct(sums[(sums.Length / 2)..], diagonal[i], a[i], b[i].TimesI);
    }

    /// <summary>aᵀ b for each column, from those sums.</summary>
    private Complex[] Bilinear(double[] sums)
    {
        double RealPart(int k) => imaginary is null ? sums[k] : sums[k] - sums[k + Columns];
        double ImaginaryPart(int k) => imaginary is null ? 0 : -RealPart(Lanes.Count + k);
        return [.. Enumerable.Range(0, Columns).Select(k => new Complex(RealPart(k), ImaginaryPart(k)))];
    }

    private double[] Sum(RowsAction add)
    {
        var runs = new Matrix((x.Length + Run - 1) / Run, 2 * Lanes.Count);
        Cores.Split(runs.Rows, 2, (first, end) =>
        {
            for (int run = first; run < end; run++)
                add(run * Run, Math.Min(x.Length, (run + 1) * Run), MemoryMarshal.Cast<double, Vector<double>>(runs.Row(run)));
        });
        return runs.TransposedTimes([.. Enumerable.Repeat(1.0, runs.Rows)]);
    }
}
