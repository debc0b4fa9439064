using EitPlugin.Preparation;

namespace EitPlugin.Inversion;

/// <summary>
/// What the solver's parameters mean. Outside the conductivity's block, which is the prior's, each counts prior deviations from the
/// uniform first fit, so its penalty is ½x². Positive quantities are estimated as logarithms.
/// </summary>
internal sealed class Unknowns
{
    /// <summary>What one step may do: change a logarithm by this much, and shift an electrode by this many body radii.</summary>
    private const double LogarithmStep = 1, ShiftStep = 0.15;

    private readonly Setup setup;
    private readonly UniformFit first;
    private readonly int nodes;

    public Unknowns(Setup setup, UniformFit first, IPriorModel prior, int nodes)
    {
        (this.setup, this.first, Prior, this.nodes) = (setup, first, prior, nodes);
        var estimate = setup.Case.Estimate;
        if (estimate.Electrodes ?? !setup.HasOwnElectrodes && setup.Body.IsScript)
            Layout = new ElectrodeParameters(setup.Body.Boundary, setup.Pads, estimate.PositionDeviation * setup.Body.Radius, estimate.SizeDeviation);
        setup.Chosen[("estimate", "electrodes")] = Layout is not null;

        Background = Add("background", estimate.Conductivity && estimate.BackgroundDeviation > 0 ? 1 : 0);
        Conductivity = Add("conductivity", estimate.Conductivity ? prior.Basis?.Columns ?? nodes : 0);
        Contacts = Add("contacts", estimate.Contacts ? setup.ElectrodeCount : 0);
        Electrodes = Add("electrodes", Layout?.Count ?? 0);
    }

    public List<ParameterBlock> Blocks { get; } = [];

    public ParameterBlock Background { get; }

    public ParameterBlock Conductivity { get; }

    public ParameterBlock Contacts { get; }

    public ParameterBlock Electrodes { get; }

    public int Count => Blocks.Sum(block => block.Count);

    public IPriorModel Prior { get; }

    /// <summary>The electrodes' parameters; null when they are frozen.</summary>
    public ElectrodeParameters? Layout { get; }

    public double BackgroundDeviation => setup.Case.Estimate.BackgroundDeviation;

    public double ContactDeviation => setup.Case.Estimate.ContactDeviation;

    public static double[] Part(double[] x, ParameterBlock block) => x[block.Start..(block.Start + block.Count)];

    public double BackgroundAt(double[] x) => first.Conductivity * Math.Exp(Background.Frozen ? 0 : BackgroundDeviation * x[Background.Start]);

    /// <summary>log σ at the reference nodes.</summary>
    public double[] LogConductivityAt(double[] x)
    {
        double[] field = Conductivity.Frozen ? new double[nodes] : Prior.Basis?.Times(Part(x, Conductivity)) ?? Part(x, Conductivity);
        double background = Math.Log(BackgroundAt(x));
        return Array.ConvertAll(field, value => background + value);
    }

    public double[] ContactsAt(double[] x) =>
        Contacts.Frozen ? first.Contacts : [.. first.Contacts.Select((contact, m) => contact * Math.Exp(ContactDeviation * x[Contacts.Start + m]))];

    public Pad[] PadsAt(double[] x) => Layout?.Pads(Part(x, Electrodes)) ?? setup.Pads;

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
        foreach (var (block, deviation) in new[] { (Background, BackgroundDeviation), (Contacts, ContactDeviation) })
            for (int k = 0; k < 2 * block.Count; k++)
            {
                rows.Add(block.Start + k / 2, k % 2 == 0 ? deviation : -deviation);
                rows.EndRow();
                floors.Add(-LogarithmStep);
            }
        if (Layout?.Bounds(Part(x, Electrodes), ShiftStep * setup.Body.Radius) is var (bounds, lowest))
        {
            rows.AddRows(bounds, Electrodes.Start);
            floors.AddRange(lowest);
        }
        return (rows.ToMatrix(), [.. floors]);
    }

    private ParameterBlock Add(string name, int count)
    {
        Blocks.Add(new ParameterBlock(name, Count, count));
        return Blocks[^1];
    }
}
