using EitPlugin.Analyses;
using EitPlugin.Physics;
using EitPlugin.Preparation;

namespace EitPlugin.Simulation;

/// <summary>Meshes a body with a known conductivity, and computes its voltages.</summary>
internal static class Simulator
{
    public static Result Mesh(Workspace workspace)
    {
        if (workspace.Case.Mesh.Tolerance is not null)
            workspace.Log.Note("This is the mesh that [mesh] tolerance starts from. A simulation or a reconstruction refines it.");
        var target = new Target(workspace);
        return Known(workspace, target, target.Mesh(workspace.Sizes(simulation: workspace.Case.Data.Voltages is null))).Body;
    }

    public static Result Simulate(Workspace workspace)
    {
        var (source, log) = (workspace.Case, workspace.Log);
        var protocol = MeasurementReader.ReadProtocol(source, workspace.ElectrodeCount, log);
        if (source.Target?.Case is not null)
            throw source.Refuse("[target] case", "names the truth of a reconstruction. Simulate that case itself.");
        if (source.Target is null)
            log.Note("The case has no [target], so the body is uniform at 1 S/m.");

        var target = new Target(workspace);
        TargetSweep.Check(source, target);
        var sizes = target.Stacked is null ? workspace.Sizes(simulation: true) : TargetStack.Sizes(workspace);
        var (result, fitted, solution) = source.Mesh.Tolerance is null
            ? Solved(workspace, target, protocol, sizes, workspace.GivenContacts)
            : Refined(workspace, target, protocol, sizes);
        result = target.Stacked is null ? result : new TargetStack(workspace, target, fitted).Add(result);
        if (source.Noise?.AddedTo(protocol, ComplexTables.Joined(result.Voltages!, result.ImaginaryVoltages)) is { } noisy)
            result = result with { Voltages = protocol.Split(noisy).Real, ImaginaryVoltages = protocol.Split(noisy).Imaginary };
        result = new FieldArrays(source.Output, solution, fitted, log).Add(result, result.Mesh);
        return source.Data.Frequencies is null ? result : TargetSweep.Add(result, workspace, target, fitted);
    }

    /// <summary>The potentials of the case's real target, on a simulation's mesh.</summary>
    public static (Result Body, IForwardSolution Solution) Solve(Workspace workspace)
    {
        if (workspace.IsComplex)
            throw workspace.Case.Refuse("[target]",
                "a score is of real readings, so its body cannot have a permittivity or a contact_phase.");
        var solved = Solve(workspace, new Target(workspace), workspace.Sizes(simulation: true), workspace.GivenContacts);
        return (solved.Body, solved.Solution);
    }

    /// <summary>The truth that a reconstruction's case names, to be shown beside the image.</summary>
    public static Result? Truth(Workspace workspace)
    {
        if (workspace.Case.Target?.Case is not { } path)
            return workspace.Case.Target is null ? null : ForDisplay(workspace);
        using var other = workspace.For(CaseFile.Read(workspace.Case.PathOf(path), []));
        return other.Case.Target is { Case: null }
            ? workspace.Log.Time("meshing", () => ForDisplay(other))
            : throw workspace.Case.Refuse("[target] case", $"{path} has no [target] of its own.");
    }

    private static Simulated Refined(Workspace workspace, Target target, Protocol protocol, MeshSizes coarsest)
    {
        Simulated? last = null;
        double error = Refinement.Of(workspace, coarsest, sizes =>
        {
            double[]? contacts = last is null ? workspace.GivenContacts : [.. last.Body.Electrodes.Select(electrode => electrode.Contact!.Value)];
            last = Solved(workspace, target, protocol, sizes, contacts);
            var readings = ComplexTables.Joined(last.Body.Voltages!, last.Body.ImaginaryVoltages);
            return (last.Body.Mesh, [.. readings.Values.Where(double.IsFinite)]);
        });
        return last! with { Body = last.Body with { MeshError = error } };
    }

    private static Simulated Solved(Workspace workspace, Target target, Protocol protocol, MeshSizes sizes, double[]? given)
    {
        var solved = Solve(workspace, target, sizes, given);
        var resistance = solved.Solution.Fields.Resistance;
        WarnOfRounding(resistance, workspace.Log);
        var (real, imaginary) = protocol.Split(protocol.Readings(resistance));
        var readings = new Measurements { Protocol = protocol, Voltages = real, Imaginary = imaginary };
        // Other pairings of a list's drives and measurements must not count towards the range of the noise.
        if (protocol.Listed?.ToHashSet() is { } listed)
            readings = readings.Without((pattern, measurement) => !listed.Contains((pattern, measurement)));
        // A mesh's own points read as they do in the program that made it.
        if (workspace.Rigging.Count is not null)
            readings = DrivenPoints.LeftOutOf(readings, workspace);
        var body = solved.Body with { Voltages = readings.Voltages, ImaginaryVoltages = readings.Imaginary, Protocol = protocol };
        return solved with { Body = body };
    }

