using EitPlugin.Checks;
using EitPlugin.Preparation;

namespace EitPlugin.Inversion;

/// <summary>Turns a case and its measurements into a problem for a solver: meshes, noise, first fit and prior.</summary>
internal static class ProblemBuilder
{
    public static MovingMesh Meshes(Setup setup)
    {
        if (setup.HasOwnElectrodes && setup.Case.Estimate.Electrodes == true)
            throw setup.Case.Refuse("[estimate] electrodes", "the electrodes are groups of the script or mesh, so they cannot move. Give them by count or positions.");
        var (mesher, sizes) = (setup.Mesher, setup.Sizes(simulation: false));
        var meshes = new MovingMesh(setup, pads => mesher.Fit(sizes, pads, []));
        setup.StartReference();
        return meshes;
    }

    /// <summary>Refines the meshes until the uniform body that fits best meets the tolerance. Returns its estimated error.</summary>
    public static double Refine(Setup setup, Measurements data, MovingMesh meshes)
    {
        var (readings, first) = FirstFit(setup, data, meshes);
        return Refinement.Of(setup, setup.Sizes(simulation: false), sizes =>
        {
            meshes.Resize(pads => setup.Mesher.Fit(sizes, pads, []));
            return (meshes.Current.Mesh, readings.Used(data.Protocol.Readings(first.Resistance(meshes))));
        });
    }

    public static (Problem Problem, Readings Readings) Build(Setup setup, Measurements data, MovingMesh meshes)
    {
        var (readings, first) = FirstFit(setup, data, meshes);
        var reference = setup.Reference;
        var prior = setup.Log.Time("prior", () => setup.Prior.Build(new PriorContext { Mesh = reference.Mesh, Radius = setup.Body.Radius }));
        var unknowns = new Unknowns(setup, first, prior, reference.Mesh.Nodes.Length, meshes.Boundary);
        (readings, var residuals) = setup.Log.Time("data", () => Reduced(setup, data, readings));
        return (new Problem(setup, meshes, reference, unknowns, residuals), readings);
    }

    /// <summary>A reference cancels the model's errors and leaves the device's. Unless the case states the noise, theirs is the pattern to weigh by.</summary>
    private static (Readings, Residuals) Reduced(Setup setup, Measurements data, Readings readings)
    {
        var residuals = Residuals.For(readings);
        if (setup.Case.Noise is not null || data.Reference is null || ChannelNoise.Unmixing(readings, residuals) is not { } unmixing)
            return (readings, residuals);
        setup.Log.Note("The readings that repeat each other show errors that the measuring channels share, and are weighted for that. " +
            "With [noise] they count as independent.");
        readings = new Readings(readings.Protocol, readings.Voltages, readings.Deviations, unmixing);
        return (readings, Residuals.For(readings));
    }

    /// <summary>With a reference, what is fitted is voltages − reference + the uniform body that fits the reference.</summary>
    private static (Readings, UniformFit) FirstFit(Setup setup, Measurements data, MovingMesh meshes)
    {
        var voltages = Readings.WithoutOffsets(data.Protocol, data.Voltages);
        var deviations = Deviations(setup, data, voltages);
        var readings = new Readings(data.Protocol, data.Reference ?? voltages, deviations);
        if (readings.Count == 0)
            throw setup.Case.Refuse("[data] reference", "it has none of the readings that the voltages have.");
        var first = UniformFit.Of(setup, meshes, readings);
        Background.Check(first.Conductivity, setup.Case, setup.Log);
        if (data.Reference is not { } reference)
            return (readings, first);
        var uniform = data.Protocol.Readings(first.Resistance(meshes));
        var corrected = Matrix.Of(voltages.Rows, voltages.Columns, (i, j) => voltages[i, j] - reference[i, j] + uniform[i, j]);
        return (new Readings(data.Protocol, Readings.WithoutOffsets(data.Protocol, corrected), deviations), first);
    }

    private static Matrix Deviations(Setup setup, Measurements data, Matrix voltages)
    {
        var noise = setup.Case.Noise ?? NoiseChoice.For(data, setup.Log);
        if (setup.Case.Noise is null)
            (setup.Chosen[("noise", "relative")], setup.Chosen[("noise", "of_range")]) = (noise.Relative, noise.OfRange);
        var deviations = noise.Deviations(voltages);
        return Array.IndexOf(deviations.Values, 0) is >= 0 and var exact
            ? throw setup.Case.Refuse("[noise]", $"reading {exact % voltages.Columns + 1} of pattern {exact / voltages.Columns + 1} would have no noise at all. " +
                "Give of_range above 0.")
            : deviations;
    }
}
