using EitPlugin.Blocks;
using EitPlugin.Physics;
using EitPlugin.Preparation;

namespace EitPlugin.Composing;

/// <summary>
/// The unknowns that a complex body has beside its moduli. The phase is a second image, independent of the first, under the
/// same prior.
/// </summary>
internal static class PhaseBlocks
{
    /// <summary>
    /// The deviation that is expected of the phase, over the scatter of the readings' phases, and its bounds in radians.
    /// </summary>
    private const double OfScatter = 2.7, Least = 1e-4, Most = 0.7;

    /// <summary>The prior deviation of the background's phase from the first fit.</summary>
    public const double BackgroundDeviation = 0.5;

    public static double Contrast(FirstFit first) => Math.Clamp(OfScatter * first.PhaseScatter(), Least, Most);

    /// <param name="workspace">The run.</param>
    /// <param name="background">The prior deviation of the background's phase; null if it is not free.</param>
    /// <param name="context">For the prior of the image; null if there is to be none.</param>
    public static (string, Block?)[] Of(Workspace workspace, double? background, PriorContext? context)
    {
        var (estimate, prior) = (workspace.Case.Estimate, workspace.Plugins.Prior);
        var model = context is null ? null : workspace.Log.Time("prior", () => prior.Build(context));
        bool areGiven = !estimate.Contacts && workspace.GivenContactPhases is not null;
        return
        [
            ("background_phase", background is { } deviation ? new Background(deviation, Parts.Phase) : null),
            ("phase", model is null ? null : new Field(model, context!.Mesh.Nodes.Length, Parts.Phase)),
            ("contact_phases", areGiven ? null : new ContactPhases(workspace.ElectrodeCount)),
        ];
    }

    public static (string, Block?)[] OfRegions(EstimateSettings estimate) =>
        estimate is { Permittivity: true, Regions: { } regions } ? [("region_phases", new RegionPhases([.. regions.Keys]))] : [];

    /// <summary>Refuses what a complex run cannot do, and warns of keys that a real one ignores.</summary>
    public static void Check(Workspace workspace, bool isTrained)
    {
        var source = workspace.Case;
        if (!source.Estimate.Permittivity)
        {
            if (source is { Data.DevicePhase: not null } or { Data.Conjugate: not null })
                workspace.Log.Warn("[data] device_phase and conjugate have no effect without [estimate] permittivity = true.");
            if (source is { Electrodes.ContactPhase: not null } or { Noise.Phase: not null })
                workspace.Log.Note("[electrodes] contact_phase and [noise] phase are not used without [estimate] permittivity = true.");
            return;
        }
        workspace.DemandComplex(movesMesh: workspace.MovesElectrodes || source.Estimate is { Shape: true } or { Constants.Count: > 0 });
        if (isTrained)
            throw source.Refuse("[solver] plugin",
                $"{source.Solver.Plugin} is trained on real readings, and is unable to image a phase.");
    }
}
