namespace EitPlugin.Inversion;

/// <summary>The problem at one point: the body that the parameters describe, its fields, and their derivatives.</summary>
internal sealed class Iterate : IIterate
{
    private readonly Problem problem;
    private readonly Sampling sampling;
    private readonly IForwardSolution solution;
    private (IPriorModel Prior, Penalty Penalty)? penalised;

    public Iterate(Problem problem, double[] parameters, Pad[] pads, Placed placed)
    {
        (this.problem, Parameters, Pads, Placed) = (problem, parameters, pads, placed);
        Field = problem.Unknowns.FieldAt(parameters);
        sampling = problem.Log.Time("morphing", () => problem.Reference.Sample(placed.Mesh));
        double[] sigma = sampling.Weights.Times(Field);
        for (int cell = 0; cell < sigma.Length; cell++)
            sigma[cell] = IsKnown(cell) ? placed.Stage.Known[cell] : problem.Unknowns.Scale.Value(sigma[cell]);
        solution = problem.Meshes.Solve(placed.Stage, placed.Mesh, sigma, problem.Unknowns.ContactsAt(parameters));
        Residual = problem.Residuals.Of(Fields.Resistance);
    }

    public double[] Parameters { get; }

    public double Cost => problem.Residuals.SumOfSquares(Residual) / 2 + Penalty.Value;

    public double Misfit => problem.Residuals.Misfit(Residual);

    public double[] Residual { get; }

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
        return new Linearisation { Residual = Residual, Jacobian = problem.JacobianAt(this), Penalty = Penalty, Bounds = bounds, Floors = floors };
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
        if (unknowns.Layout is { } layout)
        {
            var gradients = problem.Reference.Gradients(sampling, Field);
            var motion = new ElectrodeMotion(Placed.Stage.Morpher.Value, Placed.Mesh, layout, Unknowns.Part(Parameters, unknowns.Electrodes))
            {
                ConductivityGradients = [.. gradients.Select((gradient, cell) => Slope(cell) * gradient)],
            };
            Put(unknowns.Electrodes, problem.Derivative.Differentiate(Fields, motion));
        }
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
