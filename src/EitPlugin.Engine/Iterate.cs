namespace EitPlugin.Engine;

/// <summary>The problem at one point: the solved body that the parameters describe, and what it leaves unexplained.</summary>
internal sealed class Iterate : IIterate
{
    private readonly Problem problem;
    private readonly double[] ofData, ofOthers;
    private (BlockList Blocks, Penalty Penalty)? penalised;

    public Iterate(Problem problem, double[] parameters, BodyState body)
    {
        (this.problem, Parameters, Body) = (problem, parameters, body);
        ofData = Data.Residual(body);
        ofOthers = [.. problem.Statement.Terms.SelectMany(term => term.Residual(body))];
    }

    public double[] Parameters { get; }

    public BodyState Body { get; }

    public double[] Residual => [.. ofData, .. ofOthers];

    public double Cost => (SquaresOfData(ofData) + Vectors.Dot(ofOthers, ofOthers)) / 2 + Penalty.Value;

    public double Misfit => SquaresOfData(ofData) / Data.Observations;

    /// <summary>How the body changes with each free block.</summary>
    public IReadOnlyList<Change> Changes => problem.DerivativesAt(this).Changes;

    private IData Data => problem.Statement.Data;

    private Matrix Jacobian => problem.DerivativesAt(this).Jacobian;

    /// <summary>It follows the blocks as they adapt.</summary>
    private Penalty Penalty
    {
        get
        {
            if (penalised?.Blocks != problem.Blocks)
                penalised = (problem.Blocks, problem.Blocks.Penalise(Parameters));
            return penalised.Value.Penalty;
        }
    }

    public Linearisation Linearise()
    {
        var (bounds, floors) = Bounds().ToMatrix();
        return new Linearisation
        {
            Residual = Residual,
            Jacobian = Jacobian,
            Gram = problem.DerivativesAt(this).Gram,
            Penalty = Penalty,
            Bounds = bounds,
            Floors = floors,
        };
    }

    /// <summary>The misfit that the linear model here foretells for other parameters.</summary>
    public double LinearMisfit(double[] parameters)
    {
        double[] change = Jacobian.Times(Vectors.Sum(parameters, -1, Parameters));
        return SquaresOfData(Vectors.Sum(ofData, 1, change.AsSpan(0, ofData.Length))) / Data.Observations;
    }

    /// <summary>What the data say of one block.</summary>
    public Evidence EvidenceFor(Slot slot) => new()
    {
        Coefficients = Parameters[slot.Range],
        Residual = [.. ofData],
        Jacobian = () =>
        {
            var all = Jacobian;
            return Matrix.Of(ofData.Length, slot.Block.Count, (row, k) => all[row, slot.Start + k]);
        },
    };

    /// <summary>The derivative of a block's named value in all parameters.</summary>
    public double[] GradientOf(NamedValue value, Slot owner)
    {
        var gradient = new double[Parameters.Length];
        if (value.Shared is var (part, slopes))
            foreach (var (slot, change) in problem.Blocks.Free.Zip(Changes))
                if (change is ValueChange shared && shared.Part == part)
                    shared.Chain(new Matrix(slopes.Length, 1, slopes)).Values.CopyTo(gradient, slot.Start);
        gradient[owner.Start + value.Slope.Parameter] += value.Slope.Size;
        return gradient;
    }

    private double SquaresOfData(double[] residual) => Vectors.Dot(residual, residual) + Data.Remainder;

    private StepBounds Bounds()
    {
        var bounds = new StepBounds(Parameters.Length);
        if (!problem.Statement.IsBounded)
            return bounds;
        foreach (var slot in problem.Blocks.Free)
            slot.Block.Bound(bounds.From(slot.Start), Body, Parameters[slot.Range]);
        foreach (var term in problem.Statement.Terms)
            term.Bound(bounds, Body, Changes);
        return bounds;
    }
}
