using EitPlugin.Preparation;
using EitPlugin.Shape;

namespace EitPlugin.Inversion;

/// <summary>A reconstruction as its solver sees it. It keeps the history of the iterates that the solver accepts.</summary>
internal sealed class Problem : IProblem
{
    private readonly Setup setup;
    private readonly List<Iteration> history = [];

    /// <summary>In the problem of one frame, the iterate whose geometry it keeps.</summary>
    private readonly Iterate? held;

    /// <summary>The prior before it saw any data.</summary>
    private readonly IPriorModel unadapted;
    private (Iterate At, Matrix Jacobian)? linearised;

    public Problem(Setup setup, MovingMesh meshes, ReferenceMesh reference, Unknowns unknowns, Residuals residuals)
    {
        (this.setup, Meshes, Reference, Unknowns, Residuals) = (setup, meshes, reference, unknowns, residuals);
        unadapted = unknowns.Prior;
        Start = Best = new Iterate(this, new double[unknowns.Count], setup.Pads, meshes.Current);
        Adapt();
        Record(stepLength: 0, remeshed: false);
    }

    private Problem(Problem whole, Residuals residuals, Iterate from)
    {
        (setup, Meshes, Reference, Residuals, held) = (whole.setup, whole.Meshes, whole.Reference, residuals, from);
        Unknowns = whole.Unknowns.WithoutGeometry();
        double[] start = from.Parameters[..Unknowns.Count];
        Unknowns.Prior = unadapted = whole.unadapted;
        // A mean of frames has less noise than each, and smears what moves. So a prior that adapted to it begins again, from a flat image.
        if (!ReferenceEquals(unadapted, whole.Unknowns.Prior))
            Array.Clear(start, Unknowns.Conductivity.Start, Unknowns.Conductivity.Count);
        Start = Best = new Iterate(this, start, from.Pads, from.Placed);
        Adapt();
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

    /// <summary>The problem of other readings, which starts from an iterate and keeps its geometry. It records no history.</summary>
    public Problem ForFrame(Residuals residuals, Iterate from) => new(this, residuals, from);

    /// <summary>The last one is kept, since the prior, the solver and the uncertainty may all ask for it.</summary>
    public Matrix JacobianAt(Iterate iterate)
    {
        if (linearised?.At != iterate)
        {
            linearised = null;
            linearised = (iterate, Log.Time("derivatives", () => Residuals.Jacobian(iterate.Derivatives())));
        }
        return linearised!.Value.Jacobian;
    }

    public IIterate? Evaluate(double[] parameters)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(parameters.Length, Unknowns.Count);
        if (Array.Exists(parameters, double.IsNaN))
            Log.Warn($"The solver plugin \"{Hosting.PluginHost.NameOf(setup.Solver)}\" tried parameters that are NaN.");
        setup.Cancellation.ThrowIfCancellationRequested();
        if (!Unknowns.AreFeasible(parameters))
            return null;
        var pads = held?.Pads ?? Unknowns.PadsAt(parameters);
        try
        {
            var placed = held?.Placed ?? Meshes.For(pads, Unknowns.DeformationAt(parameters));
            return placed is null ? null : new Iterate(this, [.. parameters], pads, placed);
        }
        catch (Exception failure) when ((failure is PluginException ? failure.InnerException : failure)?.GetType() == typeof(ArithmeticException))
        {
            return null;
        }
    }

    public IIterate Accept(IIterate iterate, double stepLength)
    {
        var (before, trial) = (Meshes.Current.Stage, iterate as Iterate ?? throw new ArgumentException("It must come from Evaluate.", nameof(iterate)));
        Best = trial;
        if (held is not null)
        {
            Adapt();
            return Best;
        }
        try
        {
            if (Meshes.Accept(trial.Placed, trial.Pads) is var placed && !ReferenceEquals(placed, trial.Placed))
                Best = new Iterate(this, trial.Parameters, trial.Pads, placed);
            Adapt();
        }
        finally
        {
            // An interrupt during the new mesh must not lose the step.
            Record(stepLength, remeshed: !ReferenceEquals(Best.Placed.Stage, before));
        }
        return Best;
    }

    private void Adapt()
    {
        var (block, iterate) = (Unknowns.Conductivity, Best);
        if (block.Frozen)
            return;
        Unknowns.Prior = Unknowns.Prior.Adapt(new Evidence
        {
            Coefficients = Unknowns.Part(iterate.Parameters, block),
            Residual = [.. iterate.Unexplained],
            Jacobian = () =>
            {
                var all = JacobianAt(iterate);
                return Matrix.Of(all.Rows, block.Count, (row, k) => all[row, block.Start + k]);
            },
        });
    }

    private void Record(double stepLength, bool remeshed)
    {
        var electrodes = ElectrodeReport.Of(Best.Placed.Model, Best.Pads, Best.Fields.Contacts).Smoothed(Best.Pads, setup.Body);
        var deformation = Best.Placed.Deformation;
        history.Add(new Iteration
        {
            Number = history.Count,
            Cost = Best.Cost,
            Misfit = Best.Misfit,
            StepLength = stepLength,
            Remeshed = remeshed,
            Seconds = Log.Elapsed,
            Conductivity = Reference.Image(Best.Field, Unknowns.Scale),
            Electrodes = deformation is null ? electrodes : Array.ConvertAll(electrodes, electrode => electrode.Carried(deformation, setup.Body.Boundary)),
            Nodes = deformation?.Of(Reference.Mesh.Nodes),
        });
        Log.Report(history[^1]);
    }
}
