using System.Diagnostics;

namespace EitPlugin.Tests;

/// <summary>Runs the tests in bindings/, which are written in their own languages, on the eit of this build.</summary>
public sealed class BindingTests : IDisposable
{
    private const string Python = "/usr/bin/python3";

    private readonly Scratch scratch = new();

    [Fact]
    public void PythonPassesItsTests() =>
        Assert.Matches(@"Ran [1-9]\d* tests", Run(Python, "-m", "unittest", "discover", "-s", Repository.PathOf("bindings/python/tests")));

    [Fact]
    public void OctaveTakesEidorsModels() => Octave("test_eidors");

    [Fact, Trait("Category", "Long")]
    public void OctavePassesArraysBothWays() => Octave("test_arrays");

    /// <summary>It installs the last commit, and builds eit for that.</summary>
    [Fact, Trait("Category", "Long")]
    public void PipInstallsFromAGitUrl()
    {
        string url = $"git+{new Uri(Repository.Root).AbsoluteUri}#subdirectory=bindings/python";
        Run(Python, "-m", "pip", "install", "--no-build-isolation", "--no-index", "--no-deps", "--target", "site", url);
        const string Code = "import eitplugin; print(len(eitplugin.mesh(geometry=dict(script='disk', radius=1), " +
            "electrodes=dict(count=7, width=0.1)).summary['electrodes']))";
        Assert.Equal("7\n", Run("env", "-u", "EIT_PROGRAM", "PYTHONPATH=site", Python, "-c", Code));
        Assert.Contains("reconstruct", Run("env", "PYTHONPATH=site", "site/bin/eit", "--help"), StringComparison.Ordinal);
    }

    public void Dispose() => scratch.Dispose();

    /// <summary>Without a display it plots through gnuplot, in hidden figures.</summary>
    private void Octave(string script) => Run("octave", "--norc", "--quiet", "--no-window-system",
        "--path", Repository.PathOf("bindings/matlab"), "--path", Repository.PathOf("bindings/matlab/tests"),
        "--eval", $"set(0, 'DefaultFigureVisible', 'off'); {script}");

    private string Run(string program, params string[] arguments)
    {
        var run = Command.Run(new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = scratch.Folder,
            Environment =
            {
                ["EIT_PROGRAM"] = Command.EitPath,
                ["PYTHONPATH"] = arguments.Contains("unittest") ? Repository.PathOf("bindings/python") : null,
                ["PYTHONDONTWRITEBYTECODE"] = "1",
                ["MPLBACKEND"] = "Agg",
            },
        });
        Assert.True(run.ExitCode == 0, run.Output + run.Errors);
        return run.Output + run.Errors;
    }
}
