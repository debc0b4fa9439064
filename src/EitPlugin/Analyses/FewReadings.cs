using EitPlugin.Fitting;

namespace EitPlugin.Analyses;

/// <summary>Warns of a protocol that measures little of what its electrodes could.</summary>
internal static class FewReadings
{
    /// <summary>Little is what two current patterns give, unless that is a fair share of all there is.</summary>
    public static Analysis Of(Solved solved, RunLog log) => result =>
    {
        int electrodes = result.Electrodes.Count(electrode => !electrode.Excluded);
        int independent = solved.Readings.Residuals.Count / solved.Readings.Readings.Parts;
        int possible = ElectrodePairs.Count(electrodes);
        if (independent < 2 * electrodes && independent < possible / 4)
            log.Warn($"The protocol has only {independent} independent readings, " +
                $"of the {possible} that {electrodes} electrodes can give, so very different bodies fit them equally well. " +
                "Drive and measure more pairs, such as the adjacent ones.");
        return result;
    };
}
