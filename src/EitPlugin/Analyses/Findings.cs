using System.Globalization;
using EitPlugin.Fitting;
using EitPlugin.Physics;

namespace EitPlugin.Analyses;

/// <summary>What the blocks learned from the data: by the keys that would give it, and in the user's terms.</summary>
/// <param name="solved">The problem.</param>
/// <param name="findsShape">Whether the electrodes' movement goes on to give the body's shape.</param>
/// <param name="hasReference">Whether a reference cancels all but their movement since then.</param>
/// <param name="log">The run's.</param>
internal sealed class Findings(Solved solved, bool findsShape, bool hasReference, RunLog log)
{
    /// <summary>Shifts, in spacings of the electrodes, below which they have stayed, and above which they have run away.</summary>
    private const double Stayed = 0.02, RanAway = 1.5;

    public Result Add(Result result)
    {
        var blocks = solved.Problem.Blocks.Free;
        var learned = blocks.SelectMany(slot => slot.Block.Learned).ToDictionary();
        string?[] sentences = [OfElectrodes(learned, result.IsChange), OfImage(learned)];
        return result with { Learned = learned, Findings = [.. sentences.OfType<string>()] };
    }

    public static string Length(double metres) => metres < 1 ? $"{Rounded(1000 * metres)} mm" : $"{Rounded(metres)} m";

    private static double Rounded(double value) => double.Parse($"{value:G2}", CultureInfo.CurrentCulture);

    private string? OfElectrodes(Dictionary<(string Table, string Key), double> learned, bool isChange)
    {
        if (solved.Body.Find(Parts.Pads) is null)
            return null;
        var placed = solved.Body.Get(Parts.Mesh);
        var homes = isChange ? solved.Problem.Start.Body.Get(Parts.Mesh).Pads : placed.Rig.Pads;
        Point[] given = [.. homes.Select(pad => pad.Centre.Position)];
        double[] shifts = [.. placed.Pads.Zip(given, (pad, home) => (pad.Centre.Position - home).Length)];
        double spacing = placed.Rig.Focus.Spacing;
        double typical = Vectors.Norm(shifts) / Math.Sqrt(shifts.Length), largest = shifts.Max();
        if (largest > RanAway * spacing)
            log.Warn($"The electrodes ran a long way: electrode {Array.IndexOf(shifts, largest) + 1} moved by {Length(largest)}, " +
                $"which is {largest / spacing:G2} spacings. Check their numbering and positions, the protocol and the body's shape.");
        string moved = $"The electrodes moved by {Length(typical)}, and one by {Length(largest)}";
        // Only a search that learned how far they may move, and then ended well, has tested their places.
        bool isTested = learned.ContainsKey(("estimate", "position_deviation")) && solved.Outcome.Status == Status.Converged;
        if (largest < Stayed * spacing)
            return !isTested ? null : hasReference ? "The electrodes have not moved since the reference." : "The electrodes are where the case says.";
        return hasReference ? $"{moved}, since the reference."
            : findsShape ? $"{moved}, on the model."
            : isTested ? $"{moved}, so the body's shape or their positions are probably wrong."
            : $"{moved}.";
    }

    private string? OfImage(Dictionary<(string Table, string Key), double> learned)
    {
        var image = solved.Image;
        string? size = !learned.TryGetValue(("prior", "variance"), out double variance) ? null
            : !image.Scale.Logarithmic ? $" by about {Rounded(Math.Sqrt(variance))} S/m"
            : variance < 0.1 ? $" by about {Rounded(100 * Math.Sqrt(variance))} %"
            : $" by a factor of about {Rounded(Math.Exp(Math.Sqrt(variance)))}";
        string? extent = learned.TryGetValue(("prior", "length"), out double length)
            ? $" over about {Length(length * image.Rig.Body.Radius)}"
            : null;
        return (size ?? extent) is null ? null : $"The prior lets the conductivity vary{size}{extent}.";
    }
}
