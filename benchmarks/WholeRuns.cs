using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;

namespace EitPlugin.Benchmarks;

/// <summary>Times eit reconstruct as a whole process, from its start until its files are written.</summary>
internal static class WholeRuns
{
    private static readonly string[] Stages = ["meshing", "morphing", "solving", "derivatives"];

    public static void Print(string eit, IEnumerable<Workload> workloads)
    {
        Console.WriteLine($"\n| Reconstruction | Nodes | Iterations | Misfit | Whole run | {string.Join(" | ", Stages)} | `eit` | Gmsh |");
        Console.WriteLine($"|{string.Concat(Enumerable.Repeat("---|", 7 + Stages.Length))}");
        var scratch = Directory.CreateTempSubdirectory("eit-benchmarks-");
        foreach (var work in workloads)
        {
            string simulated = Path.Combine(scratch.FullName, "simulated"), image = Path.Combine(scratch.FullName, "image");
            Run(eit, "simulate", work.Truth, simulated, work.Settings);
            string[] settings = [.. work.Settings, .. work.ModelSettings, $"data.voltages='{simulated}/voltages.csv'"];
            if (File.Exists($"{simulated}/voltages-imaginary.csv"))
                settings = [.. settings, $"data.imaginary='{simulated}/voltages-imaginary.csv'"];
            var runs = Enumerable.Range(0, work.Runs).Select(_ => Run(eit, "reconstruct", work.Model, image, settings));
            var (seconds, own, gmsh, summary) = runs.OrderBy(run => run.Seconds).ElementAt(work.Runs / 2);
            var stages = Stages.Select(stage => $"{(double?)summary["seconds"]![stage] ?? 0:G2} s");
            Console.WriteLine($"| {work.Name} | {(int)summary["mesh"]!["solved_nodes"]!:N0} | {summary["iterations"]} | {(double)summary["misfit"]!:F2} " +
                $"| {seconds:G3} s | {string.Join(" | ", stages)} | {own:N0} MB | {gmsh:N0} MB |");
        }
        scratch.Delete(recursive: true);
    }

    private static (double Seconds, double Own, double Gmsh, JsonNode Summary) Run(string eit, string command, string source, string output, string[] settings)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo(eit, [command, source, "--output", output, .. settings.SelectMany(setting => new[] { "--set", setting })])
            {
                RedirectStandardError = true,
            })!;
        var errors = process.StandardError.ReadToEndAsync();
        double own = 0, gmsh = 0;
        while (!process.WaitForExit(50))
            (own, gmsh) = (Math.Max(own, PeakMegabytes($"{process.Id}")), Children(process.Id).Select(PeakMegabytes).Append(gmsh).Max());
        return process.ExitCode is 0 or 3
            ? (clock.Elapsed.TotalSeconds, own, gmsh, JsonNode.Parse(File.ReadAllText(Path.Combine(output, "summary.json")))!)
            : throw new InvalidOperationException(errors.Result);
    }

    /// <summary>Linux's high-water mark of a process's resident memory; 0 once it has gone.</summary>
    private static double PeakMegabytes(string process) =>
        Read($"/proc/{process}/status").Split('\n').FirstOrDefault(line => line.StartsWith("VmHWM:", StringComparison.Ordinal)) is { } line
            ? double.Parse(line["VmHWM:".Length..^"kB".Length], CultureInfo.InvariantCulture) * 1024 / 1e6
            : 0;

    private static string[] Children(int process)
    {
        try
        {
            return [.. Directory.GetDirectories($"/proc/{process}/task").SelectMany(task => Read($"{task}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries))];
        }
        catch (IOException)
        {
            return [];
        }
    }

    private static string Read(string path)
    {
        try
        {
            return File.ReadAllText(path);
        }
        catch (IOException)
        {
            return "";
        }
    }
}
