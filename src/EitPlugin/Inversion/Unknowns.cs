using EitPlugin.Preparation;
using EitPlugin.Shape;

namespace EitPlugin.Inversion;

/// <summary>
/// What the solver's parameters mean. Outside the conductivity's block, which is the prior's, each counts prior deviations from the
/// uniform first fit, so its penalty is ½x². Positive quantities are estimated on one <see cref="Scale"/>.
/// </summary>
internal sealed class Unknowns
{
    /// <summary>What one step may do: change a logarithm by this much, and shift an electrode by this many body radii.</summary>
    private const double LogarithmStep = 1, ShiftStep = 0.15;

    /// <summary>No matter differs from its background by a factor of e to this power, and the solve would lose all its digits.</summary>
    private const double WildestLogarithm = 25;

    /// <summary>A conductivity that could go negative is bounded at about twice this many nodes, a share of the background above zero.</summary>
    private const int GuardedNodes = 100;
    private const double LeastShare = 0.01;

    /// <summary>How far electrodes may stray, in body radii, when they alone must make up for the model's shape.</summary>
    private const double UsualPositionDeviation = 0.2;

    private readonly Setup setup;
    private readonly UniformFit first;
    private readonly int nodes;

    public Unknowns(Setup setup, UniformFit first, IPriorModel prior, int nodes, MovingBoundary? boundary)
    {
        (this.setup, Prior, this.nodes, Boundary) = (setup, prior, nodes, boundary);
        var estimate = setup.Case.Estimate;
        this.first = estimate.FirstContacts == FirstContacts.Reset ? first with { Contacts = setup.GivenContacts! } : first;
        if (estimate.LeastSize > 0 && !estimate.BoundedSteps)
            throw setup.Case.Refuse("[estimate] least_size", "is a bound on the steps, so it cannot be given with bounded_steps = false.");
        Scale = new Scale(estimate.Logarithms);
        double position = estimate.PositionDeviation ?? (boundary is null ? UsualPositionDeviation : estimate.TapeDeviation);
        var shifts = setup.Body.Radius * new Offset(position, estimate.LevelDeviation ?? position);
        if (setup.MovesElectrodes)
            Layout = new ElectrodeParameters(setup.Body.Boundary, setup.Pads, shifts, estimate.SizeDeviation, Scale);
        (setup.Chosen[("estimate", "electrodes")], setup.Chosen[("estimate", "position_deviation")]) = (Layout is not null, position);

        Background = Add("background", estimate.Conductivity && estimate.BackgroundDeviation > 0 ? 1 : 0);
        Conductivity = Add("conductivity", estimate.Conductivity ? prior.Basis?.Columns ?? nodes : 0);
        Contacts = Add("contacts", estimate.Contacts ? setup.ElectrodeCount : 0);
        Electrodes = Add("electrodes", Layout?.Count ?? 0);
        Shape = Add("shape", boundary?.Count ?? 0);
    }

    public List<ParameterBlock> Blocks { get; private set; } = [];

    public ParameterBlock Background { get; }

    public ParameterBlock Conductivity { get; }

    public ParameterBlock Contacts { get; }

    public ParameterBlock Electrodes { get; private set; }

    public ParameterBlock Shape { get; private set; }

    public int Count => Blocks.Sum(block => block.Count);

    public IPriorModel Prior { get; set; }

    public Scale Scale { get; }

    /// <summary>The electrodes' parameters; null when they are frozen.</summary>
    public ElectrodeParameters? Layout { get; private set; }

    /// <summary>The shape's parameters; null when the body is the model's.</summary>
    public MovingBoundary? Boundary { get; private set; }

    public double BackgroundDeviation => setup.Case.Estimate.BackgroundDeviation;

    public double ContactDeviation => setup.Case.Estimate.ContactDeviation;

    public static double[] Part(double[] x, ParameterBlock block) => x[block.Start..(block.Start + block.Count)];

    public double BackgroundAt(double[] x) => Scale.Moved(first.Conductivity, Background.Frozen ? 0 : BackgroundDeviation * x[Background.Start]);

    /// <summary>σ at the reference nodes, on its scale.</summary>
    public double[] FieldAt(double[] x) => FieldChange(x, from: Scale.Coordinate(first.Conductivity));

    /// <summary>What a change of the parameters adds to the field, which is linear in them.</summary>
    public double[] FieldChange(double[] x, double from = 0)
    {
        double[] field = Conductivity.Frozen ? new double[nodes] : Prior.Basis?.Times(Part(x, Conductivity)) ?? Part(x, Conductivity);
        double background = from + (Background.Frozen ? 0 : BackgroundDeviation * x[Background.Start]);
        return Array.ConvertAll(field, value => background + value);
    }

