namespace EitPlugin.Inversion;

/// <summary>The problem at one point: the body that the parameters describe, its fields, and their derivatives.</summary>
internal sealed class Iterate : IIterate
{
    private readonly Problem problem;
    private readonly Sampling sampling;
    private readonly IForwardSolution solution;
    private readonly double[] tape;
    private (IPriorModel Prior, Penalty Penalty)? penalised;

    public Iterate(Problem problem, double[] parameters, Pad[] pads, Placed placed)
    {
        (this.problem, Parameters, Pads, Placed) = (problem, parameters, pads, placed);
        Field = problem.Unknowns.FieldAt(parameters);
        // While the boundary moves, the tape holds the electrodes nearly still, and the conductivity simply travels with the cells.
        sampling = problem.Log.Time("morphing", () => problem.Reference.Sample(placed.Deformation is null ? placed.Mesh : placed.Stage.Fitted.Mesh));
        double[] sigma = sampling.Weights.Times(Field);
        for (int cell = 0; cell < sigma.Length; cell++)
            sigma[cell] = IsKnown(cell) ? placed.Stage.Known[cell] : problem.Unknowns.Scale.Value(sigma[cell]);
        solution = problem.Meshes.Solve(placed.Stage, placed.Mesh, sigma, problem.Unknowns.ContactsAt(parameters));
        Unexplained = problem.Residuals.Of(Fields.Resistance);
        tape = problem.Unknowns.Boundary?.Tape.Residual(placed.Deformation!, problem.Unknowns.Layout is null ? null : pads) ?? [];
    }

    public double[] Parameters { get; }

    public double Cost => (problem.Residuals.SumOfSquares(Unexplained) + Vectors.Dot(tape, tape)) / 2 + Penalty.Value;

    public double Misfit => problem.Residuals.Misfit(Unexplained);

    public double[] Residual => [.. Unexplained, .. tape];

    /// <summary>The readings' part of the residual, without the tape's.</summary>
    public double[] Unexplained { get; }

    public Pad[] Pads { get; }

    public Placed Placed { get; }

    /// <summary>σ at the reference nodes, on the scale that it is estimated on.</summary>
    public double[] Field { get; }

    public Fields Fields => solution.Fields;

    /// <summary>It follows the prior as that adapts.</summary>
    private Penalty Penalty
    {
        get
        {
            if (!ReferenceEquals(penalised?.Prior, problem.Unknowns.Prior))
                penalised = (problem.Unknowns.Prior, problem.Unknowns.Penalise(Parameters));
            return penalised!.Value.Penalty;
        }
    }

    public Linearisation Linearise() => problem.Log.Time("derivatives", () =>
    {
        var (bounds, floors) = problem.Unknowns.Bounds(Parameters);
        var jacobian = WithTape(problem.JacobianAt(this));
        return new Linearisation { Residual = Residual, Jacobian = jacobian, Penalty = Penalty, Bounds = bounds, Floors = floors };
    });

    /// <summary>∂R/∂x, parameters × pairs.</summary>
    public Matrix Derivatives()
    {
        var unknowns = problem.Unknowns;
        var all = new Matrix(unknowns.Count, ElectrodePairs.Count(Fields.Contacts.Length));
        void Put(ParameterBlock block, Matrix rows) => rows.Values.CopyTo(all.Values, block.Start * all.Columns);

        if (!unknowns.Conductivity.Frozen)
        {
            var nodal = NodalDerivative();
            Put(unknowns.Conductivity, unknowns.Prior.Basis?.TransposedTimes(nodal) ?? nodal);
            for (int node = 0; node < nodal.Rows && !unknowns.Background.Frozen; node++)
                Vectors.AddTo(all.Row(unknowns.Background.Start), unknowns.BackgroundDeviation, nodal.Row(node));
        }
        if (!unknowns.Contacts.Frozen)
        {
            var contacts = solution.ContactDerivative();
            for (int m = 0; m < contacts.Rows; m++)
                Vectors.Scale(contacts.Row(m), unknowns.ContactDeviation * unknowns.Scale.Slope(Fields.Contacts[m]));
            Put(unknowns.Contacts, contacts);
        }
        // The shape's block follows the electrodes', and one motion holds both.
        if (Motion() is { } motion)
            Put(unknowns.Electrodes, problem.Derivative.Differentiate(Fields, motion));
        return all;
    }

    private IMotion? Motion()
    {
        var (unknowns, deformation) = (problem.Unknowns, Placed.Deformation);
        var electrodes = unknowns.Layout is not { } layout ? null
            : new ElectrodeMotion(Placed.Stage.Morpher.Value, Placed.Model, layout, Unknowns.Part(Parameters, unknowns.Electrodes))
            {
                ConductivityGradients = deformation is not null ? null
                    : [.. problem.Reference.Gradients(sampling, Field).Select((gradient, cell) => Slope(cell) * gradient)],
            };
        return unknowns.Boundary is null ? electrodes : new ShapeMotion(Placed.Model, deformation!, electrodes);
    }

    /// <summary>The readings' Jacobian, with the tape's rows under it.</summary>
    private Matrix WithTape(Matrix readings)
    {
        var unknowns = problem.Unknowns;
        if (unknowns.Boundary?.Tape.Jacobian(Placed.Deformation!, unknowns.Layout, Unknowns.Part(Parameters, unknowns.Electrodes)) is not { } rows)
            return readings;
        var all = new Matrix(readings.Rows + rows.Rows, readings.Columns);
        readings.Values.CopyTo(all.Values, 0);
        for (int row = 0; row < rows.Rows; row++)
            rows.Row(row).CopyTo(all.Row(readings.Rows + row)[unknowns.Electrodes.Start..]);
        return all;
    }

    /// <summary>∂R/∂ field, reference nodes × pairs.</summary>
    private Matrix NodalDerivative()
    {
        var weights = sampling.Weights;
        double[] values = [.. weights.Values];
        for (int cell = 0; cell < weights.Rows; cell++)
            Vectors.Scale(values.AsSpan(weights.RowStarts[cell]..weights.RowStarts[cell + 1]), Slope(cell));
        return solution.ConductivityDerivative(weights with { Values = values });
    }

    private bool IsKnown(int cell) => !double.IsNaN(Placed.Stage.Known[cell]);

    /// <summary>∂σ/∂ field in a cell.</summary>
    private double Slope(int cell) => IsKnown(cell) ? 0 : problem.Unknowns.Scale.Slope(Fields.Conductivity[cell]);
}
