using System.Runtime.InteropServices;

namespace EitPlugin.Numerics;

/// <summary>
/// The few functions of UMFPACK that we use: those for complex values and long indices. They are the same in its versions 5
/// and 6.
/// </summary>
internal sealed unsafe class Umfpack(SystemLibrary library)
{
    /// <summary>What its functions return.</summary>
    public const int Done = 0, Singular = 1, OutOfMemory = -1;

    private const int Controls = 20, Strategy = 5, Refinements = 7, Ordering = 10;
    private const int Symmetric = 3, AsCholmod = 0;

    public readonly delegate* unmanaged<long, long, long*, long*, double*, double*, void**, double*, double*, int> Analyse =
        (delegate* unmanaged<long, long, long*, long*, double*, double*, void**, double*, double*, int>)library["umfpack_zl_symbolic"];
    public readonly delegate* unmanaged<long*, long*, double*, double*, void*, void**, double*, double*, int> Factorise =
        (delegate* unmanaged<long*, long*, double*, double*, void*, void**, double*, double*, int>)library["umfpack_zl_numeric"];
    public readonly delegate* unmanaged<long, long*, long*, double*, double*, double*, double*, double*, double*, void*, double*, double*, int> Solve =
        (delegate* unmanaged<long, long*, long*, double*, double*, double*, double*, double*, double*, void*, double*, double*, int>)
        library["umfpack_zl_solve"];
    public readonly delegate* unmanaged<void**, void> FreeAnalysis = (delegate* unmanaged<void**, void>)library["umfpack_zl_free_symbolic"];
    public readonly delegate* unmanaged<void**, void> FreeFactor = (delegate* unmanaged<void**, void>)library["umfpack_zl_free_numeric"];

    public static Umfpack? Installed { get; } = Libraries.Umfpack.Load(library => new Umfpack(library));

    /// <summary>Its defaults, but for a symmetric matrix, whose diagonal pivots are stable without iterative refinement.</summary>
    public double* Control { get; } = Settings((delegate* unmanaged<double*, void>)library["umfpack_zl_defaults"]);

    /// <summary>Older ones cannot tell.</summary>
    public string Version
    {
        get
        {
            if (library.Optional("umfpack_version") is not (not 0 and var function))
                return "before 6.3";
            int* parts = stackalloc int[3];
            ((delegate* unmanaged<int*, void>)function)(parts);
            return $"{parts[0]}.{parts[1]}.{parts[2]}";
        }
    }

    private static double* Settings(delegate* unmanaged<double*, void> defaults)
    {
        var control = (double*)NativeMemory.AllocZeroed(Controls, sizeof(double));
        defaults(control);
        (control[Strategy], control[Ordering], control[Refinements]) = (Symmetric, AsCholmod, 0);
        return control;
    }
}
