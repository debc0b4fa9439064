using System.CommandLine;
using EitPlugin.Cli.Terminal;

namespace EitPlugin.Cli.Onelab;

/// <summary>The command that names eit among Gmsh's solvers, as Gmsh's own menu would.</summary>
internal static class Registration
{
    private const string Name = "EIT", Extension = ".toml";

    private const string Caution = "If Gmsh is open, close it and do this again: it rewrites that file as it ends.";

    public static Command Create()
    {
        var remove = new Option<bool>("--remove") { Description = "Takes it out of Gmsh again." };
        var command = new Command("add-to-gmsh", "Makes Gmsh open case files, with eit as their solver.") { remove };
        command.SetAction(parsed => Console.Error.WriteLine(Text.Plain(parsed.GetValue(remove) ? Remove(new()) : Add(new()))));
        return command;
    }

    private static string Add(GmshSettings settings)
    {
        string[] solvers = settings.Solvers();
        int place = Array.IndexOf(solvers, solvers.Contains(Name) ? Name : "");
        if (place < 0)
            throw new InputException($"{settings.Path}: all of Gmsh's places for solvers are taken. Remove one in its menu.");
        settings.Remove(place);
        settings.Add(place, Name, Program(), Extension);
        settings.Save();
        return $"Added the solver {Name} to {settings.Path}. Next: gmsh CASE{Extension}\n{Caution}";
    }

    private static string Remove(GmshSettings settings)
    {
        int place = Array.IndexOf(settings.Solvers(), Name);
        if (place < 0)
            return $"{settings.Path} has no solver {Name}.";
        settings.Remove(place);
        settings.Save();
        return $"Took the solver {Name} out of {settings.Path}.\n{Caution}";
    }

    /// <summary>Gmsh puts it between double quotes, in a script and then for a shell.</summary>
    private static string Program()
    {
        string path = Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "eit.exe" : "eit")
            : Environment.ProcessPath!;
        path = path.Replace(Path.DirectorySeparatorChar, '/');
        return path.AsSpan().ContainsAny(OperatingSystem.IsWindows() ? "\"" : "\"$`\\\n")
            ? throw new InputException($"{path}: Gmsh cannot start a program with \", $, ` or \\ in its path. Move eit.")
            : path;
    }
}
