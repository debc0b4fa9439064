using System.Text.RegularExpressions;

namespace EitPlugin.Formats;

/// <summary>Finds a Gmsh script, and the constants that it lets a case set.</summary>
internal static partial class ScriptFile
{
    private static readonly string BuiltInFolder = Path.Combine(AppContext.BaseDirectory, "geometries");

    public static string[] BuiltIn => Directory.Exists(BuiltInFolder)
        ? [.. Directory.GetFiles(BuiltInFolder, "*.geo").Select(file => Path.GetFileNameWithoutExtension(file)).Order()]
        : [];

    /// <summary>Whether it names a surface or a CAD part, which is any file but a .geo one.</summary>
    public static bool IsShape(string script) => Path.HasExtension(script) && !script.EndsWith(".geo", StringComparison.OrdinalIgnoreCase);

    /// <summary>The path of the case's script, and how messages name it.</summary>
    public static (string Path, string Name) Find(EitCase source)
    {
        string script = source.Geometry.Script!;
        if (script.EndsWith(".geo", StringComparison.OrdinalIgnoreCase))
            return (source.PathOf(script), source.PathOf(script));
        return BuiltIn.Contains(script)
            ? (Path.Combine(BuiltInFolder, script + ".geo"), $"{source.Name}: the script \"{script}\"")
            : throw source.Refuse("[geometry] script", $"\"{script}\" is neither a file (.geo, .stl, .step and others) nor a built-in body. {Spelling.Advice(script, BuiltIn)}");
    }

    /// <summary>The names in DefineConstant, in the script and in those that it includes.</summary>
    public static string[] Constants(string path)
    {
        List<string> files = [Path.GetFullPath(path)], names = [];
        for (int k = 0; k < files.Count; k++)
        {
            string text = CommentOrText().Replace(TextFile.Read(k == 0 ? path : files[k]), match => match.Value[0] == '/' ? " " : match.Value);
            files.AddRange([.. Include().Matches(text).Select(match => Path.GetFullPath(match.Groups[1].Value, Path.GetDirectoryName(files[k])!))
                .Where(File.Exists).Except(files)]);
            string code = CommentOrText().Replace(text, "0");
            foreach (Match definition in DefineConstant().Matches(code))
                names.AddRange(NamesFrom(code, definition.Index + definition.Length));
        }
        return [.. names.Distinct()];
    }

    /// <summary>Whether its text and its constants alone settle the body, and no other file, program, clock or chance.</summary>
    public static bool StandsAlone(string script, string text) => BuiltIn.Contains(script) || !Outside().IsMatch(text);

    /// <summary>Gmsh stops, in silence, after the first statement of a last line that has no line break.</summary>
    public static bool EndsUnread(string path) => SecondStatement().IsMatch(CommentOrText().Replace(TextFile.Read(path).Split('\n')[^1], "0"));

    /// <summary>Each item of the bracketed list starts with its name. The commas of nested brackets do not count.</summary>
    private static IEnumerable<string> NamesFrom(string code, int start)
    {
        for (int at = start, depth = 1; at < code.Length && depth > 0; at++)
        {
            if ((at == start || depth == 1 && code[at - 1] == ',') && Name().Match(code, at) is { Success: true } name)
                yield return name.Groups[1].Value;
            depth += code[at] switch { '[' or '(' or '{' => 1, ']' or ')' or '}' => -1, _ => 0 };
        }
    }

    [GeneratedRegex(@"//[^\n]*|/\*.*?(\*/|\z)|""[^""]*""", RegexOptions.Singleline)]
    private static partial Regex CommentOrText();

    [GeneratedRegex(@";\s*[A-Za-z](?![^{]*\})")]
    private static partial Regex SecondStatement();

    [GeneratedRegex(@"\bInclude\s*""([^""\0]+)""")]
    private static partial Regex Include();

    [GeneratedRegex(@"Include|Merge|File|GetEnv|SystemCall|\bSystem\b|Onelab|Rand|Today|Cpu|Memory|Dir(ectory|Name)?\b")]
    private static partial Regex Outside();

    [GeneratedRegex(@"\bDefineConstant\s*[\[(]")]
    private static partial Regex DefineConstant();

    [GeneratedRegex(@"\G\s*([A-Za-z_][A-Za-z0-9_]*)")]
    private static partial Regex Name();
}