    private static Simulated Solve(Workspace workspace, Target target, MeshSizes sizes, double[]? given)
    {
        if (workspace.IsComplex)
            workspace.DemandComplex(movesMesh: false);
        Footprint.Check(workspace, sizes, reconstructs: false);
        var fitted = target.Mesh(sizes);
        var (body, filling) = Known(workspace, target, fitted);
        double[] contacts = given ?? TypicalContacts(workspace, body.Mesh, target.BackgroundModulus(target.Frequency));
        var solution = workspace.Log.Time("solving", () =>
        {
            using var model = UprightModel.OrPlain(workspace.Plugins.Forward, fitted);
            return filling.Solve(model, body.Mesh, contacts, workspace.GivenContactPhases);
        });
        workspace.Cancellation.ThrowIfCancellationRequested();
        double? PhaseOf(int m) => solution.Fields.Angles is { } angles ? double.RadiansToDegrees(angles.Contacts[m]) : null;
        Electrode[] electrodes =
            [.. body.Electrodes.Select((electrode, m) => electrode with { Contact = contacts[m], ContactPhase = PhaseOf(m) })];
        return new(body with { Electrodes = electrodes }, fitted, solution);
    }

    /// <summary>Every entry of R carries a share of its largest, so one electrode behind an insulator takes the others' digits.</summary>
    private static void WarnOfRounding(Matrix resistance, RunLog log)
    {
        double Part(int k, int m, int first) =>
            Math.Abs(resistance[k, first + k] + resistance[m, first + m] - 2 * resistance[k, first + m]);
        double Between(int k, int m) => Math.Max(Part(k, m, first: 0), Part(k, m, first: resistance.Columns - resistance.Rows));
        int[] all = [.. Enumerable.Range(0, resistance.Rows)];
        double[] toNext = Array.ConvertAll(all, m => Between(m, (m + 1) % all.Length));
        if (toNext.Max() > 1e11 * toNext.Order().ElementAt(all.Length / 4))
            log.Warn($"Almost no current can reach electrode {all.MaxBy(m => resistance[m, m]) + 1}. Its voltages are so large " +
                "that rounding may spoil those of the others. Leave a gap in the insulator, or give it a larger conductivity.");
    }

    private static Result ForDisplay(Workspace workspace)
    {
        var sizes = new MeshSizes(workspace.Rig.Body.Dimension == 2 ? 0.07 : 0.15, EdgeSize: 0.3, Growth: 0.8);
        var target = new Target(workspace);
        var truth = Known(workspace, target, target.Mesh(sizes)).Body;
        return truth with { Electrodes = truth.Electrodes.ToArray().Smoothed(workspace.Rig.Pads, workspace.Rig.Body) };
    }

    private static (Result Body, Filling Filling) Known(Workspace workspace, Target target, FittedMesh fitted)
    {
        var filling = target.In(fitted, target.Frequency);
        double[] cells = filling.Conductivity;
        var body = new Result
        {
            Mesh = fitted.Mesh,
            Conductivity = fitted.Mesh.AtNodes(cells),
            CellConductivity = cells,
            CellGroups = fitted.Regions.CellGroups,
            Background = target.Background,
            Electrodes = ElectrodeReport.Of(fitted.Mesh, workspace.Rig.Pads, workspace.GivenContacts),
        };
        bool isPhaseUnknown = target.Frequency is null && workspace.Case.Target is { HasPermittivity: true };
        return (isPhaseUnknown ? body : filling.AddTo(body, target.Frequency), filling);
    }

    private static double[] TypicalContacts(Workspace workspace, Mesh mesh, double background)
    {
        double[] contacts =
            [.. ContactScale.Of(mesh, workspace.Rig.Body.Radius).Select(scale => ContactScale.Typical * scale / background)];
        var kinds = mesh.Electrodes.Zip(contacts, (faces, contact) => (IsPoint: faces.Width == 1, Contact: contact))
            .DistinctBy(kind => kind.IsPoint).Select(kind => $"{kind.Contact:G3} {(kind.IsPoint ? "ohm for a point" : "ohm m²")}");
        workspace.Log.Note($"The case gives no [electrodes] contact, so a typical one is used: {string.Join(", and ", kinds)}.");
        workspace.Log.Choose("electrodes", "contact", contacts.Cast<object>().ToList());
        return contacts;
    }

    private sealed record Simulated(Result Body, FittedMesh Fitted, IForwardSolution Solution);
}
