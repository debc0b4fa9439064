using EitPlugin.Preparation;

namespace EitPlugin.Inversion;

/// <summary>A reconstruction as its solver sees it. It keeps the history of the iterates that the solver accepts.</summary>
internal sealed class Problem : IProblem
{
    private readonly Setup setup;
    private readonly List<Iteration> history = [];

    public Problem(Setup setup, MovingMesh meshes, ReferenceMesh reference, Unknowns unknowns, Residuals residuals)
    {
        (this.setup, Meshes, Reference, Unknowns, Residuals) = (setup, meshes, reference, unknowns, residuals);
        Start = Best = new Iterate(this, new double[unknowns.Count], setup.Pads, meshes.Current);
        Record(stepLength: 0, remeshed: false);
    }

    public MovingMesh Meshes { get; }

    public ReferenceMesh Reference { get; }

    public Unknowns Unknowns { get; }

    public Residuals Residuals { get; }

    public IDerivative Derivative => setup.Derivative;

    public RunLog Log => setup.Log;

    public IReadOnlyList<ParameterBlock> Blocks => Unknowns.Blocks;

    public IIterate Start { get; }

    /// <summary>The last iterate accepted.</summary>
    public Iterate Best { get; private set; }

    public IReadOnlyList<Iteration> History => history;

    public IIterate? Evaluate(double[] parameters)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(parameters.Length, Unknowns.Count);
        setup.Cancellation.ThrowIfCancellationRequested();
        if (!Unknowns.AreFeasible(parameters))
            return null;
        var pads = Unknowns.PadsAt(parameters);
        try
        {
            return Meshes.For(pads) is { } placed ? new Iterate(this, [.. parameters], pads, placed) : null;
        }
        catch (ArithmeticException)
        {
            return null;
        }
    }

    public IIterate Accept(IIterate iterate, double stepLength)
    {
        var (before, trial) = (Meshes.Current.Stage, (Iterate)iterate);
        Best = trial;
        try
        {
            if (Meshes.Accept(trial.Placed, trial.Pads) is var placed && !ReferenceEquals(placed, trial.Placed))
                Best = new Iterate(this, trial.Parameters, trial.Pads, placed);
        }
        finally
        {
            // An interrupt during the new mesh must not lose the step.
            Record(stepLength, remeshed: !ReferenceEquals(Best.Placed.Stage, before));
        }
        return Best;
    }

    private void Record(double stepLength, bool remeshed)
    {
        history.Add(new Iteration
        {
            Number = history.Count,
            Cost = Best.Cost,
            Misfit = Best.Misfit,
            StepLength = stepLength,
            Remeshed = remeshed,
            Seconds = Log.Elapsed,
            Conductivity = Reference.Image(Best.Field, Unknowns.Scale),
            Electrodes = ElectrodeReport.Of(Best.Placed.Mesh, Best.Pads, Best.Fields.Contacts),
        });
        Log.Report(history[^1]);
    }
}
