using System.CommandLine;

namespace EitPlugin.Cli.Commands;

/// <summary>The options that every command on a case shares.</summary>
internal static class CaseOptions
{
    public static readonly Option<string[]> Set = new("--set") { Description = "Overrides a setting of the case.", HelpName = "table.key=value" };

    public static readonly Option<string[]> Plugins = new("--plugins") { Description = "Adds a folder of plugins.", HelpName = "DIR" };

    public static EitCase Load(ParseResult parsed, string path) => Eit.Load(path, parsed.GetValue(Set) ?? []);

    public static RunOptions RunOptions(ParseResult parsed) => new() { PluginFolders = parsed.GetValue(Plugins) ?? [] };
}
