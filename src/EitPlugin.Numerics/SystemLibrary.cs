using System.Runtime.InteropServices;

namespace EitPlugin.Numerics;

/// <summary>A native library that the system may have.</summary>
internal sealed class SystemLibrary(nint handle)
{
    /// <summary>The first of the named files that loads. The environment variable names another file, or "none".</summary>
    public static SystemLibrary? Find(string variable, params IEnumerable<string> files)
    {
        if (Environment.GetEnvironmentVariable(variable) is { Length: > 0 } chosen)
            files = chosen == "none" ? [] : [chosen];
        foreach (string file in files)
            if (NativeLibrary.TryLoad(file, out nint handle))
                return new SystemLibrary(handle);
        return null;
    }

    public nint this[string function] => NativeLibrary.GetExport(handle, function);

    /// <summary>A function that only some builds have, or 0.</summary>
    public nint Optional(string function) => NativeLibrary.TryGetExport(handle, function, out nint address) ? address : 0;
}
