using System.Reflection;
using System.Runtime.Loader;

namespace EitPlugin.Hosting;

/// <summary>Loads a plugin that has no .deps.json: all that it brings lies beside it. This is far quicker than the general loader.</summary>
/// <param name="folder">The plugin's own.</param>
/// <param name="shared">The host's assemblies that it must use, whatever it brings.</param>
internal sealed class FolderContext(string folder, Assembly[] shared) : AssemblyLoadContext
{
    protected override Assembly? Load(AssemblyName assemblyName)
    {
        string own = Path.Combine(folder, $"{assemblyName.Name}.dll");
        return Array.Find(shared, assembly => assembly.GetName().Name == assemblyName.Name)
            ?? (File.Exists(own) ? LoadFromAssemblyPath(own) : null);
    }
}
