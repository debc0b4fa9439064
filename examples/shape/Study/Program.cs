using System.Globalization;
using MathNet.Numerics.Statistics;

namespace EitPlugin.ShapeStudy;

/// <summary>Prints the tables of docs/shape.md. Run it from the repository's root.</summary>
internal static class Program
{
    private const int Bodies = 20;

    private static readonly Conditions[] Trials =
        [new(), new(Noise: 0.003), new(Noise: 0.01), new(Tape: 0.003), new(Tape: 0.03), new(Electrodes: 8), new(Electrodes: 32)];

    private static readonly Dictionary<string, Action> Parts =
        new() { ["flat"] = Flat, ["corners"] = Corners, ["band"] = Band, ["solid"] = Solids };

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
        Heading("electrodes", "noise", "tape", "overlap: fixed", "moving", "shape", "worst shape", "image error: fixed", "moving", "shape");
        foreach (var trial in Trials)
        {
            Score[][] scores = [.. bodies.Select(body => body.Measured(trial)).Select(measured =>
            {
                var (truth, model) = measured;
                var held = Eit.Reconstruct(model with { Estimate = model.Estimate with { Electrodes = false } });
                var shaped = Eit.Reconstruct(model with { Estimate = model.Estimate with { Shape = true } });
                return new[] { Score.Of(held, truth), Score.BeforeUnwarping(shaped, truth), Score.Of(shaped, truth) };
            })];
            IEnumerable<string> Medians(string format, Func<Score, double> measure) =>
                Enumerable.Range(0, 3).Select(way => scores.Select(body => measure(body[way])).Median().ToString(format, CultureInfo.InvariantCulture));
            Row([$"{trial.Electrodes}", $"{100 * trial.Noise:0.#} %", $"{100 * trial.Tape:0.#} %", .. Medians("F3", score => score.Overlap),
                $"{scores.Min(body => body[^1].Overlap):F3}", .. Medians("F2", score => score.ImageError)]);
        }
    }

    private static void Corners()
    {
        Heading("body", "corners found", "overlap", "worst", "image error", "coverage");
        foreach (var (k, (name, outline)) in Outlines.Named.Index())
        {
            var runs = Runs(first: 200 + 10 * k, count: 4, outline, new());
            Row([name, string.Join(", ", runs.Select(run => run.Corners)), $"{runs.Select(run => run.Score.Overlap).Median():F3}",
                $"{runs.Min(run => run.Score.Overlap):F3}", $"{runs.Select(run => run.Score.ImageError).Median():F2}",
                $"{runs.Average(run => run.Coverage):P0}"]);
        }
    }

    private static void Band()
    {
        (string Name, Func<Random, Ring> Outline, Conditions Conditions, ShapeMethod? Method)[] trials =
        [
            ("wavy", Outlines.Wavy, new(), null),
            ("wavy, noise 1 %", Outlines.Wavy, new(Noise: 0.01), null),
            ("wavy, tape 3 %", Outlines.Wavy, new(Tape: 0.03), null),
            ("wavy, `\"boundary\"`", Outlines.Wavy, new(), ShapeMethod.Boundary),
            ("polygons", Outlines.Polygon, new(), null),
        ];
        Heading("bodies", "with corners", "overlap", "worst", "band's reach", "coverage", "worst");
        foreach (var (name, outline, conditions, method) in trials)
        {
            var runs = Runs(first: 301, Bodies, outline, conditions, method);
            Row([name, $"{runs.Count(run => run.Corners > 0)}", $"{runs.Select(run => run.Score.Overlap).Median():F3}",
                $"{runs.Min(run => run.Score.Overlap):F3}", $"{runs.Select(run => run.Reach).Median():F3}",
                $"{runs.Average(run => run.Coverage):P0}", $"{runs.Min(run => run.Coverage):P0}"]);
        }
    }

    private static Run[] Runs(int first, int count, Func<Random, Ring> outline, Conditions conditions, ShapeMethod? method = null) =>
    [
        .. Enumerable.Range(first, count).Select(seed =>
        {
            var (truth, model) = new RandomBody(seed, outline).Measured(conditions);
            return Run.Of(Eit.Reconstruct(model with { Estimate = model.Estimate with { Shape = true, ShapeMethod = method } }), truth);
        }),
    ];

    private static void Solids()
    {
        Heading("body", "overlap: moving", "shape", "image error: moving", "shape", "band's reach", "coverage");
        foreach (string name in (string[])["torso", "ball"])
        {
            var solid = new Solid($"examples/shape/{name}");
            var (moving, shaped) = (Score.Of(solid.WithMovingElectrodes(), solid.Truth), Run.Of(solid.Recovered(), solid.Truth));
            Row([name, $"{moving.Overlap:F3}", $"{shaped.Score.Overlap:F3}", $"{moving.ImageError:F2}", $"{shaped.Score.ImageError:F2}",
                $"{shaped.Reach:F3}", $"{shaped.Coverage:P0}"]);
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
