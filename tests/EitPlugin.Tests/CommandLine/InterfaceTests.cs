using System.Text.RegularExpressions;
using EitPlugin.Hosting;

namespace EitPlugin.Tests;

/// <summary>Users' scripts and case files rely on these names. Add new ones to interface.txt, and never take one out.</summary>
public class InterfaceTests
{
    private static readonly string[] Commands =
    [
        "reconstruct", "simulate", "mesh", "inspect", "render", "score", "verify", "plugins",
        "new case", "new geometry", "new plugin", "doctor", "add-to-gmsh",
    ];

    [Fact]
    public void EveryKeyOptionAndFlagIsRecorded()
    {
        var keys = Setting.Of(typeof(EitCase)).SelectMany(table => Setting.Of(table.Property.PropertyType).Select(key => $"[{table.Key}] {Described(key)}"));
        var options = new PluginHost([]).Entries.SelectMany(plugin =>
            Setting.Of(plugin.Load().Type!).Select(option => $"{plugin.Name} {Described(option)}").Prepend(plugin.Name));
        var flags = Commands.SelectMany(command =>
            Regex.Matches(Command.Eit(AppContext.BaseDirectory, [.. command.Split(' '), "--help"]).Output, @"(?m)^  (?:-\w, )*(--[a-z-]+)")
                .Select(flag => $"eit {command} {flag.Groups[1]}"));
        string[] present = [.. keys, .. options, .. flags];

        string[] recorded = File.ReadAllLines(Repository.PathOf("tests/EitPlugin.Tests/CommandLine/interface.txt"));
        Assert.Empty(recorded.Except(present));
        Assert.True(present.All(recorded.Contains), $"Not recorded:\n{string.Join('\n', present.Except(recorded))}");
    }

    private static string Described(Setting setting) =>
        (Nullable.GetUnderlyingType(setting.Property.PropertyType) ?? setting.Property.PropertyType) is { IsEnum: true } choices
            ? $"{setting.Key} = {string.Join(" | ", Enum.GetValues(choices).Cast<object>().Select(Setting.Spelling))}"
            : setting.Key;
}
