using System.CommandLine;
using System.Runtime.InteropServices;
using EitPlugin.Cli.Terminal;
using EitPlugin.Preparation;
using EitPlugin.Rendering;

namespace EitPlugin.Cli.Commands;

/// <summary>Says what is installed, and how to get what is not. It fails only without Gmsh, for which there is no fallback.</summary>
internal static class DoctorCommand
{
    public static Command Create()
    {
        var command = new Command("doctor", "Shows what is installed, and how to get what is not.");
        command.SetAction(_ =>
        {
            Show("eit", $"{Provenance.Version}, in {Path.TrimEndingDirectorySeparator(AppContext.BaseDirectory)}");
            Show(".NET", $"{Environment.Version}, for {RuntimeInformation.RuntimeIdentifier}");
            bool meshes = ShowGmsh();
            foreach (var solver in Dependency.Solvers(complex: true))
                Show(solver.Name, solver.Lines());
            Show("browser", Browser.Installed() ?? $"missing, so eit render cannot run. {Browser.Advice}");
            return meshes ? ExitCode.Done : ExitCode.Fault;
        });
        return command;
    }

    private static bool ShowGmsh()
    {
        try
        {
            Show("Gmsh", Dependency.Gmsh().Lines());
            return true;
        }
        catch (MissingDependencyException missing)
        {
            Show("Gmsh", "missing, so no script can be meshed.", missing.Message);
            return false;
        }
    }

    private static void Show(string name, params IEnumerable<string> lines)
    {
        foreach (var (index, line) in lines.Index())
            Console.WriteLine($"{(index == 0 ? name : ""),-10} {line}");
    }
}
