using System.CommandLine;

namespace EitPlugin.Cli.Commands;

/// <summary>The options that every command on a case shares.</summary>
internal static class CaseOptions
{
    public static readonly Option<string[]> Set = new("--set") { Description = "Overrides a setting of the case.", HelpName = "table.key=value" };

    public static readonly Option<string[]> Plugins = new("--plugins") { Description = "Adds a folder of plugins.", HelpName = "DIR" };

    /// <summary>The folder of plugins that is always searched. A user without a home has none, since it would lie in the working folder.</summary>
    public static string? UserPlugins =>
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify) is var data
        && Path.IsPathRooted(data) ? Path.Combine(data, "eit", "plugins") : null;

    public static EitCase Load(ParseResult parsed, string path) => Eit.Load(path, parsed.GetValue(Set) ?? []);

    public static RunOptions RunOptions(ParseResult parsed) => RunOptions(parsed.GetValue(Plugins) ?? []);

    public static RunOptions RunOptions(string[] plugins) =>
        new() { PluginFolders = [.. plugins, .. Directory.Exists(UserPlugins) ? new[] { UserPlugins } : []] };
}
