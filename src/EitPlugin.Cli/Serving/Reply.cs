using System.Runtime.InteropServices;
using System.Text.Json;
using EitPlugin.Cli.Terminal;
using EitPlugin.Formats;

namespace EitPlugin.Cli.Serving;

/// <summary>An array for a caller. Its doubles come in pieces, with the last index running fastest.</summary>
internal sealed record NamedArray(string Name, IReadOnlyList<int> Shape, IEnumerable<double[]> Pieces)
{
    /// <summary>Whether a real and an imaginary part take turns.</summary>
    public bool IsComplex { get; init; }

    /// <summary>Whether the first index counts samples, frames or the like, which MATLAB counts with the last.</summary>
    public bool IsStack { get; init; }
}

/// <summary>What a caller is told: a line of JSON, and then the numbers of each array that its list "arrays" describes.</summary>
internal sealed record Reply(JsonTable Fields, params NamedArray[] Arrays)
{
    public static Reply Of(Exception failure, Func<string, string> worded)
    {
        var (code, message) = ExitCode.Describe(failure);
        return new(new JsonTable { ["error"] = worded(message), ["code"] = code });
    }

    public void Write(Stream stream)
    {
        Fields["arrays"] = Arrays.Select(array => new JsonTable
        {
            ["name"] = array.Name,
            ["shape"] = array.Shape,
            ["complex"] = array.IsComplex,
            ["stack"] = array.IsStack,
        });
        using (var json = new Utf8JsonWriter(stream))
            PlainJson.Write(json, Fields);
        stream.WriteByte((byte)'\n');
        foreach (double[] piece in Arrays.SelectMany(array => array.Pieces))
            stream.Write(MemoryMarshal.AsBytes(piece.AsSpan()));
        stream.Flush();
    }
}
