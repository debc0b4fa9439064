using System.Reflection;
using EitPlugin.Hosting;

namespace EitPlugin.Cli.Onelab;

/// <summary>The panel's part for the prior or the solver: a choice of plugins, and the options of the chosen one.</summary>
internal static class PluginEntries
{
    /// <param name="panel">Shows them, and takes their edits.</param>
    /// <param name="group">Their heading. Gmsh sorts by its leading digit, and hides that.</param>
    /// <param name="kind">Their table.</param>
    /// <param name="host">Knows the plugins.</param>
    public static void Offer(Panel panel, string group, PluginKind kind, PluginHost host)
    {
        var plugins = host.Entries.Where(entry => kind.Contract.IsAssignableFrom(entry.Load().Type))
            .DistinctBy(entry => entry.Name).ToList();
        var own = panel.TableOf(kind.Name);
        string inFile = own.GetValueOrDefault("plugin") as string ?? kind.Default;
        var choice = new Entry(kind.Name, "plugin", new($"{group}/0plugin", inFile)
        {
            // Only a check can show the options of another plugin.
            Attributes = new Dictionary<string, string> { ["AutoCheck"] = "1" },
            Choices = [.. plugins.Select(plugin => plugin.Name).Order()],
            Help = string.Join('\n', plugins.Select(plugin =>
                $"{plugin.Name}: {plugin.Load().Type!.GetCustomAttribute<PluginAttribute>()!.Description}")),
        });
        string chosen = panel.Read(choice) ?? inFile;
        panel.Show(choice);
        // The file's options belong to the file's plugin.
        foreach (string key in own.Keys.Where(key => chosen != inFile && key != "plugin"))
            panel.Change(kind.Name, key, "");

        foreach (var plugin in plugins)
            foreach (var option in Setting.Of(plugin.Load().Type!))
            {
                if (Panel.TextOf(plugin.Name == inFile ? own.GetValueOrDefault(option.Key) : null) is not { } value)
                    continue;
                var entry = new Entry(kind.Name, option.Key, Describe(option, $"{group}/1{plugin.Name} {option.Key}", value) with
                {
                    IsVisible = plugin.Name == chosen,
                });
                if (plugin.Name == chosen)
                    panel.Read(entry);
                panel.Show(entry);
            }
    }

    /// <summary>Text and not a number, because an option that is left empty may be learned from the data.</summary>
    private static Parameter Describe(Setting option, string name, string value)
    {
        var type = Nullable.GetUnderlyingType(option.Property.PropertyType) ?? option.Property.PropertyType;
        return new(name, value)
        {
            Label = option.Key,
            Help = $"{option.Option.Description} Leave it empty for the default.",
            Choices = type == typeof(bool) ? ["true", "false"]
                : type.IsEnum ? [.. Enum.GetValues(type).Cast<object>().Select(Setting.Spelling)]
                : [],
        };
    }
}
