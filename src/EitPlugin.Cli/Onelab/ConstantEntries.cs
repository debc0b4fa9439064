using EitPlugin.Formats;
using EitPlugin.Gmsh;
using EitPlugin.Preparation;

namespace EitPlugin.Cli.Onelab;

/// <summary>The panel's part for the body: each constant of the script that is one number, and a flat body's thickness.</summary>
internal sealed class ConstantEntries
{
    private const string Table = "geometry", Group = "1Geometry", Height = "height";

    private readonly Panel panel;

    /// <summary>The constants that the case leaves to the script.</summary>
    private readonly string[] unset;

    /// <summary>Shows the case's own constants, which must be there to edit even if the script fails on them.</summary>
    public ConstantEntries(Panel panel, string path)
    {
        this.panel = panel;
        var own = panel.TableOf(Table);
        string[] declared = own.GetValueOrDefault("script") is string script && !ScriptFile.IsShape(script)
            ? ScriptFile.Constants(ScriptFile.Find(new() { File = path, Geometry = new() { Script = script } }).Path)
            : [];
        // Those that start with eit_ are how an outline reaches the built-in scripts.
        unset = [.. declared.Where(name => !own.ContainsKey(name) && !name.StartsWith("eit_", StringComparison.Ordinal))];
        foreach (string name in unset)
            panel.Read(EntryOf(name, ""));
        foreach (string name in declared.Union([Height]).Where(name => own.GetValueOrDefault(name) is long or double))
        {
            var entry = EntryOf(name, Panel.TextOf(own[name])!);
            panel.Read(entry);
            panel.Show(entry);
        }
    }

    /// <summary>Only running the script gives the values of the others.</summary>
    public void ShowDefaults(EitCase source, RunOptions options, CancellationToken cancellation)
    {
        if (unset is [])
            return;
        using var workspace = new Workspace(source, options with { Progress = null }, cancellation);
        ScriptMesher script = workspace.Rig.Body.Script!;
        // In a flat body, the key height is the thickness and never the script's.
        foreach (string name in unset.Where(name => name != Height || script.Facts.Dimension == 3))
            if (script.ValueOf(name) is [double value])
                panel.Show(EntryOf(name, Parameter.Text(value)));
    }

    private static Entry EntryOf(string name, string value) => new(Table, name, new($"{Group}/{name}", value, IsNumber: true));
}
