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
    private static readonly Dictionary<string, Assembly> Loaded = [];

    /// <summary>The assemblies whose types cross between the host and a plugin, so both must use the host's copy.</summary>
    private static readonly Assembly[] Shared = [typeof(IPrior).Assembly, typeof(Numerics.Products).Assembly];

    public string Folder => System.IO.Path.GetDirectoryName(Path)!;

    public bool IsBuiltIn => Folder == PluginHost.BuiltInFolder;

    public string Origin => IsBuiltIn ? "built in" : Path;

    /// <summary>Whether it was chosen as the newest of several builds of its project.</summary>
    public bool HasOlderBuilds { get; init; }

    /// <summary>The assembly of a built-in plugin, if there is one of that name.</summary>
    public static Assembly? BuiltInAssembly(AssemblyName name) =>
        System.IO.Path.Combine(PluginHost.BuiltInFolder, $"{name.Name}.dll") is var path && File.Exists(path) ? AssemblyAt(path) : null;

    /// <summary>Its class, or else why that cannot be used, as a clause.</summary>
    public (Type? Type, string? Fault) Load()
    {
        var ours = Shared[0].GetName().Version!;
        if (Contract.Major != ours.Major || Contract > ours)
            return (null, $"it was built for version {Contract.ToString(2)} of the contracts, and this program has {ours.ToString(2)}. Build it again.");
        try
        {
            var type = AssemblyAt(Path).GetType(TypeName, throwOnError: true)!;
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

    private static Assembly AssemblyAt(string path)
    {
        lock (Loaded)
        {
            if (!Loaded.TryGetValue(path, out var assembly))
                Loaded[path] = assembly = File.Exists(System.IO.Path.ChangeExtension(path, ".deps.json"))
                    ? LoadWithDependencies(path)
                    : new FolderContext(System.IO.Path.GetDirectoryName(path)!, Shared).LoadFromAssemblyPath(path);
            return assembly;
        }
    }

    private static Assembly LoadWithDependencies(string path)
    {
        var config = new PluginConfig(path) { IsLazyLoaded = true };
        Array.ForEach(Shared, shared => config.SharedAssemblies.Add(shared.GetName()));
        // The loader would also share whatever the shared assemblies depend on, in place of the versions that the plugin brings.
        string[] files = Directory.GetFiles(System.IO.Path.GetDirectoryName(path)!, "*.dll");
        foreach (string? name in files.Select(System.IO.Path.GetFileNameWithoutExtension))
            if (!Array.Exists(Shared, shared => shared.GetName().Name == name))
                config.PrivateAssemblies.Add(new AssemblyName { Name = name });
        return new PluginLoader(config).LoadDefaultAssembly();
    }
}
