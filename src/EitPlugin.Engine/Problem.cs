namespace EitPlugin.Engine;

/// <summary>The cost ½ Σ |residual of each term|² + Σ penalty of each block, as a solver sees it.</summary>
internal sealed class Problem : IProblem
{
    private readonly Action<Iterate, double>? observer;
    private Derivatives? derivatives;
    private int lessons;

    /// <param name="statement">What it is made of.</param>
    /// <param name="start">The first parameters; by default the blocks' own.</param>
    /// <param name="observer">Told of the start and of each accepted iterate, with the length of the step to it.</param>
    public Problem(Statement statement, double[]? start = null, Action<Iterate, double>? observer = null)
    {
        (Statement, Blocks, this.observer) = (statement, statement.Blocks, observer);
        Start = Best = At(start ?? Blocks.FirstGuess)
            ?? throw new InputException("No body has the first guesses of this case. Check the values in [estimate].");
        Adapt();
        observer?.Invoke(Start, 0);
    }

    public Statement Statement { get; }

    /// <summary>The statement's blocks, as they have adapted to the data.</summary>
    public BlockList Blocks { get; private set; }

    public Iterate Start { get; }

    /// <summary>The last iterate accepted.</summary>
    public Iterate Best { get; private set; }

    /// <summary>Whether the solver has asked for parameters that are not numbers.</summary>
    public bool WasGivenNaN { get; private set; }

    IReadOnlyList<ParameterBlock> IProblem.Blocks => Blocks.Layout;

    IIterate IProblem.Start => Start;

    public IIterate? Evaluate(double[] parameters)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(parameters.Length, Blocks.Count);
        WasGivenNaN |= Array.Exists(parameters, double.IsNaN);
        Statement.Cancellation.ThrowIfCancellationRequested();
        try
        {
            return parameters.All(double.IsFinite) ? At([.. parameters]) : null;
        }
        catch (Exception failure) when (failure.GetBaseException().GetType() == typeof(ArithmeticException))
        {
            // The system could not be factored, so the body is too extreme.
            return null;
        }
    }

    public IIterate Accept(IIterate iterate, double stepLength)
    {
        Best = iterate as Iterate ?? throw new ArgumentException("It must come from Evaluate.", nameof(iterate));
        try
        {
            var kept = Statement.Model.Accept(Best.Body);
            if (kept != Best.Body)
                Best = new Iterate(this, Best.Parameters, kept);
            Adapt();
        }
        finally
        {
            // An interrupt during a new mesh must not lose the step.
            observer?.Invoke(Best, stepLength);
        }
        return Best;
    }

    /// <summary>They are large, so only the last are kept. The prior, the solver and the analyses may all ask for them.</summary>
    public Derivatives DerivativesAt(Iterate iterate)
    {
        if (derivatives?.At == iterate)
            return derivatives;
        derivatives = null;
        Change[] changes = [.. Blocks.Free.Select(slot => slot.Block.Differentiate(iterate.Body, iterate.Parameters[slot.Range]))];
        var rows = Statement.Terms.Prepend(Statement.Data).Select(term => term.Jacobian(iterate.Body, changes));
        return derivatives = new Derivatives(iterate, changes, Stack.Rows([.. rows]));
    }

    private Iterate? At(double[] x) =>
        Blocks.Apply(Statement.Origin, x) is { } body && Statement.Model.Solve(body) is { } solved
            ? new Iterate(this, x, solved)
            : null;

    private void Adapt()
    {
        Blocks = Blocks.Replace(slot => slot.Block.Adapt(Best.EvidenceFor(slot)));
        if (lessons++ < Statement.Lessons)
            Blocks = Learning.Of(Blocks, Best, Statement.Data);
    }
}

/// <param name="At">The iterate.</param>
/// <param name="Changes">How its body changes with each free block.</param>
/// <param name="Jacobian">The residuals of all terms × parameters.</param>
internal sealed record Derivatives(Iterate At, IReadOnlyList<Change> Changes, Matrix Jacobian)
{
    public Lazy<Matrix> Gram { get; } = new(() => Jacobian.TransposedTimes(Jacobian));
}
