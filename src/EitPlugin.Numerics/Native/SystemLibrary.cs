using System.Runtime.InteropServices;

namespace EitPlugin.Numerics;

/// <summary>A native library that has been loaded.</summary>
internal sealed unsafe class SystemLibrary
{
    private static readonly Lock Turn = new();

    private readonly nint handle;

    private SystemLibrary(nint handle) => this.handle = handle;

    public nint this[string function] => Optional(function) is not 0 and var address
        ? address
        : throw new EntryPointNotFoundException($"it has no function {function}");

    /// <summary>
    /// Keeps the OpenBLAS that this library is, or brought with it, to one thread. Its threads spin between calls and starve ours,
    /// so we split large products ourselves.
    /// </summary>
    public static SystemLibrary Of(nint handle)
    {
        var library = new SystemLibrary(handle);
        lock (Turn)
        {
            // Setting the number again would start the threads again.
            if (library.Optional("openblas_get_num_threads") is not 0 and var threads && ((delegate* unmanaged<int>)threads)() > 1)
            {
                ((delegate* unmanaged<int, void>)library["openblas_set_num_threads"])(1);
                if (library.Optional("blas_thread_shutdown_") is not 0 and var shutDown)
                    ((delegate* unmanaged<int>)shutDown)();
            }
        }
        return library;
    }

    /// <summary>A function that only some builds have, or 0.</summary>
    public nint Optional(string function) => NativeLibrary.TryGetExport(handle, function, out nint address) ? address : 0;
}
