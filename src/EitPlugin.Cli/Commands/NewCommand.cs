using System.CommandLine;
using EitPlugin.Formats;

namespace EitPlugin.Cli.Commands;

/// <summary>Writes files to start from.</summary>
internal static class NewCommand
{
    public static Command Create() => new("new", "Writes a commented file to start from.")
    {
        FromTemplate("case", "A case file that runs as it stands.", "case.toml", path => $"eit simulate {path} --output simulated"),
        FromTemplate("geometry", "A Gmsh script of a body.", "body.geo", path => $"name it in a case as [geometry] script = \"{Path.GetFileName(path)}\""),
        NewPluginCommand.Create(),
    };

    private static Command FromTemplate(string name, string description, string template, Func<string, string> next)
    {
        var path = new Argument<string>("PATH") { Description = "The file to write, which must not exist." };
        var command = new Command(name, description) { path };
        command.SetAction(parsed =>
        {
            using var text = typeof(NewCommand).Assembly.GetManifestResourceStream(template)!;
            string target = parsed.GetRequiredValue(path);
            if (name == "geometry" && !target.EndsWith(".geo", StringComparison.OrdinalIgnoreCase))
                throw new InputException($"{target}: a script's name must end in .geo, which tells it from a built-in body.");
            NewFile.Write(target, text);
            Console.Error.WriteLine(Terminal.Text.Plain($"Wrote {target}. Next: {next(target)}"));
        });
        return command;
    }
}
