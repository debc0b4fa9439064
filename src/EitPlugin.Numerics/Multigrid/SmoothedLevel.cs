using System.Runtime.CompilerServices;

namespace EitPlugin.Numerics;

/// <summary>A V-cycle: smooth the error, find what is left of it on the coarser level, and smooth again.</summary>
internal sealed unsafe class SmoothedLevel : Level
{
    private readonly Stencil stencil;
    private readonly GaussSeidel smoother;
    private readonly Transfer up, down;
    private readonly Level coarser;
    private readonly LaneArray coarseX, coarseB;

    public SmoothedLevel(SparseMatrix matrix, double[] diagonal, SparseMatrix up, SparseMatrix down, Level coarser) : base(diagonal)
    {
        (this.coarser, stencil) = (coarser, new Stencil(matrix, diagonal));
        smoother = new GaussSeidel(matrix, stencil);
        this.up = new Transfer(up, (_, _) => 1);
        this.down = new Transfer(down, (coarse, fine) => diagonal[fine] / coarser.Diagonal[coarse]);
        (coarseX, coarseB) = (new LaneArray(up.Columns), new LaneArray(up.Columns));
    }

    public Stencil Stencil => stencil;

    public override void Cycle(LaneArray x, LaneArray b, LaneArray scratch)
    {
        x.Clear();
        smoother.Sweep(x, b, isBack: false);
        Cores.Split(x.Length, LaneArray.Grain, (start, end) => Residual(scratch.Rows, x.Rows, b.Rows, start, end));
        coarseB.Clear();
        down.AddTo(coarseB, scratch);
        coarser.Cycle(coarseX, coarseB, scratch);
        up.AddTo(x, coarseX);
        smoother.Sweep(x, b, isBack: true);
    }

    public override void Dispose()
    {
        coarseX.Dispose();
        coarseB.Dispose();
        coarser.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Residual(Lanes* residual, Lanes* x, Lanes* b, int start, int end)
    {
        for (int i = start; i < end; i++)
            residual[i] = b[i] - stencil.Times(x, i);
    }
}
