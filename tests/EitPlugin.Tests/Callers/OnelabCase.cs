using System.Globalization;
using System.Text.Json;

namespace EitPlugin.Tests;

/// <summary>A coarse tank with its readings, as files that Gmsh can open.</summary>
internal static class OnelabCase
{
    private static readonly Lazy<Matrix> Readings = new(() =>
        Eit.Simulate(Cases.Disk with { Mesh = new() { Size = 0.12, EdgeSize = 0.2, Growth = 0.7 } }).Voltages!);

    /// <summary>The script is called as the case is, and Gmsh would take it for a model of its own.</summary>
    public static string Write(Scratch scratch, string more = "")
    {
        scratch.Write("tank.geo", """
            SetFactory("OpenCASCADE");
            DefineConstant[radius = 2, squeeze = 1];
            Disk(1) = {0, 0, 0, radius, squeeze * radius};

            """);
        var rows = Readings.Value.Values.Select(value => value.ToString(CultureInfo.InvariantCulture)).Chunk(16);
        scratch.Write("tank.csv", string.Join('\n', rows.Select(row => string.Join(',', row))));
        return scratch.Write("tank.toml", $$"""
            geometry = { script = "tank.geo", radius = 1.5 }
            electrodes = { count = 16, width = 0.15 }
            data = { voltages = "tank.csv", currents = "adjacent", measure = "adjacent" }
            mesh = { size = 0.2, edge_size = 0.3, growth = 0.8, image_size = 0.12 }
            estimate = { electrodes = false }
            {{more}}
            """);
    }

    public static JsonElement Summary(Scratch scratch) => JsonElement.Parse(File.ReadAllText(scratch.PathOf("tank-result/summary.json")));

    public static string Setting(this JsonElement summary, string table, string key) =>
        summary.GetProperty("settings").GetProperty(table).GetProperty(key).ToString();
}
