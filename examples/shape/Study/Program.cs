using MathNet.Numerics.Statistics;

namespace EitPlugin.ShapeStudy;

/// <summary>Prints the tables of docs/shape.md. Run it from the repository's root.</summary>
internal static class Program
{
    private const int Bodies = 20;

    private static readonly Conditions[] Trials =
        [new(), new(Noise: 0.003), new(Noise: 0.01), new(Tape: 0.003), new(Tape: 0.03), new(Electrodes: 8), new(Electrodes: 32)];

    private static readonly string[] Titles = ["with corners", "overlap", "worst", "image error", "reach", "coverage", "worst"];

    private static readonly Dictionary<string, Action> Parts =
        new() { ["flat"] = Flat, ["corners"] = Corners, ["polygons"] = Polygons, ["bent"] = Bent, ["solid"] = Solids };

    private static int Main(string[] parts)
    {
        if (!parts.All(Parts.ContainsKey) || !Directory.Exists("examples/shape"))
        {
            Console.Error.WriteLine(
                $"usage, from the repository's root: dotnet run -c Release --project examples/shape/Study [{string.Join("] [", Parts.Keys)}]");
            return 2;
        }
        foreach (string part in parts is [] ? [.. Parts.Keys] : parts)
            Parts[part]();
        return 0;
    }

    private static void Flat()
    {
        RandomBody[] bodies = [.. Enumerable.Range(1, Bodies).Select(seed => new RandomBody(seed))];
        Heading(["electrodes", "noise", "tape", "overlap: fixed", "moving", "image error: fixed", "moving", .. Titles]);
        foreach (var trial in Trials)
        {
            var all = bodies.Select(body => body.Measured(trial)).Select(measured =>
            {
                var (truth, model) = measured;
                var shaped = Eit.Reconstruct(model with { Estimate = model.Estimate with { Shape = true } });
                var held = Eit.Reconstruct(model with { Estimate = model.Estimate with { Electrodes = false } });
                return (Held: Score.Of(held, truth), Moving: Score.BeforeUnwarping(shaped, truth), Shaped: Run.Of(shaped, truth));
            }).ToArray();
            Row([$"{trial.Electrodes}", $"{100 * trial.Noise:0.#} %", $"{100 * trial.Tape:0.#} %",
                $"{all.Select(body => body.Held.Overlap).Median():F3}", $"{all.Select(body => body.Moving.Overlap).Median():F3}",
                $"{all.Select(body => body.Held.ImageError).Median():F2}", $"{all.Select(body => body.Moving.ImageError).Median():F2}",
                .. Figures([.. all.Select(body => body.Shaped)])]);
        }
    }

    private static void Corners()
    {
        Heading(["bodies", .. Titles]);
        foreach (var (k, (name, outline)) in Outlines.Named.Index())
            Row([$"{name} (4)", .. Figures(Runs(first: 200 + 10 * k, count: 4, outline))]);
    }

    private static void Polygons()
    {
        Heading(["bodies", .. Titles]);
        foreach (var runs in Runs(first: 301, Bodies, Outlines.Polygon).GroupBy(run => run.IsDoubted))
            Row([$"random polygons{(runs.Key ? ", with a warning" : "")} ({runs.Count()})", .. Figures([.. runs])]);
    }

    private static void Bent()
    {
        Heading(["bodies", .. Titles]);
        Row([$"wavy, by `\"boundary\"` ({Bodies / 2})", .. Figures(Runs(first: 1, Bodies / 2, Outlines.Wavy, ShapeMethod.Boundary))]);
    }

    private static string[] Figures(Run[] runs) =>
    [
        $"{runs.Count(run => run.Corners > 0)}",
        $"{runs.Select(run => run.Score.Overlap).Median():F3}",
        $"{runs.Min(run => run.Score.Overlap):F3}",
        $"{runs.Select(run => run.Score.ImageError).Median():F2}",
        $"{runs.Select(run => run.Reach).Median():F3}",
        $"{100 * runs.Average(run => run.Coverage):F0} %",
        $"{100 * runs.Min(run => run.Coverage):F0} %",
    ];

    private static Run[] Runs(int first, int count, Func<Random, Ring> outline, ShapeMethod? method = null) =>
    [
        .. Enumerable.Range(first, count).Select(seed =>
        {
            var (truth, model) = new RandomBody(seed, outline).Measured(new Conditions());
            return Run.Of(Eit.Reconstruct(model with { Estimate = model.Estimate with { Shape = true, ShapeMethod = method } }), truth);
        }),
    ];

    private static void Solids()
    {
        Heading("body", "overlap: moving", "shape", "image error: moving", "shape", "reach", "coverage");
        foreach (string name in (string[])["torso", "ball"])
        {
            var solid = new Solid($"examples/shape/{name}");
            var (moving, shaped) = (Score.Of(solid.WithMovingElectrodes(), solid.Truth), Run.Of(solid.Recovered(), solid.Truth));
            Row([name, $"{moving.Overlap:F3}", $"{shaped.Score.Overlap:F3}", $"{moving.ImageError:F2}", $"{shaped.Score.ImageError:F2}",
                $"{shaped.Reach:F3}", $"{100 * shaped.Coverage:F0} %"]);
        }
    }

    private static void Heading(params string[] titles)
    {
        Console.WriteLine();
        Row(titles);
        Console.WriteLine($"|{string.Concat(titles.Select(_ => "---|"))}");
    }

    private static void Row(string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
