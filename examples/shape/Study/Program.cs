using System.Globalization;
using MathNet.Numerics.Statistics;

namespace EitPlugin.ShapeStudy;

/// <summary>Prints the tables of docs/shape.md. Run it from the repository's root.</summary>
internal static class Program
{
    private const int Bodies = 20;

    private static readonly Conditions[] Trials =
        [new(), new(Noise: 0.003), new(Noise: 0.01), new(Tape: 0.003), new(Tape: 0.03), new(Electrodes: 8), new(Electrodes: 32)];

    private static int Main(string[] parts)
    {
        if (parts is not ([] or ["flat" or "solid"]) || !Directory.Exists("examples/shape"))
        {
            Console.Error.WriteLine("usage, from the repository's root: dotnet run -c Release --project examples/shape/Study [flat | solid]");
            return 2;
        }
        if (parts is not ["solid"])
            Flat();
        if (parts is not ["flat"])
            Solids();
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

    private static void Solids()
    {
        Heading("body", "overlap: moving", "shape", "image error: moving", "shape");
        foreach (string name in (string[])["torso", "ball"])
        {
            var solid = new Solid($"examples/shape/{name}");
            var (moving, shaped) = (Score.Of(solid.WithMovingElectrodes(), solid.Truth), Score.Of(solid.Recovered(), solid.Truth));
            Row([name, $"{moving.Overlap:F3}", $"{shaped.Overlap:F3}", $"{moving.ImageError:F2}", $"{shaped.ImageError:F2}"]);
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
