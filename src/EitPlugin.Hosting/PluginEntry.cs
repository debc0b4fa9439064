using System.Collections.Concurrent;
using System.Reflection;
using McMaster.NETCore.Plugins;

namespace EitPlugin.Hosting;

/// <summary>A plugin on disk.</summary>
/// <param name="Name">From its attribute.</param>
/// <param name="Path">The full path of its assembly.</param>
/// <param name="TypeName">The full name of its class.</param>
/// <param name="Contract">The version of EitPlugin.Abstractions that it was built against.</param>
/// <param name="Build">Tells its assembly from any other, but not from a copy.</param>
internal sealed record PluginEntry(string Name, string Path, string TypeName, Version Contract, Guid Build)
{
    private static readonly ConcurrentDictionary<string, Assembly> Loaded = new();

    /// <summary>The assemblies whose types cross between the host and a plugin, so both must use the host's copy.</summary>
    private static readonly AssemblyName[] Shared = [typeof(IPrior).Assembly.GetName(), typeof(Numerics.Products).Assembly.GetName()];

    public string Folder => System.IO.Path.GetDirectoryName(Path)!;

    public bool IsBuiltIn => Folder == PluginHost.BuiltInFolder;

    public string Origin => IsBuiltIn ? "built in" : Path;

    /// <summary>Whether it was chosen as the newest of several builds of its project.</summary>
    public bool HasOlderBuilds { get; init; }

    /// <summary>Its class, or else why that cannot be used, as a clause.</summary>
    public (Type? Type, string? Fault) Load()
    {
        var ours = Shared[0].Version!;
        if (Contract.Major != ours.Major || Contract > ours)
            return (null, $"it was built for version {Contract.ToString(2)} of the contracts, and this program has {ours.ToString(2)}. Build it again.");
        try
        {
            var type = Loaded.GetOrAdd(Path, _ => LoadAssembly()).GetType(TypeName, throwOnError: true)!;
            return !PluginKind.All.Any(kind => kind.Contract.IsAssignableFrom(type))
                ? (null, $"its class implements none of {string.Join(", ", PluginKind.All.Select(kind => kind.Contract.Name))}.")
                : type.IsAbstract || type.ContainsGenericParameters || type.GetConstructor([]) is null
                    ? (null, "its class has no public constructor without parameters.")
                    : (type, null);
        }
        catch (Exception failure) when (failure is IOException or TypeLoadException or BadImageFormatException or InvalidOperationException)
        {
            return (null, failure.Message.Trim());
        }
    }

    private Assembly LoadAssembly()
    {
        var config = new PluginConfig(Path) { IsLazyLoaded = true };
        Array.ForEach(Shared, config.SharedAssemblies.Add);
        // The loader would also share whatever the shared assemblies depend on, in place of the versions that the plugin brings.
        foreach (string? name in Directory.EnumerateFiles(Folder, "*.dll").Select(System.IO.Path.GetFileNameWithoutExtension))
            if (!Array.Exists(Shared, shared => shared.Name == name))
                config.PrivateAssemblies.Add(new AssemblyName { Name = name });
        return new PluginLoader(config).LoadDefaultAssembly();
    }
}
