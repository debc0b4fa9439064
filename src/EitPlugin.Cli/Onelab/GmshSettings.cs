using System.Text;
using System.Text.RegularExpressions;
using EitPlugin.Formats;

namespace EitPlugin.Cli.Onelab;

/// <summary>The solvers in Gmsh's session file. All its other bytes stay as they are, whatever their encoding.</summary>
internal sealed class GmshSettings
{
    private const int Places = 10;

    private string text;

    public GmshSettings() => text = Contents(Path);

    public string Path { get; } = FileOf("gmshrc");

    /// <summary>The name of the solver in each place, or no text. Gmsh reads its saved options after the session.</summary>
    public string[] Solvers()
    {
        string[] names = ["GetDP", .. Enumerable.Repeat("", Places - 1)];
        foreach (Match line in Regex.Matches($"{text}\n{Contents(FileOf("gmsh-options"))}", @"(?m)^\s*Solver\.Name([0-9])\s*=\s*""(.*?)"""))
            names[line.Groups[1].Value[0] - '0'] = line.Groups[2].Value;
        return names;
    }

    public void Remove(int place) => text = Regex.Replace(text, $@"(?m)^[ \t]*Solver\.(Name|Executable|Extension){place}\s*=.*\n?", "");

    public void Add(int place, string name, string program, string extension)
    {
        (string Key, string Value)[] options = [("Name", name), ("Executable", program), ("Extension", extension)];
        string lines = string.Concat(options.Select(option => $"Solver.{option.Key}{place} = \"{option.Value}\";\n"));
        text += (text is "" or [.., '\n'] ? "" : "\n") + Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(lines));
    }

    /// <summary>Whole or not at all, and through a link if it is one.</summary>
    public void Save()
    {
        string real = ResultFolder.RealPath(Path);
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(real)!);
        File.WriteAllBytes($"{real}.new", Encoding.Latin1.GetBytes(text));
        File.Move($"{real}.new", real, overwrite: true);
    }

    private static string FileOf(string name)
    {
        string[] homes = ["GMSH_HOME", OperatingSystem.IsWindows() ? "APPDATA" : "HOME", "TMP", "TEMP"];
        string home = homes.Select(Environment.GetEnvironmentVariable).FirstOrDefault(folder => folder is [_, ..])
            ?? throw new InputException("Gmsh has no folder for its settings here. Name one in GMSH_HOME.");
        return System.IO.Path.Combine(home, OperatingSystem.IsWindows() ? name : $".{name}");
    }

    private static string Contents(string path) => File.Exists(path) ? Encoding.Latin1.GetString(File.ReadAllBytes(path)) : "";
}
