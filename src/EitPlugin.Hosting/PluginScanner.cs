using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace EitPlugin.Hosting;

/// <summary>A plugin on disk.</summary>
/// <param name="Name">From its attribute.</param>
/// <param name="Path">The full path of its assembly.</param>
/// <param name="TypeName">The full name of its class.</param>
/// <param name="Contract">The version of EitPlugin.Abstractions that it was built against.</param>
internal sealed record PluginEntry(string Name, string Path, string TypeName, Version Contract);

/// <summary>Finds plugins by reading assemblies' metadata. No code runs, so a plugin that is not used can do no harm and costs no time.</summary>
internal static class PluginScanner
{
    public static IEnumerable<PluginEntry> Scan(string folder) =>
        Directory.EnumerateFiles(Path.GetFullPath(folder), "*.dll", new EnumerationOptions { RecurseSubdirectories = true }).Order().SelectMany(Read);

    private static List<PluginEntry> Read(string path)
    {
        List<PluginEntry> found = [];
        try
        {
            using var file = new PEReader(File.OpenRead(path));
            if (!file.HasMetadata)
                return found;
            var metadata = file.GetMetadataReader();
            foreach (var attribute in metadata.CustomAttributes.Select(metadata.GetCustomAttribute))
                if (attribute.Parent.Kind == HandleKind.TypeDefinition && ContractOf(metadata, attribute) is { } contract)
                {
                    var type = metadata.GetTypeDefinition((TypeDefinitionHandle)attribute.Parent);
                    var arguments = metadata.GetBlobReader(attribute.Value);
                    arguments.ReadUInt16();
                    string typeName = $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}".TrimStart('.');
                    found.Add(new PluginEntry(arguments.ReadSerializedString() ?? "", path, typeName, contract));
                }
        }
        catch (BadImageFormatException)
        {
            // A native library that a plugin brought along.
        }
        return found;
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
