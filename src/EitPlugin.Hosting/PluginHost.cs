using System.Collections.Concurrent;
using System.Reflection;
using McMaster.NETCore.Plugins;

namespace EitPlugin.Hosting;

/// <summary>Makes the plugins that a case chooses. Ours are found and loaded just as anyone's are.</summary>
internal sealed class PluginHost
{
    private static readonly ConcurrentDictionary<string, Assembly> Loaded = new();

    private readonly PluginEntry[] entries;

    /// <param name="folders">The user's folders, beside the one that comes with the program.</param>
    public PluginHost(IEnumerable<string> folders)
    {
        if (folders.FirstOrDefault(folder => !Directory.Exists(folder)) is { } missing)
            throw new InputException($"{missing}: there is no such plugin folder.");
        entries = [.. folders.Prepend(Path.Combine(AppContext.BaseDirectory, "plugins")).Where(Directory.Exists).SelectMany(PluginScanner.Scan).Distinct()];
    }

    /// <summary>The chosen plugin with its options set and checked.</summary>
    public T Create<T>(EitCase source, PluginChoice choice) where T : class
    {
        var kind = PluginKind.Of<T>();
        string table = $"[{kind.Name}]";
        if (choice.Instance is not null && (choice.Plugin is not null || choice.Options.Count > 0))
            throw source.Refuse(table, "give either an object, or a name and options.");
        var plugin = choice.Instance ?? new SettingsBinder(source.Refuse).Fill(
            Activator.CreateInstance(Find(source, kind, choice.Plugin ?? kind.Default))!, choice.Options, table, "plugin");
        SettingsWalker.CheckLimits(plugin, table, source.Refuse);
        return plugin as T ?? throw source.Refuse(table, $"the object {plugin.GetType()} does not implement {typeof(T).Name}.");
    }

    /// <summary>The name that a plugin goes by.</summary>
    public static string NameOf(object plugin) => plugin.GetType().GetCustomAttribute<PluginAttribute>()?.Name ?? plugin.GetType().Name;

    private static Type TypeOf(PluginEntry entry) => Loaded.GetOrAdd(entry.Path, path =>
        PluginLoader.CreateFromAssemblyFile(path, [typeof(IPrior), typeof(Numerics.Products)], config => config.IsLazyLoaded = true).LoadDefaultAssembly())
        .GetType(entry.TypeName, throwOnError: true)!;

    private Type Find(EitCase source, PluginKind kind, string name)
    {
        bool IsOfKind(PluginEntry entry) => kind.Contract.IsAssignableFrom(TypeOf(entry));
        return entries.Where(entry => entry.Name == name).Where(IsOfKind).ToArray() switch
        {
            [var entry] => TypeOf(entry),
            [] => throw source.Refuse($"[{kind.Name}] plugin",
                $"there is no {kind.Name} plugin \"{name}\". {Spelling.Advice(name, [.. entries.Where(IsOfKind).Select(entry => entry.Name)])}"),
            var several => throw source.Refuse($"[{kind.Name}] plugin",
                $"\"{name}\" is defined more than once: in {string.Join(" and ", several.Select(entry => entry.Path))}."),
        };
    }
}
