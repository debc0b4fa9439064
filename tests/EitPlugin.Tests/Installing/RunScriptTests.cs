using System.Diagnostics;

namespace EitPlugin.Tests.Installing;

/// <summary>run.sh on systems that are played by small scripts. Of this one, it sees only a few plain tools.</summary>
public sealed class RunScriptTests : IDisposable
{
    private const string Tools = "bash sh env cat dirname find grep sed tr printenv rm touch mkdir";

    private readonly Scratch scratch = new();

    public RunScriptTests()
    {
        foreach (string file in (string[])["run.sh", "scripts/needs.sh"])
            scratch.Write(file, File.ReadAllText(Repository.PathOf(file)));
        Play("dotnet", """
            case "$1 $2" in
              --list-sdks*) echo "10.0.100 [sdk]" ;;
              publish*) mkdir -p artifacts/eit ;;
              *doctor) printf 'Gmsh       missing, so\nCHOLMOD    missing, so\nOpenBLAS   0.3.21, from\n'; exit 1 ;;
              *) echo "eit ran $2" ;;
            esac
            """);
        Play("node", "true");
        Play("npm", "true");
        Play("sleep", "true");
        Play("id", "echo 0");
        foreach (string tool in Tools.Split(' '))
            File.CreateSymbolicLink(scratch.PathOf($"bin/{tool}"), File.Exists($"/bin/{tool}") ? $"/bin/{tool}" : $"/usr/bin/{tool}");
    }

    private string Asked => File.ReadAllText(scratch.PathOf("asked"));

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void WithoutAptOrLibrariesItStillRuns()
    {
        var run = Run();
        Assert.Equal((0, "eit ran inspect\n"), (run.ExitCode, run.Output));
        Assert.Contains("Missing: Gmsh\nMissing: CHOLMOD\nThere is no apt-get", run.Errors);
    }

    [Fact]
    public void ItWaitsForAptAndInstallsOnlyWhatIsMissingAndNotChosen()
    {
        PlayApt("1:3.0");
        Play("apt-get", """
            [ -e "waited-$1" ] || { touch "waited-$1"; echo "E: Could not get lock /var/lib/dpkg/lock-frontend" >&2; exit 100; }
            echo "$@" >>asked
            """);
        Assert.Equal("eit ran inspect\n", Run(("EIT_GMSH", "none")).Output);
        Assert.Matches(@"^update -qq\ninstall .*recommends libcholmod\d\n$", Asked);
    }

    [Fact]
    public void LibrariesThatCannotBeInstalledAreNotAskedForAgain()
    {
        PlayApt("1:3.0");
        Play("apt-get", "echo 'E: Permission denied'; exit 100");
        Assert.Contains("Permission denied\nGoing on without", Run().Errors);
        Assert.Equal("eit ran inspect\n", Run().Output);
        Assert.DoesNotContain("Missing", Run().Errors);
    }

    [Theory]
    [InlineData("12.22.9~dfsg-1ubuntu3", false)]
    [InlineData("18.19.0+dfsg-6", true)]
    public void NodeIsInstalledOnlyIfItIsNewEnough(string offered, bool isInstalled)
    {
        PlayApt(offered);
        File.Delete(scratch.PathOf("bin/node"));
        var run = Run();
        Assert.Equal(isInstalled, Asked.Contains("nodejs", StringComparison.Ordinal));
        Assert.Equal(isInstalled, run.ExitCode == 0);
        Assert.Equal(isInstalled, !run.Errors.Contains("https://nodejs.org", StringComparison.Ordinal));
    }

    private void PlayApt(string offered)
    {
        Play("apt-get", """echo "$@" >>asked""");
        Play("apt-cache", $"echo '  Candidate: {offered}'");
    }

    /// <summary>Another process writes it. A file that this one had open could still be open in a child, and then does not run.</summary>
    private void Play(string program, string script) => Command.Run(new ProcessStartInfo(
        "sh", ["-c", """mkdir -p bin; printf '#!/bin/sh\n%s\n' "$1" >"bin/$0"; chmod +x "bin/$0" """, program, script])
    {
        WorkingDirectory = scratch.Folder,
    });

    private Command Run(params (string Name, string Value)[] variables)
    {
        var start = new ProcessStartInfo(scratch.PathOf("bin/bash"), ["run.sh", "inspect"]) { WorkingDirectory = scratch.Folder };
        start.Environment.Clear();
        foreach (var (name, value) in variables.Append(("PATH", scratch.PathOf("bin"))))
            start.Environment[name] = value;
        return Command.Run(start);
    }
}
