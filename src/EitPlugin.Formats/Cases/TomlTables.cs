using Tomlyn;
using Tomlyn.Parsing;

namespace EitPlugin.Formats;

/// <summary>TOML as plain values: truth values, longs, doubles, text, lists and tables, with the place of each key.</summary>
internal sealed class TomlTables
{
    public Dictionary<string, object> Root { get; } = [];

    /// <summary>Where each key was set, by its name in messages.</summary>
    public Dictionary<string, string> Places { get; } = [];

    /// <summary>Adds a document. Its keys replace those of earlier ones, and its tables join theirs.</summary>
    /// <param name="text">The document.</param>
    /// <param name="placeOfLine">Names a line, counted from 1.</param>
    public void Add(string text, Func<int, string> placeOfLine)
    {
        try
        {
            if (SyntaxParser.Parse(text, sourceName: null, validate: true).Diagnostics.FirstOrDefault() is { } fault)
                throw Refusal(text, fault.Span.Start.Line, fault.Message, placeOfLine);
            var parser = TomlParser.Create(text);
            while (parser.MoveNext() && parser.Current.Kind != TomlParseEventKind.StartTable)
                continue;
            ReadTable(parser, Root, "", placeOfLine);
        }
        catch (TomlException fault)
        {
            throw Refusal(text, (fault.Line ?? 1) - 1, fault.Message, placeOfLine);
        }
    }

    /// <summary>Likewise adds tables of plain values, in which null takes a key or a table away.</summary>
    public void Add(Dictionary<string, object?> tables, string place) => Join(Root, tables, "", place);

    private Dictionary<string, object> Join(Dictionary<string, object> table, Dictionary<string, object?> other, string path, string place)
    {
        foreach (var (key, value) in other)
        {
            string name = Setting.Path(path, key);
            var earlier = table.GetValueOrDefault(key) as Dictionary<string, object>;
            if (earlier is null)
                Places[name] = place;
            if (value is null)
                table.Remove(key);
            else
                table[key] = Joined(earlier, value, name, place);
        }
        return table;
    }

    private object Joined(Dictionary<string, object>? earlier, object? value, string path, string place) => value switch
    {
        Dictionary<string, object?> table => Join(earlier ?? [], table, path, place),
        List<object?> items => items.Select((item, index) => Joined(null, item, Setting.Path(path, index), place)).ToList(),
        _ => value ?? throw new InputException($"{place}: {path}: a list may have no empty item."),
    };

    private static InputException Refusal(string text, int line, string message, Func<int, string> placeOfLine)
    {
        string source = text.Split('\n').ElementAtOrDefault(line)?.Trim() ?? "";
        string advice = source.Contains('\\', StringComparison.Ordinal) ? " Write a Windows path in single quotes, or with /."
            : source.AsSpan().ContainsAny("“”‘’") ? " Use straight quotes."
            : "";
        return new($"{placeOfLine(line + 1)}: not valid TOML: {message.Trim().TrimEnd('.')}, in: {source[..Math.Min(source.Length, 80)]}{advice}");
    }

    private Dictionary<string, object> ReadTable(TomlParser parser, Dictionary<string, object> table, string path, Func<int, string> placeOfLine)
    {
        while (parser.MoveNext() && parser.Current.Kind == TomlParseEventKind.PropertyName)
        {
            string key = parser.GetPropertyName(), name = Setting.Path(path, key), place = placeOfLine(parser.Current.Line);
            parser.MoveNext();
            var earlier = table.GetValueOrDefault(key);
            if (earlier is not Dictionary<string, object>)
                Places[name] = place;
            table[key] = ReadValue(parser, earlier, name, placeOfLine);
        }
        return table;
    }

    private object ReadValue(TomlParser parser, object? earlier, string path, Func<int, string> placeOfLine)
    {
        switch (parser.Current.Kind)
        {
            case TomlParseEventKind.StartTable:
                return ReadTable(parser, earlier as Dictionary<string, object> ?? [], path, placeOfLine);
            case TomlParseEventKind.StartArray:
                List<object> items = [];
                while (parser.MoveNext() && parser.Current.Kind != TomlParseEventKind.EndArray)
                    items.Add(ReadValue(parser, null, Setting.Path(path, items.Count), placeOfLine));
                return items;
            case TomlParseEventKind.String:
                return parser.GetString();
            case TomlParseEventKind.Integer:
                return parser.Current.GetInt64();
            case TomlParseEventKind.Float:
                return parser.Current.GetDouble();
            case TomlParseEventKind.Boolean:
                return parser.Current.GetBoolean();
            default:
                throw new InputException($"{placeOfLine(parser.Current.Line)}: {path}: no setting takes a date or a time.");
        }
    }
}
