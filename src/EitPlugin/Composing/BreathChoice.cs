using EitPlugin.Breaths;
using EitPlugin.Preparation;

namespace EitPlugin.Composing;

/// <summary>Turns a recording into its mean breath, if the case asks for that.</summary>
internal static class BreathChoice
{
    public static (Measurements Data, Breathing? Breathing) Of(Workspace workspace, Measurements data)
    {
        var (source, log) = (workspace.Case, workspace.Log);
        if (!source.Output.Breaths)
            return (data, null);
        if (source.Estimate.Permittivity)
            throw source.Refuse("[estimate] permittivity",
                "cannot be given together with [output] breaths, which are found in real readings. " +
                "Image the phase of a change, from [data] frames and reference_frames.");
        if (source.Estimate.Change == false)
            throw source.Refuse("[estimate] change", "cannot be false with [output] breaths: a breath is a change.");
        if (data.Reference is not null)
            log.Warn("[data] reference has no effect with [output] breaths: the reference is the chest when breathed out.");
        return log.Time("breaths", () =>
        {
            var breathing = new BreathSearch(data, log).Run(cause => source.Refuse("[output] breaths", cause), workspace.Cancellation);
            return (MeanBreath.Of(data, breathing, source.Data.Series), breathing);
        });
    }
}
