namespace EitPlugin.Numerics;

/// <summary>The native libraries that we use. None comes with the program: Gmsh and parts of SuiteSparse are under the GPL.</summary>
internal static class Libraries
{
    private static readonly Packages SuiteSparse = new(Apt: "libsuitesparse-dev", Dnf: "suitesparse", Brew: "suite-sparse", Conda: "suitesparse");

    public static WantedLibrary Gmsh { get; } = new("Gmsh", "gmsh")
    {
        Oldest = new(4, 8),
        Packages = new(Apt: "gmsh", Dnf: "gmsh", Brew: "gmsh", Conda: "gmsh", Pip: "gmsh"),
    };

    public static WantedLibrary Cholmod { get; } = new("CHOLMOD", "cholmod") { Oldest = new(3, 0), LastMajor = 5, Packages = SuiteSparse };

    public static WantedLibrary Umfpack { get; } = new("UMFPACK", "umfpack") { Oldest = new(5, 0), Packages = SuiteSparse };

    /// <summary>Fedora marks its builds with threads by a p or an o. Those marked 64 have wider integers, and do not serve.</summary>
    public static WantedLibrary OpenBlas { get; } = new("OpenBLAS", "openblas", "openblasp", "openblaso")
    {
        SystemName = OperatingSystem.IsLinux() ? "libopenblas.so.0" : null,
        Packages = new(Apt: "libopenblas0-pthread", Dnf: "openblas-threads", Brew: "openblas", Conda: "libopenblas"),
    };
}
