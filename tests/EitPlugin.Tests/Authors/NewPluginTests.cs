using System.Text.Json.Nodes;

namespace EitPlugin.Tests.Authors;

public sealed class NewPluginTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>Runs the tutorial's commands and writes its files, with no package feed, below a project that would break any within it.</summary>
    [Fact]
    public void TheTutorialRunsAsItIsWritten()
    {
        scratch.Write("nuget.config", "<configuration><packageSources><clear /></packageSources></configuration>");
        scratch.Write("Directory.Build.props", "<Project><Import Project='missing.props' /></Project>");
        string output = Tutorial.Follow("docs/plugins.md", scratch);

        Assert.Matches(@"prior bumps\n +ok +Taylor: penalty", output);
        var summary = JsonNode.Parse(File.ReadAllText(scratch.PathOf("result/summary.json")))!;
        Assert.Equal("""{"plugin":"bumps","spacing":0.2}""", summary["settings"]!["prior"]!.ToJsonString());
        Assert.InRange((double)summary["misfit"]!, 0, 2);
    }

    [Fact]
    public void TheTemplatesReconstructAsTheBuiltInPluginsDo()
    {
        var builtIn = Strangers.Measured.Value with { Prior = Cases.Plugin("template-prior") };
        var templates = builtIn with
        {
            Forward = Cases.Plugin("template-forward"),
            Derivative = Cases.Plugin("template-derivative"),
            Solver = Cases.Plugin("template-solver"),
        };
        var result = Eit.Reconstruct(templates, Strangers.Options);
        Assert.Equal(Status.Converged, result.Fit!.Outcome.Status);
        Assert.InRange(Cases.RelativeError(result.Conductivity, Eit.Reconstruct(builtIn, Strangers.Options).Conductivity), 0, 0.03);
        Assert.True(result.At(new Point(0.45, 0.2))[0] > 2 * result.At(new Point(-0.35, -0.35))[0]);
    }

    [Theory]
    [InlineData("3d idea", "forward", "_3dIdeaForward")]
    [InlineData("my-solver/", "solver", "MySolver")]
    public void ThePluginIsNamedAfterItsFolder(string folder, string kind, string type)
    {
        Assert.Equal(0, Command.Eit(scratch.Folder, "new", "plugin", folder, "--kind", kind).ExitCode);
        Assert.Matches($"Plugin\\(\"{folder.TrimEnd('/')}\".*\npublic sealed class {type} ", File.ReadAllText(scratch.PathOf($"{folder}/{type}.cs")));
    }

    [Theory]
    [InlineData("morph", "a built-in plugin")]
    [InlineData("a\"b", "use only letters")]
    [InlineData("taken", "is not empty")]
    public void AnUnfitFolderIsRefused(string folder, string cause)
    {
        string kept = scratch.Write("taken/notes.txt", "mine");
        var refused = Command.Eit(scratch.Folder, "new", "plugin", folder, "--kind", "prior");
        Assert.Equal(2, refused.ExitCode);
        Assert.Contains(cause, refused.Errors);
        Assert.Equal([kept], Directory.GetFiles(scratch.Folder, "*", SearchOption.AllDirectories));
    }
}
