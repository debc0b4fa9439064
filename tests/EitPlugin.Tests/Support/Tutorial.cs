using System.Diagnostics;
using System.Text.RegularExpressions;

namespace EitPlugin.Tests;

/// <summary>Follows the tutorial of a manual page: it runs each shell block, and saves each other block under the name in its first line.</summary>
internal static partial class Tutorial
{
    /// <summary>Returns what the commands printed.</summary>
    public static string Follow(string page, Scratch scratch)
    {
        string tutorial = File.ReadAllText(Repository.PathOf(page)).Split("\n## ").Single(part => part.StartsWith("Tutorial", StringComparison.Ordinal));
        string output = "";
        foreach (Match block in Block().Matches(tutorial))
            if (block.Groups[1].Value == "sh")
                output += Shell(block.Groups[2].Value, scratch.Folder);
            else
                scratch.Write(block.Groups[2].Value.Split('\n')[0].Split(' ')[1], block.Groups[2].Value);
        return output;
    }

    [GeneratedRegex("```(sh|csharp|geo|toml)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();

    /// <summary>Runs commands with the eit of this build, and returns what they printed. None may fail.</summary>
    public static string Shell(string commands, string folder)
    {
        var run = Command.Run(new ProcessStartInfo("sh", ["-ec", commands])
        {
            WorkingDirectory = folder,
            Environment =
            {
                ["PATH"] = $"{AppContext.BaseDirectory}:{Environment.GetEnvironmentVariable("PATH")}",
                ["MSBUILDDISABLENODEREUSE"] = "1",
                ["UseSharedCompilation"] = "false",
            },
        });
        Assert.True(run.ExitCode == 0, run.Output + run.Errors);
        return run.Output + run.Errors;
    }
}
