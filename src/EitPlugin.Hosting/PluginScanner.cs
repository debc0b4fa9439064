using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace EitPlugin.Hosting;

/// <summary>Finds plugins by reading assemblies' metadata. No code runs, so a plugin that is not used can do no harm and costs no time.</summary>
internal sealed class PluginScanner
{
    private readonly HashSet<Guid> builds = [];

    /// <summary>The plugins found so far. Of several copies of an assembly, only the first counts.</summary>
    public List<PluginEntry> Entries { get; } = [];

    /// <summary>The files that may hold plugins but cannot be read, each with the cause.</summary>
    public List<string> Unreadable { get; } = [];

    public void Scan(string folder)
    {
        folder = Path.GetFullPath(folder);
        string[] files = Directory.GetFiles(folder, "*.dll", new EnumerationOptions { RecurseSubdirectories = true });
        Array.Sort(files, StringComparer.Ordinal);
        // A project's obj folder holds the compiler's intermediate copies, without their dependencies.
        foreach (var alike in files.Where(file => !file[folder.Length..].Split(Path.DirectorySeparatorChar).Contains("obj")).GroupBy(WithoutConfiguration))
        {
            bool several = alike.Count() > 1;
            string path = several ? alike.MaxBy(File.GetLastWriteTimeUtc)! : alike.First();
            try
            {
                Read(path, several);
            }
            catch (Exception failure) when (failure is BadImageFormatException or IOException or UnauthorizedAccessException)
            {
                Unreadable.Add($"{path} cannot be read: {(failure is BadImageFormatException ? "it is damaged, or is no .NET assembly." : failure.Message)}");
            }
        }
    }

    /// <summary>The same text for bin/Debug/net10.0/X.dll and bin/Release/net10.0/X.dll, which are builds of one project.</summary>
    private static string WithoutConfiguration(string path)
    {
        string[] parts = path.Split(Path.DirectorySeparatorChar);
        int configuration = Array.FindLastIndex(parts, part => part is "Debug" or "Release" or "debug" or "release");
        return configuration > 0 && parts.AsSpan(..configuration).Contains("bin") ? string.Join('/', [.. parts[..configuration], "*", parts[^1]]) : path;
    }

    private void Read(string path, bool hasOlderBuilds)
    {
        using var file = new PEReader(File.OpenRead(path));
        if (!file.HasMetadata)
            return;
        var metadata = file.GetMetadataReader();
        var build = metadata.GetGuid(metadata.GetModuleDefinition().Mvid);
        if (!builds.Add(build))
            return;
        foreach (var handle in metadata.CustomAttributes)
            if (metadata.GetCustomAttribute(handle) is { Parent.Kind: HandleKind.TypeDefinition } attribute && ContractOf(metadata, attribute) is { } contract)
            {
                var arguments = metadata.GetBlobReader(attribute.Value);
                arguments.ReadUInt16();
                string name = arguments.ReadSerializedString() ?? "", type = FullName(metadata, (TypeDefinitionHandle)attribute.Parent);
                Entries.Add(new PluginEntry(name, path, type, contract, build) { HasOlderBuilds = hasOlderBuilds });
            }
    }

    private static string FullName(MetadataReader metadata, TypeDefinitionHandle handle)
    {
        var type = metadata.GetTypeDefinition(handle);
        return type.IsNested
            ? $"{FullName(metadata, type.GetDeclaringType())}+{metadata.GetString(type.Name)}"
            : $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}".TrimStart('.');
    }

    /// <summary>The version of the assembly that defines the attribute, if it is <see cref="PluginAttribute"/>.</summary>
    private static Version? ContractOf(MetadataReader metadata, CustomAttribute attribute)
    {
        if (attribute.Constructor.Kind != HandleKind.MemberReference
            || metadata.GetMemberReference((MemberReferenceHandle)attribute.Constructor).Parent is not { Kind: HandleKind.TypeReference } parent)
            return null;
        var type = metadata.GetTypeReference((TypeReferenceHandle)parent);
        return metadata.StringComparer.Equals(type.Name, nameof(PluginAttribute))
            && metadata.StringComparer.Equals(type.Namespace, typeof(PluginAttribute).Namespace!)
            && type.ResolutionScope.Kind == HandleKind.AssemblyReference
                ? metadata.GetAssemblyReference((AssemblyReferenceHandle)type.ResolutionScope).Version
                : null;
    }
}
