using System.Text.RegularExpressions;

namespace EitPlugin.Formats;

/// <summary>Reads a case from TOML.</summary>
internal static partial class CaseFile
{
    /// <param name="path">The file.</param>
    /// <param name="overrides">Each is table.key=value, and replaces what the file says.</param>
    public static EitCase Read(string path, IEnumerable<string> overrides) => Read(path, tables =>
    {
        foreach (string setting in overrides)
            Override(tables, setting);
    });

    /// <summary>The case of a file, or of none, after a change to its tables.</summary>
    public static EitCase Read(string? path, Action<TomlTables> change)
    {
        var tables = path is null ? new TomlTables() : TablesOf(path);
        change(tables);
        var source = new EitCase { File = path, Places = tables.Places };
        new SettingsBinder(source.Refuse).Fill(source, tables.Root, "").Check();
        return source;
    }

    /// <summary>What the file says, which need not be a valid case.</summary>
    public static TomlTables TablesOf(string path)
    {
        var tables = new TomlTables();
        tables.Add(WithLiteralPaths(TextFile.Read(path)), line => $"{path}, line {line}");
        return tables;
    }

    private static void Override(TomlTables tables, string setting)
    {
        if (setting.Split('=', 2, StringSplitOptions.TrimEntries) is not [var key, var value] || !key.Contains('.', StringComparison.Ordinal))
            throw new InputException($"--set {setting}: write it as table.key=value, such as prior.length=0.2.");
        // A shell removes quotes, so whatever is not a number, a truth value, a list or quoted counts as text.
        string text = $"\"{value.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";
        string toml = TomlValue().IsMatch(value) ? value : text;
        if (ListItems.AreIn(key))
            ListItems.Set(tables, key, toml, $"--set {setting}");
        else
            tables.Add($"{key} = {toml}", _ => $"--set {setting}");
    }

    /// <summary>In double quotes TOML would read the path data\new.csv as having a line break, so such text is taken as it is typed.</summary>
    private static string WithLiteralPaths(string text) => text.Contains('\\', StringComparison.Ordinal) ? WindowsPath().Replace(text, "$1'$2'") : text;

    [GeneratedRegex(@"^([\[{""']|(true|false|[-+]?[0-9][0-9_]*(\.[0-9_]+)?([eE][-+]?[0-9]+)?)$)")]
    private static partial Regex TomlValue();

    // The text of any key but the title, when it has single backslashes and no apostrophe.
    [GeneratedRegex(@"^([ \t]*(?!title\b)[\w.]+[ \t]*=[ \t]*)""((?=[^""\n]*\\)(?:[^""'\\\n]|\\(?![\\""]|u[0-9a-fA-F]{4}))*)""", RegexOptions.Multiline)]
    private static partial Regex WindowsPath();
}
