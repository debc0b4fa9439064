using System.Text;
using System.Text.Json;

namespace EitPlugin.Cli.Serving;

/// <summary>
/// What Python or MATLAB asks: a line of JSON, and then as many bytes for each attachment as its list "attached" says.
/// The format is private to the bindings of this version.
/// </summary>
internal sealed record Request(JsonElement Fields, byte[][] Attachments)
{
    private const int Protocol = 1;

    public string Call => Text("call")!;

    /// <summary>Null once the stream has ended.</summary>
    public static Request? Read(Stream stream)
    {
        var line = new MemoryStream();
        for (int next; (next = stream.ReadByte()) != '\n'; line.WriteByte((byte)next))
            if (next < 0)
                return null;
        var request = new Request(JsonElement.Parse(Encoding.UTF8.GetString(line.ToArray())), []);
        byte[][] attachments = [.. request.Numbers("attached").Select(length => new byte[length])];
        return attachments.All(bytes => stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length)
            ? request with { Attachments = attachments }
            : null;
    }

    public void CheckVersion()
    {
        if (Number("protocol") != Protocol)
            throw new MissingDependencyException($"{Environment.ProcessPath} is of another version than its caller.");
    }

    public string? Text(string name) => Field(name)?.GetString();

    public int? Number(string name) => Field(name)?.GetInt32();

    public bool Flag(string name) => Field(name)?.GetBoolean() ?? false;

    public int[] Numbers(string name) => [.. Items(name).Select(item => item.GetInt32())];

    public string[] Texts(string name) => [.. Items(name).Select(item => item.GetString()!)];

    public JsonElement? Field(string name) =>
        Fields.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;

    private JsonElement[] Items(string name) => Field(name) is { } list ? [.. list.EnumerateArray()] : [];
}
