using EitPlugin.Preparation;

namespace EitPlugin.Simulation;

/// <summary>Meshes a body with a known conductivity, and computes its voltages.</summary>
internal static class Simulator
{
    public static Result Mesh(Setup setup)
    {
        if (setup.Case.Mesh.Tolerance is not null)
            setup.Log.Note("This is the mesh that [mesh] tolerance starts from. A simulation or a reconstruction refines it.");
        return Known(setup, setup.Sizes(simulation: setup.Case.Data.Voltages is null));
    }

    public static Result Simulate(Setup setup)
    {
        var (source, log) = (setup.Case, setup.Log);
        var protocol = MeasurementReader.ReadProtocol(source, setup.ElectrodeCount, log);
        if (source.Target?.Case is not null)
            throw source.Refuse("[target] case", "names the truth of a reconstruction. Simulate that case itself.");
        if (source.Target is null)
            log.Note("The case has no [target], so the body is uniform at 1 S/m.");

        var sizes = setup.Sizes(simulation: true);
        var result = source.Mesh.Tolerance is null ? Solved(setup, protocol, sizes, setup.GivenContacts) : Refined(setup, protocol, sizes);
        source.Noise?.AddTo(result.Voltages!);
        return result;
    }

    /// <summary>The truth that a reconstruction's case names, to be shown beside the image.</summary>
    public static Result? Truth(Setup setup)
    {
        if (setup.Case.Target?.Case is not { } path)
            return setup.Case.Target is null ? null : ForDisplay(setup);
        using var other = new Setup(Eit.Load(setup.Case.PathOf(path)), setup.Options with { Progress = null }, setup.Cancellation);
        return other.Case.Target is { Case: null }
            ? setup.Log.Time("meshing", () => ForDisplay(other))
            : throw setup.Case.Refuse("[target] case", $"{path} has no [target] of its own.");
    }

    private static Result Refined(Setup setup, Protocol protocol, MeshSizes coarsest)
    {
        Result? last = null;
        double error = Refinement.Of(setup, coarsest, sizes =>
        {
            last = Solved(setup, protocol, sizes, last is null ? setup.GivenContacts : [.. last.Electrodes.Select(electrode => electrode.Contact!.Value)]);
            return (last.Mesh, [.. last.Voltages!.Values.Where(double.IsFinite)]);
        });
        return last! with { MeshError = error };
    }

    private static Result Solved(Setup setup, Protocol protocol, MeshSizes sizes, double[]? given)
    {
        var body = Known(setup, sizes);
        double[] contacts = given ?? TypicalContacts(setup, body);
        var resistance = setup.Log.Time("solving", () =>
        {
            using var model = setup.Forward.Discretise(body.Mesh);
            return model.Solve(body.Mesh, body.CellConductivity!, contacts).Fields.Resistance;
        });
        setup.Cancellation.ThrowIfCancellationRequested();
        return body with
        {
            Voltages = protocol.Readings(resistance),
            Protocol = protocol,
            Electrodes = [.. body.Electrodes.Select((electrode, m) => electrode with { Contact = contacts[m] })],
        };
    }

    private static Result ForDisplay(Setup setup)
    {
        var truth = Known(setup, new(setup.Body.Dimension == 2 ? 0.07 : 0.15, EdgeSize: 0.3, Growth: 0.8));
        return truth with { Electrodes = truth.Electrodes.ToArray().Smoothed(setup.Pads, setup.Body) };
    }

    private static Result Known(Setup setup, MeshSizes sizes)
    {
        var target = setup.Case.Target ?? new TargetSettings();
        var (mesher, pads) = (setup.Mesher, setup.Pads);
        var fitted = setup.Log.Time("meshing", () => mesher.Fit(sizes, pads, target.Inclusions));
        double[] regions = fitted.Regions.ValuesOf(target.Regions, cause => setup.Case.Refuse("[target] regions", cause));
        double[] cells = [.. fitted.Inclusions.Select((inclusion, cell) =>
            inclusion >= 0 ? target.Inclusions[inclusion].Conductivity : double.IsNaN(regions[cell]) ? target.Conductivity : regions[cell])];
        foreach (int lost in Enumerable.Range(0, target.Inclusions.Count).Except(fitted.Inclusions))
            setup.Log.Warn($"Inclusion {lost + 1} holds no cell: it is outside the body, under a later inclusion, or smaller than the mesh's cells.");
        return new Result
        {
            Mesh = fitted.Mesh,
            Conductivity = fitted.Mesh.AtNodes(cells),
            CellConductivity = cells,
            Background = target.Conductivity,
            Electrodes = ElectrodeReport.Of(fitted.Mesh, pads, setup.GivenContacts),
        };
    }

    private static double[] TypicalContacts(Setup setup, Result body)
    {
        double[] contacts = [.. Contacts.Scales(body.Mesh, setup.Body.Radius).Select(scale => Contacts.Typical * scale / body.Background)];
        string unit = body.Mesh.Electrodes[0].Width == 1 ? "ohm" : "ohm m²";
        setup.Log.Note($"The case gives no [electrodes] contact, so a typical one is used: {contacts[0]:G3} {unit}.");
        setup.Chosen[("electrodes", "contact")] = contacts.Cast<object>().ToList();
        return contacts;
    }
}
