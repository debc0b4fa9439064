using System.Runtime.CompilerServices;
using EitPlugin.Gmsh;

namespace EitPlugin.Tests;

/// <summary>Loading Gmsh takes a third of a small test, so the runs in this process pass their workers on. Those end with the process.</summary>
internal static class SharedWorkers
{
    [ModuleInitializer]
    public static void Share() => SpareWorkers.Shared = new SpareWorkers(most: 8);
}
