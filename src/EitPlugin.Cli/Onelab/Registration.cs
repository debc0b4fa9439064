using System.CommandLine;
using System.Text;
using System.Text.RegularExpressions;
using EitPlugin.Cli.Terminal;

namespace EitPlugin.Cli.Onelab;

/// <summary>The command that names eit among the solvers in Gmsh's session file, where Gmsh's own menu would put it.</summary>
internal static class Registration
{
    private const string Name = "EIT", Extension = ".toml";

    /// <summary>Of Gmsh's ten places for solvers, the first is GetDP's.</summary>
    private static readonly int[] Places = [.. Enumerable.Range(1, 9)];

    public static Command Create()
    {
        var remove = new Option<bool>("--remove") { Description = "Takes it out of Gmsh again." };
        var command = new Command("add-to-gmsh", "Makes Gmsh open case files, with eit as their solver.") { remove };
        command.SetAction(parsed => Console.Error.WriteLine(Text.Plain(Change(parsed.GetValue(remove)))));
        return command;
    }

    private static string Change(bool removes)
    {
        string session = FileOf("gmshrc"), text = Contents(session);
        // Gmsh reads the saved options after the session.
        string both = $"{text}\n{Contents(FileOf("gmsh-options"))}";
        string NameAt(int place) => Regex.Matches(both, $@"(?m)^\s*Solver\.Name{place}\s*=\s*""(.*?)""").LastOrDefault()?.Groups[1].Value ?? "";
        int? own = Places.Prepend(0).Cast<int?>().FirstOrDefault(place => NameAt(place!.Value) == Name);
        if (own is not null)
            text = Regex.Replace(text, $@"(?m)^[ \t]*Solver\.(Name|Executable|Extension){own}\s*=.*\n?", "");
        if (removes)
            return own is null ? $"{session} has no solver {Name}." : Written(session, text, $"Took the solver {Name} out of {session}.");

        int chosen = own ?? Places.Cast<int?>().FirstOrDefault(place => NameAt(place!.Value) is "")
            ?? throw new InputException($"{session}: all of Gmsh's places for solvers are taken. Remove one in its menu, under Solver.");
        (string Key, string Value)[] options = [("Name", Name), ("Executable", Program()), ("Extension", Extension)];
        string lines = string.Concat(options.Select(option => $"Solver.{option.Key}{chosen} = \"{option.Value}\";\n"));
        return Written(session, (text is "" or [.., '\n'] ? text : text + "\n") + Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(lines)),
            $"Added the solver {Name} to {session}. Next: gmsh CASE{Extension}");
    }

    /// <summary>Gmsh puts it between double quotes, in a script and then for a shell.</summary>
    private static string Program()
    {
        string path = Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "eit.exe" : "eit")
            : Environment.ProcessPath!;
        path = path.Replace(Path.DirectorySeparatorChar, '/');
        return path.AsSpan().ContainsAny(OperatingSystem.IsWindows() ? "\"" : "\"$`\\\n")
            ? throw new InputException($"{path}: Gmsh cannot start a program with \", $, ` or \\ in its path. Move eit to another folder.")
            : path;
    }

    private static string FileOf(string name)
    {
        string[] homes = ["GMSH_HOME", OperatingSystem.IsWindows() ? "APPDATA" : "HOME", "TMP", "TEMP"];
        string home = homes.Select(Environment.GetEnvironmentVariable).FirstOrDefault(folder => folder is [_, ..])
            ?? throw new InputException("Gmsh has no folder for its settings here. Name one in GMSH_HOME.");
        return Path.Combine(home, OperatingSystem.IsWindows() ? name : $".{name}");
    }

    /// <summary>Byte for byte, whatever its encoding.</summary>
    private static string Contents(string path) => File.Exists(path) ? Encoding.Latin1.GetString(File.ReadAllBytes(path)) : "";

    /// <summary>Whole or not at all, and through a link if it is one.</summary>
    private static string Written(string path, string text, string done)
    {
        path = Formats.ResultFolder.RealPath(path);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes($"{path}.new", Encoding.Latin1.GetBytes(text));
        File.Move($"{path}.new", path, overwrite: true);
        return $"{done}\nIf Gmsh is open, close it and do this again: it rewrites that file as it ends.";
    }
}
