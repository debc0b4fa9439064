using System.Globalization;
using EitPlugin.Formats;

namespace EitPlugin.Cli.Onelab;

/// <summary>
/// A case's settings in Gmsh's panel. Each entry remembers what the case file said and what was first shown,
/// so an edit in the panel holds until that key is edited in the file. The file is never written.
/// </summary>
internal sealed class Panel(Connection gmsh, string client, string path)
{
    private const string Shown = "EitShown", InFile = "EitInFile";

    private readonly Dictionary<string, object?> edits = [];
    private readonly List<string> flags = [];

    /// <summary>The file's own tables, even if they make no valid case.</summary>
    public Dictionary<string, object> File { get; } = CaseFile.TablesOf(path).Root;

    /// <summary>The edits, as the command line would give them.</summary>
    public string Flags => string.Join(' ', flags);

    /// <summary>The file's case with the edits.</summary>
    public EitCase Case() => CaseFile.Read(path, tables => tables.Add(edits, $"{path}, as Gmsh's panel changes it"));

    public Dictionary<string, object> TableOf(string table) => File.GetValueOrDefault(table) as Dictionary<string, object> ?? [];

    /// <summary>Takes the entry's value into the case if the user has edited it, and then returns it.</summary>
    public string? Read(Entry entry)
    {
        if (Edited(entry) is not { Value: var text })
            return null;
        Change(entry.Table, entry.Key, text);
        return text;
    }

    /// <summary>Empty text takes the key away.</summary>
    public void Change(string table, string key, string text)
    {
        edits.TryAdd(table, new Dictionary<string, object?>());
        ((Dictionary<string, object?>)edits[table]!)[key] = ValueOf(text.Trim());
        flags.Add(text.Trim() is "" ? $"(without {table}.{key})" : $"--set {table}.{key}={text.Trim()}");
    }

    /// <summary>Shows the entry with its own value, unless the user has edited it.</summary>
    public void Show(Entry entry)
    {
        var edited = Edited(entry);
        string name = NameOf(entry), shown = edited?.Attributes.GetValueOrDefault(Shown) ?? entry.Parameter.Value;
        var attributes = new Dictionary<string, string>(entry.Parameter.Attributes) { [Shown] = shown, [InFile] = Stamp(entry) };
        // To set a number again would take away the range and the loop that the user gave it.
        bool stands = entry.Parameter.IsNumber && gmsh.Get(name, isNumber: true) is { } found
            && attributes.All(attribute => found.Attributes.GetValueOrDefault(attribute.Key) == attribute.Value);
        if (!stands)
            gmsh.Set(entry.Parameter with { Name = name, Value = edited?.Value ?? shown, Attributes = attributes });
    }

    /// <summary>A plain value as the panel shows it; null for a list or a table.</summary>
    public static string? TextOf(object? value) => value switch
    {
        null => "",
        string text => text,
        bool truth => truth ? "true" : "false",
        long or double => Parameter.Text(Convert.ToDouble(value, CultureInfo.InvariantCulture)),
        _ => null,
    };

    /// <summary>One without our attributes was set by a script, before the case was opened.</summary>
    private Parameter? Edited(Entry entry) =>
        gmsh.Get(NameOf(entry), entry.Parameter.IsNumber) is { } found
        && found.Attributes.GetValueOrDefault(InFile, Stamp(entry)) == Stamp(entry)
        && found.Attributes.GetValueOrDefault(Shown) != found.Value
            ? found
            : null;

    private string NameOf(Entry entry) => $"{client}/{entry.Parameter.Name}";

    private string Stamp(Entry entry) => $"{path}\n{TextOf(TableOf(entry.Table).GetValueOrDefault(entry.Key))}";

    private static object? ValueOf(string text) =>
        text is "" ? null
        : text is "true" or "false" ? text is "true"
        : long.TryParse(text, CultureInfo.InvariantCulture, out long whole) ? whole
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number
        : text;
}

/// <summary>A key of the case, and how the panel shows it until it is edited.</summary>
internal sealed record Entry(string Table, string Key, Parameter Parameter);
