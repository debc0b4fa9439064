using System.Reflection;
using EitPlugin.Hosting;

namespace EitPlugin.Preparation;

/// <summary>Records how a result was made, so that it can be made again.</summary>
internal static class Provenance
{
    public static string Version => VersionOf(typeof(Provenance));

    public static Result Attach(Result result, Workspace workspace)
    {
        var source = workspace.Case;
        var settings = SettingsWalker.Describe(source);
        var versions = new Dictionary<string, string> { ["eit"] = Version, ["dotnet"] = Environment.Version.ToString() };
        var (forward, derivative, prior, solver) = workspace.Plugins;
        object[] plugins = [forward, derivative, prior, solver];
        foreach (var (kind, plugin) in PluginKind.All.Zip(plugins.Select(PluginHost.Unguarded)))
        {
            settings[kind.Name] = SettingsWalker.Describe(plugin).Prepend(new("plugin", PluginHost.NameOf(plugin))).ToDictionary();
            versions[PluginHost.NameOf(plugin)] = VersionOf(plugin.GetType());
        }
        var learned = result.Learned.Select(entry => KeyValuePair.Create(entry.Key, (object)entry.Value));
        foreach (var ((table, key), value) in workspace.Log.Chosen.Concat(learned))
        {
            settings.TryAdd(table, new Dictionary<string, object>());
            ((Dictionary<string, object>)settings[table])[key] = value;
        }
        if (workspace.GmshVersion is { } gmsh)
            versions["gmsh"] = gmsh;
        if (result.Voltages is not null)
            AddSolvers(versions, complex: result.ImaginaryVoltages is not null, workspace.Log);

        var paths = new[] { source.Geometry.Script, source.Geometry.Mesh, source.Electrodes.Positions?.Name, source.Estimate.Tape?.Name }
            .Concat([source.Target?.Case, source.Target?.Pixels?.Name, source.Output.Onto])
            .Concat(source.Target?.Inclusions.Select(inclusion => inclusion.Points?.Name) ?? [])
            .Concat(source.Geometry.Parameters.Values.OfType<string>()).OfType<string>().Select(name => DataFile.Locate(name, source).Path);
        return result with
        {
            Title = source.Output.Title ?? TitleOf(source.File),
            Settings = settings,
            Versions = versions,
            Inputs = [.. paths.Concat(MeasurementReader.Files(source)).Append(source.File).OfType<string>().Where(Path.Exists)],
            Notices = workspace.Log.Notices,
            Seconds = workspace.Log.Seconds,
        };
    }

    /// <summary>The file's name, or its folder's where the name says nothing.</summary>
    public static string TitleOf(string? file) => Path.GetFileNameWithoutExtension(file) switch
    {
        null => "EIT result",
        "case" when Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(file!))) is { Length: > 0 } folder => folder,
        var name => name,
    };

    private static void AddSolvers(Dictionary<string, string> versions, bool complex, RunLog log)
    {
        foreach (var library in Dependency.Solvers(complex))
        {
            versions[library.Name.ToLowerInvariant()] = library.Version ?? "missing";
            if (library.Version is null)
                log.Note($"{library.Name} {library.Lack}, so slower managed code did its work. Install it with: {library.Install}");
        }
    }

    private static string VersionOf(Type type) => type.Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion ?? "unknown";
}
