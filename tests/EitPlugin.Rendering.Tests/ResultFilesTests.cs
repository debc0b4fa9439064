using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using CsCheck;
using static EitPlugin.Rendering.Tests.Synthetic;

namespace EitPlugin.Rendering.Tests;

public sealed class ResultFilesTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(2, 5, 3)]
    [InlineData(3, 10, 5)]
    public void NativeVtkAndGmshReadTheSameValues(int dimension, int cellType, int faceType)
    {
        const string Name = "a<b & ü";
        Result result = Reconstruction(dimension, divisions: 8, iterations: 2);
        var random = new Random(dimension);
        double[] Noise(int count) => [.. Enumerable.Range(0, count).Select(_ => Math.Exp(80 * random.NextDouble() - 40))];
        Mesh mesh = result.Mesh with { Electrodes = [new(dimension, result.Mesh.Cells[0][..dimension].ToArray()), new(1, [8])] };
        Electrode point = result.Electrodes[1] with { Points = [new(1, 2, 3)], Faces = new(1, [0]) };
        Point[] Vectors() => [.. Enumerable.Range(0, mesh.Cells.Count).Select(cell => new Point(cell, -cell, 0.5))];
        Iteration[] history = [.. result.Fit!.History];
        history[1] = history[1] with { Nodes = Array.ConvertAll(mesh.Nodes, node => 2 * node) };
        result = result with
        {
            Mesh = mesh,
            Electrodes = [result.Electrodes[0], point],
            Fit = result.Fit with { History = history },
            PointArrays = new Dictionary<string, double[]> { [Name] = Noise(mesh.Nodes.Length) },
            CellConductivity = Noise(mesh.Cells.Count),
            Series = Synthetic.SeriesOf([3, 9], [Noise(mesh.Nodes.Length), Noise(mesh.Nodes.Length)]),
            Flows = [new(() => result.Conductivity, Vectors)],
            Spectrum = [new(0.5, result.Conductivity, result.PointArrays), new(1e6, Noise(mesh.Nodes.Length), result.PointArrays)],
        };
        using (var binary = File.Create(scratch.PathOf("binary.msh")))
            MshWriter.Write(binary, result, isBinary: true);
        Dictionary<string, Dictionary<string, double[]>> files = ReadNatively(result.Save(scratch.Folder));

        Assert.Equal(files["conductivity.msh"], files["binary.msh"]);
        foreach ((string file, string corners) in new[] { ("conductivity.vtu", "corners"), ("conductivity.msh", "body") })
        {
            Assert.Equal(Flatten(mesh.Nodes), files[file]["points"]);
            Assert.Equal(mesh.Cells.Indices, files[file][corners].Select(index => (int)index));
            Assert.Equal(result.Conductivity, files[file]["conductivity"]);
            Assert.Equal(result.PointArrays[Name], files[file][Name]);
        }
        Assert.Equal([cellType], files["conductivity.vtu"]["types"].Distinct());
        Assert.Equal(result.CellConductivity, files["conductivity.vtu"]["cell_conductivity"]);
        Assert.Equal(mesh.Electrodes[0].Indices, files["conductivity.msh"]["electrode_1"].Select(index => (int)index));
        Assert.Equal([8.0], files["conductivity.msh"]["electrode_2"]);

        // The point comes first, then the first electrodes, then the other final one.
        Dictionary<string, double[]> electrodes = files["electrodes.vtp"];
        Electrode[] order = [point, .. history[0].Electrodes, result.Electrodes[0]];
        Assert.Equal(Flatten(order.SelectMany(e => e.Faces.Indices.Select(i => e.Points[i]))),
            electrodes["corners"].SelectMany(i => electrodes["points"].Skip(3 * (int)i).Take(3)));
        Assert.Equal([1, faceType], electrodes["types"].Distinct());
        Assert.Equal([(2, 1), .. Enumerable.Range(1, 16).Select(m => (m, 0)), (1, 1)],
            electrodes["electrode"].Zip(electrodes["final"], (m, final) => ((int)m, (int)final)).Distinct());

        Assert.Equal([0.0, 0, 1, 1, 2, 2], files["iterations.pvd"]["times"]);
        Assert.All(history, step =>
        {
            Assert.Equal(step.Conductivity, files[$"iterations/conductivity-00{step.Number}.vtu"]["conductivity"]);
            Assert.Equal(Flatten(step.Nodes ?? mesh.Nodes), files[$"iterations/conductivity-00{step.Number}.vtu"]["points"]);
            Assert.Equal(Flatten(step.Electrodes.SelectMany(e => e.Points)), files[$"iterations/electrodes-00{step.Number}.vtp"]["points"]);
        });
        Assert.Equal(result.Conductivity, files["conductivity.vtu"]["potential_1"]);
        Assert.Equal(Flatten(Vectors()), files["conductivity.vtu"]["current_density_1"]);
        Assert.Equal([0.5, 1e6], files["frequencies.pvd"]["times"]);
        Assert.Equal(result.Spectrum[1].Conductivity, files["frequencies/conductivity-002.vtu"]["conductivity"]);
        Assert.Equal([3.0, 9], files["frames.pvd"]["times"]);
        Assert.All(result.Frames, frame => Assert.Equal(frame.Conductivity, files[$"frames/conductivity-0000{frame.Number}.vtu"]["conductivity"]));
    }

    [Fact]
    public void NativeVtkReadsAnArrayOfSeveralBlocks()
    {
        Result result = Reconstruction(3, divisions: 20, iterations: 1);
        using (var stream = File.Create(scratch.PathOf("image.vtu")))
            new VtuWriter(result.Mesh).Write(stream, result);
        Assert.Equal(result.Mesh.Cells.Indices, ReadNatively(scratch.Folder)["image.vtu"]["corners"].Select(index => (int)index));
    }

    [Fact]
    public void TheSummaryIsValidJsonWhateverTheNumbers()
    {
        Result result = Reconstruction(2, divisions: 4);
        result = result with
        {
            Fit = result.Fit! with { Outcome = new(Status.IterationLimit, "it was \"enough\""), Misfit = double.NaN },
            Settings = new Dictionary<string, object> { ["prior"] = new Dictionary<string, object> { ["list"] = new[] { 1, double.PositiveInfinity } } },
        };
        JsonNode summary = JsonNode.Parse(Text(result, "summary.json"))!;

        Assert.Equal((1, "iteration-limit", 4), ((int)summary["format"]!, (string?)summary["status"], (int)summary["iterations"]!));
        Assert.Null(summary["misfit"]);
        Assert.Equal("[1,null]", summary["settings"]!["prior"]!["list"]!.ToJsonString());
        Assert.Equal(Flatten(result.Electrodes.Select(e => e.Centre)), summary["electrodes"]!.AsArray().SelectMany(e => e!["centre"].Deserialize<double[]>()!));
        Assert.DoesNotContain(ResultFiles.Of(result), file => file.Name == "voltages.csv");
    }

    [Fact]
    public void SimulatedVoltagesReadBackExactly()
    {
        Result simulation = Reconstruction(2, divisions: 2) with { Fit = null };
        Gen.Double.Where(value => !double.IsInfinity(value)).Array[12].Sample(values =>
        {
            string[] rows = Text(simulation with { Voltages = new Matrix(3, 4, values) }, "voltages.csv").TrimEnd('\n').Split('\n');
            Assert.Equal(3, rows.Length);
            Assert.Equal(values, rows.SelectMany(row => row.Split(',')).Select(cell => cell == "" ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture)));
        }, seed: "0N0XIzNsQ0O2", threads: 1);
    }

    private static IEnumerable<double> Flatten(IEnumerable<Point> points) => points.SelectMany(point => new[] { point.X, point.Y, point.Z });

    private static string Text(Result result, string name)
    {
        var stream = new MemoryStream();
        ResultFiles.Of(result).Single(file => file.Name == name).Write(stream);
        return System.Text.Encoding.UTF8.GetString(stream.ToArray());
    }

    private static Dictionary<string, Dictionary<string, double[]>> ReadNatively(string folder)
    {
        string script = Repository.PathOf("tests/EitPlugin.Rendering.Tests/read_results.py");
        using Process python = Process.Start(new ProcessStartInfo("/usr/bin/python3", [script, folder])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        Task<string> errors = python.StandardError.ReadToEndAsync();
        string output = python.StandardOutput.ReadToEnd();
        Assert.True(errors.Result == "", $"This test needs python3-vtk9 and python3-gmsh, and they must not complain:\n{errors.Result}");
        return JsonSerializer.Deserialize<Dictionary<string, Dictionary<string, double[]>>>(output)!;
    }
}
