using System.Text.Json;
using EitPlugin.Formats;

namespace EitPlugin.Cli.Serving;

/// <summary>
/// The case of a request: a file, tables, or a file with tables laid over it. An attachment is the bytes of a file, and becomes one.
/// So an array is read exactly as if the user had saved it, and messages call it by its key.
/// </summary>
internal sealed class SentCase(Request request) : IDisposable
{
    /// <summary>The only key of an object that stands for an attachment, with its index.</summary>
    private const string Attachment = "$attached";

    private DirectoryInfo? folder;

    public EitCase Read()
    {
        string? path = request.Text("path");
        var tables = request.Field("tables") is { } given ? Table(given, "") : [];
        var source = CaseFile.Read(path, own => own.Add(tables, path is null ? "the case" : $"{path}, as the call changes it"));
        return source with { Data = source.Data with { ListsStimulation = true } };
    }

    /// <summary>The text without the attachments' folder, which means nothing to the user.</summary>
    public string Worded(string text) =>
        folder is null ? text : text.Replace(folder.FullName + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);

    public Notice Worded(Notice notice) => notice with { Text = Worded(notice.Text) };

    /// <summary>The caller may be in another folder by the time that it saves the result.</summary>
    public Result Worded(Result result) => result with
    {
        Notices = [.. result.Notices.Select(Worded)],
        Settings = (Dictionary<string, object>)WordedSetting(result.Settings),
        Inputs = [.. result.Inputs.Select(input => Path.GetFullPath(input))],
    };

    public void Dispose()
    {
        if (Directory.Exists(folder?.FullName))
            folder.Delete(recursive: true);
    }

    private object WordedSetting(object value) => value switch
    {
        string text => Worded(text),
        IReadOnlyDictionary<string, object> table => table.ToDictionary(entry => entry.Key, entry => WordedSetting(entry.Value)),
        List<object> items => items.ConvertAll(WordedSetting),
        _ => value,
    };

    private Dictionary<string, object?> Table(JsonElement table, string prefix) =>
        table.EnumerateObject().ToDictionary(entry => entry.Name, entry => Plain(entry.Value, prefix + entry.Name));

    private object? Plain(JsonElement value, string key) => value.ValueKind switch
    {
        JsonValueKind.Object when value.TryGetProperty(Attachment, out var index) =>
            Stored(request.Attachments[index.GetInt32()], key),
        JsonValueKind.Object => Table(value, $"{key}."),
        JsonValueKind.Array => value.EnumerateArray().Select((item, index) => Plain(item, $"{key}[{index + 1}]")).ToList(),
        JsonValueKind.String => value.GetString(),
        JsonValueKind.Number => value.TryGetInt64(out long whole) ? (object)whole : value.GetDouble(),
        JsonValueKind.Null => null,
        _ => value.GetBoolean(),
    };

    private string Stored(byte[] bytes, string key)
    {
        folder ??= TemporaryFolder.Create("eit-arrays-");
        string name = string.Concat(key.Select(letter => char.IsLetterOrDigit(letter) || ".[]".Contains(letter) ? letter : '_'));
        string path = Path.Combine(folder.FullName, name);
        File.WriteAllBytes(path, bytes);
        return path;
    }
}
