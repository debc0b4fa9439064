using System.Diagnostics;
using System.Text.RegularExpressions;

namespace EitPlugin.Tests;

/// <summary>Gmsh's own program runs eit as its solver, without a display.</summary>
public sealed class GmshTests : IDisposable
{
    private static readonly string? Newest = Environment.GetEnvironmentVariable("EIT_NEWEST_GMSH");

    private readonly Scratch scratch = new();

    [Fact]
    public void TheSystemsGmshRunsACase() => RunsACase("gmsh", "");

    /// <summary>Over TCP, as on Windows.</summary>
    [NewestGmshFact]
    public void TheNewestGmshRunsACase() => RunsACase(Newest!, "Solver.SocketName = \"127.0.0.1:0\";");

    [Fact]
    public void AddingItSparesOtherSolversAndCanBeUndone()
    {
        byte[] before = [.. "// caf"u8, 0xE9, .. "\nSolver.Name1 = \"Other\";\n"u8];
        File.WriteAllBytes(scratch.PathOf(".gmshrc"), before);
        scratch.Write(".gmsh-options", "Solver.Name2 = \"Saved\";");
        Run(Command.EitPath, "add-to-gmsh");
        Run(Command.EitPath, "add-to-gmsh");
        Assert.Equal(["1 = \"Other\"", "3 = \"EIT\""],
            Regex.Matches(File.ReadAllText(scratch.PathOf(".gmshrc")), @"Solver\.Name(.*);").Select(match => match.Groups[1].Value));
        Run(Command.EitPath, "add-to-gmsh", "--remove");
        Assert.Equal(before, File.ReadAllBytes(scratch.PathOf(".gmshrc")));
    }

    public void Dispose() => scratch.Dispose();

    private void RunsACase(string gmsh, string options)
    {
        OnelabCase.Write(scratch, "prior = { max_rank = 900 }");
        scratch.Write("tank.msh", "the user's own");
        string manual = Regex.Match(File.ReadAllText(Repository.PathOf("docs/gmsh.md")), "```geo\n(.*?)```", RegexOptions.Singleline).Groups[1].Value;
        scratch.Write("settings.geo", $"{manual}{options}\n");
        Run(Command.EitPath, "add-to-gmsh");
        string said = Run(gmsh, "settings.geo", "tank.toml", "-run");

        var summary = OnelabCase.Summary(scratch);
        Assert.Equal("converged", summary.GetProperty("status").GetString());
        Assert.Equal(["1.1", "matern", "0.2", "10"], new[]
        {
            summary.Setting("geometry", "radius"), summary.Setting("prior", "plugin"),
            summary.Setting("prior", "length"), summary.Setting("solver", "iterations"),
        });
        string[] iterations = [.. Enumerable.Range(0, summary.GetProperty("iterations").GetInt32() + 1).Select(k => $"iteration-{k}")];
        Assert.Equal(["mesh", .. iterations, "result"], Regex.Matches(said, @"Done reading '.*/(.*)\.msh'").Select(match => match.Groups[1].Value));
        Assert.DoesNotContain("Error", said, StringComparison.Ordinal);
        Assert.Contains("EIT/1Geometry/squeeze", File.ReadAllText(Directory.GetFiles(scratch.Folder, "*.db").Single()), StringComparison.Ordinal);
        Assert.Equal("the user's own", File.ReadAllText(scratch.PathOf("tank.msh")));
    }

    private string Run(string program, params string[] arguments)
    {
        var run = Command.Run(new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = scratch.Folder,
            Environment = { ["GMSH_HOME"] = scratch.Folder, ["DISPLAY"] = null },
        });
        Assert.True(run.ExitCode == 0, run.Output + run.Errors);
        return run.Output + run.Errors;
    }

    private sealed class NewestGmshFactAttribute : FactAttribute
    {
        public NewestGmshFactAttribute() => Skip = Newest is null ? "Set EIT_NEWEST_GMSH to the program of a recent Gmsh." : null;
    }
}