    /// <summary>The same unknowns with the geometry's blocks frozen. They are the last, so the others keep their places.</summary>
    public Unknowns WithoutGeometry()
    {
        var copy = (Unknowns)MemberwiseClone();
        (copy.Blocks, copy.Layout, copy.Boundary) = ([Background, Conductivity, Contacts], null, null);
        (copy.Electrodes, copy.Shape) = (copy.Add(Electrodes.Name, 0), copy.Add(Shape.Name, 0));
        return copy;
    }

    public double[] ContactsAt(double[] x) =>
        Contacts.Frozen ? first.Contacts : [.. first.Contacts.Select((contact, m) => Scale.Moved(contact, ContactDeviation * x[Contacts.Start + m]))];

    public Pad[] PadsAt(double[] x) => Layout?.Pads(Part(x, Electrodes)) ?? setup.Pads;

    public Deformation? DeformationAt(double[] x) => Boundary?.At(Part(x, Shape));

    /// <summary>Whether every value is one that a body can have.</summary>
    public bool AreFeasible(double[] x) => x.All(double.IsFinite)
        && FieldAt(x).All(value => Math.Abs(Math.Log(Scale.Value(value) / first.Conductivity)) <= WildestLogarithm)
        && ContactsAt(x).All(contact => contact > 0) && PadsAt(x).All(pad => pad.Size > 0);

    public Penalty Penalise(double[] x)
    {
        var hessian = new SparseRows(Count);
        var gradient = new double[Count];
        double value = 0;
        foreach (var block in Blocks.Where(block => !block.Frozen))
        {
            var penalty = block == Conductivity ? Prior.Penalise(Part(x, block)) : Penalty.Gaussian(Part(x, block));
            value += penalty.Value;
            penalty.Gradient.CopyTo(gradient, block.Start);
            hessian.AddRows(penalty.Hessian, block.Start);
        }
        return new Penalty(value, gradient, hessian.ToMatrix());
    }

    public (SparseMatrix Bounds, double[] Floors) Bounds(double[] x)
    {
        var rows = new SparseRows(Count);
        List<double> floors = [];
        if (!setup.Case.Estimate.BoundedSteps)
            return (rows.ToMatrix(), []);
        (ParameterBlock, double, double[])[] blocks = [(Background, BackgroundDeviation, [BackgroundAt(x)]), (Contacts, ContactDeviation, ContactsAt(x))];
        foreach (var (block, deviation, values) in blocks)
            for (int k = 0; k < 2 * block.Count; k++)
            {
                int sign = k % 2 == 0 ? 1 : -1;
                rows.Add(block.Start + k / 2, sign * deviation);
                rows.EndRow();
                floors.Add(-Scale.Reach(values[k / 2], -sign * LogarithmStep));
            }
        if (!Scale.Logarithmic && !Conductivity.Frozen)
            KeepPositive(FieldAt(x), rows, floors);
        if (Layout?.Bounds(Part(x, Electrodes), ShiftStep * setup.Body.Radius, setup.Case.Estimate.LeastSize) is var (bounds, lowest))
        {
            rows.AddRows(bounds, Electrodes.Start);
            floors.AddRange(lowest);
        }
        foreach (var (k, reach) in (Boundary?.Reach ?? []).SelectMany(reach => new[] { reach, reach }).Index())
        {
            rows.Add(Shape.Start + k / 2, k % 2 == 0 ? 1 : -1);
            rows.EndRow();
            floors.Add(-reach);
        }
        return (rows.ToMatrix(), [.. floors]);
    }

    /// <summary>Bounds at every node would be too many. The lowest nodes and a spread of the others serve, and the line search guards the rest.</summary>
    private void KeepPositive(double[] field, SparseRows rows, List<double> floors)
    {
        int stride = 1 + nodes / GuardedNodes;
        foreach (int node in Enumerable.Range(0, nodes).OrderBy(node => field[node]).Where((_, rank) => rank < GuardedNodes || rank % stride == 0))
        {
            if (!Background.Frozen)
                rows.Add(Background.Start, BackgroundDeviation);
            if (Prior.Basis is { } basis)
                for (int k = 0; k < basis.Columns; k++)
                    rows.Add(Conductivity.Start + k, basis[node, k]);
            else
                rows.Add(Conductivity.Start + node, 1);
            rows.EndRow();
            floors.Add(-Scale.Reach(Math.Max(0, field[node] - LeastShare * first.Conductivity), -LogarithmStep));
        }
    }

    private ParameterBlock Add(string name, int count)
    {
        Blocks.Add(new ParameterBlock(name, Count, count));
        return Blocks[^1];
    }
}
