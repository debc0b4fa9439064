using System.CommandLine;
using System.Globalization;
using System.Reflection;
using EitPlugin.Cli.Terminal;
using EitPlugin.Hosting;

namespace EitPlugin.Cli.Commands;

/// <summary>Lists the plugins under the tables that choose them, each with its origin and its options as a case file would set them.</summary>
internal static class PluginsCommand
{
    public static Command Create()
    {
        var command = new Command("plugins", "Lists the plugins and their options.") { CaseOptions.Plugins };
        command.SetAction(parsed =>
        {
            foreach (string line in Lines(CaseOptions.RunOptions(parsed).PluginFolders))
                Console.WriteLine(Text.Plain(line));
        });
        return command;
    }

    private static List<string> Lines(IReadOnlyList<string> folders)
    {
        var host = new PluginHost(folders);
        List<string> lines = [], faults = [.. host.Unreadable];
        faults.AddRange(host.Entries.Where(entry => entry.Load().Type is null).Select(entry => $"\"{entry.Name}\" in {entry.Path}: {entry.Load().Fault}"));
        foreach (var kind in PluginKind.All)
        {
            lines.Add(kind.Table);
            var entries = host.Entries.Where(entry => kind.Contract.IsAssignableFrom(entry.Load().Type)).ToLookup(entry => entry.Name);
            faults.AddRange(entries.Where(named => named.Count() > 1)
                .Select(named => $"\"{named.Key}\" is defined more than once: in {string.Join(" and ", named.Select(entry => entry.Path))}."));
            foreach (var entry in entries.OrderBy(named => named.Key != kind.Default).ThenBy(named => named.Key).SelectMany(named => named))
                try
                {
                    lines.AddRange([.. Describe(entry, kind)]);
                }
                catch (Exception failure) when (failure is TargetInvocationException or IOException or TypeLoadException)
                {
                    var cause = failure.GetBaseException();
                    faults.Add($"\"{entry.Name}\" in {entry.Path}: making it threw {cause.GetType().Name}: {cause.Message}");
                }
            lines.Add("");
        }
        if (faults.Count > 0)
            lines.AddRange(["Not usable:", .. faults.Select(fault => $"  {fault}"), ""]);
        lines.Add($"Built in: {PluginHost.BuiltInFolder}");
        lines.Add($"Your own: {(CaseOptions.UserPlugins is { } own ? $"{own}, and " : "")}each --plugins DIR");
        return lines;
    }

    private static IEnumerable<string> Describe(PluginEntry entry, PluginKind kind)
    {
        var type = entry.Load().Type!;
        var defaults = SettingsWalker.Describe(Activator.CreateInstance(type)!);
        yield return $"  {entry.Name} ({(entry.Name == kind.Default ? "default, " : "")}{entry.Origin})";
        yield return $"    {type.GetCustomAttribute<PluginAttribute>()!.Description}";
        foreach (var setting in Setting.Of(type))
        {
            string value = setting.IsRequired ? " (required)" : defaults.TryGetValue(setting.Key, out object? given) ? $" = {Toml(given)}" : " (not set)";
            yield return $"    {setting.Key + value,-22} {setting.Option.Description} ({string.Join(", ", Allowed(setting))})";
        }
    }

    private static IEnumerable<string> Allowed(Setting setting) =>
        new[] { ("above", setting.Option.Above), ("at least", setting.Option.AtLeast), ("at most", setting.Option.AtMost) }
            .Where(bound => double.IsFinite(bound.Item2)).Select(bound => $"{bound.Item1} {Toml(bound.Item2)}")
            .Prepend(SettingsBinder.KindOf(setting.Property.PropertyType));

    private static string Toml(object value) => value switch
    {
        string text => $"\"{text}\"",
        List<object> items => $"[{string.Join(", ", items.Select(Toml))}]",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!.ToLowerInvariant(),
    };
}
