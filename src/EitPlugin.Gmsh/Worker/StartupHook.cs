using EitPlugin.Gmsh;

/// <summary>Turns a self-contained program into the worker. .NET calls it by this name, which must have no namespace.</summary>
internal static class StartupHook
{
    public static void Initialize()
    {
        if (Environment.GetCommandLineArgs() is [_, Wire.WorkerArgument, .. var files])
            Environment.Exit(EitPlugin.Gmsh.Worker.Program.Main(files));
    }
}
