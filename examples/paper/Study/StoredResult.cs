using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace EitPlugin.Paper;

/// <summary>Reads back what the measures need of a result's folder.</summary>
internal sealed class StoredResult
{
    private readonly string folder;
    private readonly JsonNode summary;

    public StoredResult(string folder)
    {
        (this.folder, summary) = (folder, JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "summary.json")))!);
        var image = XDocument.Load(Path.Combine(folder, "conductivity.vtu"));
        Result = new Result
        {
            Mesh = new Mesh { Nodes = Values<Point>(image, "Points")!, Cells = new(Values<int>(image, "offsets")![0], Values<int>(image, "connectivity")!) },
            Conductivity = Values<double>(image, "conductivity")!,
            CellConductivity = Values<double>(image, "cell_conductivity"),
            Background = (double)summary["background"]!,
            Electrodes = [.. summary["electrodes"]!.AsArray().Select(electrode => new Electrode
            {
                Centre = new((double)electrode!["centre"]![0]!, (double)electrode["centre"]![1]!, (double)electrode["centre"]![2]!),
                Width = (double)electrode["width"]!,
                Contact = (double)electrode["contact"]!,
            })],
        };
    }

    public Result Result { get; }

    public double Misfit => (double)summary["misfit"]!;

    public int Iterations => (int)summary["iterations"]!;

    /// <summary>Null for a simulation.</summary>
    public string? Status => (string?)summary["status"];

    /// <summary>The uniform first estimate, in S/m.</summary>
    public double FirstEstimate => Values<double>(XDocument.Load(Path.Combine(folder, "iterations", "conductivity-000.vtu")), "conductivity")![0];

    /// <summary>eit writes each array as one block of zlib, after a header that takes 24 characters.</summary>
    private static T[]? Values<T>(XDocument file, string name) where T : struct
    {
        if (file.Descendants("DataArray").FirstOrDefault(array => (string?)array.Attribute("Name") == name) is not { } found)
            return null;
        using var packed = new ZLibStream(new MemoryStream(Convert.FromBase64String(found.Value[24..])), CompressionMode.Decompress);
        using var bytes = new MemoryStream();
        packed.CopyTo(bytes);
        return MemoryMarshal.Cast<byte, T>(bytes.ToArray().AsSpan()).ToArray();
    }
}
