using System.Diagnostics;
using EitPlugin.Cli.Batches;
using EitPlugin.Formats;
using EitPlugin.Tests.Authors;

namespace EitPlugin.Tests.Batches;

public sealed class BatchTests : BatchScratch
{
    [Fact]
    public void FailuresStopNoOtherAndARerunDoesOnlyWhatIsLeftOrChanged()
    {
        Array.ForEach(["dies", "kept", "edited"], WriteCase);
        Scratch.Write("dies.trap", "die");
        Scratch.Write("typo.toml", "[geometry");
        Command Run() => Command.Eit(Scratch.Folder,
            "reconstruct", "dies.toml", "typo.toml", "kept.toml", "edited.toml", "--output", "out", "--jobs", "2", "--plugins", Strangers.Folder);

        Assert.Equal(1, Run().ExitCode);
        Assert.Equal(["failed", "refused", "converged", "converged"], Statuses("out"));
        Assert.Contains("killed or crashed", Table("out")[0]);
        Assert.Contains("typo.toml, line 1", Table("out")[1]);
        var (kept, edited) = (Written("out/kept"), Written("out/edited"));

        File.Delete(Scratch.PathOf("dies.trap"));
        File.SetLastWriteTimeUtc(Scratch.PathOf("kept.csv"), DateTime.UtcNow);
        File.AppendAllText(Scratch.PathOf("edited.csv"), "1");
        Assert.Equal(2, Run().ExitCode);
        Assert.Equal(["converged", "refused", "converged", "converged"], Statuses("out"));
        Assert.Equal(kept, Written("out/kept"));
        Assert.NotEqual(edited, Written("out/edited"));
    }

    [Fact]
    public void AnItemIsFinishedOnlyWhileAllThatMadeItStands()
    {
        string path = Scratch.Write("a.toml", "[geometry]\nscript = 'body.geo'\n[electrodes]\ncount = 4\nwidth = 0.3");
        Scratch.Write("body.geo", "Include \"part.geo\";");
        Scratch.Write("part.geo", "SetFactory(\"OpenCASCADE\"); Disk(1) = {0, 0, 0, 1};");
        Assert.Equal(0, Command.Eit(Scratch.Folder, "mesh", path, "--output", "out", "--each", "mesh.size=0.5").ExitCode);
        bool IsFinished(string command = "mesh", params string[] overrides) =>
            new BatchFolder(Scratch.PathOf("out")).IsFinished(Planner.Plan(command, [path], overrides, ["mesh.size=0.5"], []).Items[0], new Digests());

        Assert.True(IsFinished());
        Assert.False(IsFinished("simulate"));
        Assert.False(IsFinished("mesh", "electrodes.count=5"));
        foreach (string file in new[] { "a.toml", "part.geo", "out/a-size-0.5/summary.json" })
        {
            string text = File.ReadAllText(Scratch.PathOf(file));
            Scratch.Write(file, text + "\n");
            Assert.False(IsFinished(), file);
            Scratch.Write(file, text);
        }
        Assert.True(IsFinished());
        File.Delete(Scratch.PathOf("out/a-size-0.5/conductivity.vtu"));
        Assert.False(IsFinished());
    }

    [Fact]
    public void ARebuiltPluginChangesTheKey()
    {
        WriteCase("a");
        string plugin = Strangers.CopyTo(Scratch.PathOf("plugins"));
        string Key() => Planner.Plan("reconstruct", [Scratch.PathOf("a.toml")], [], [], [Scratch.PathOf("plugins")]).Items[0].Key;
        string before = Key();
        LoadingTests.Rebuilt(plugin);
        Assert.NotEqual(before, Key());
    }

    [Fact]
    public void ABatchHasItsFolderAloneAndTakesItsTasksWithItWhenKilled()
    {
        Array.ForEach(["a", "b"], WriteCase);
        Scratch.Write("a.trap", "hang");
        string[] arguments = ["reconstruct", "a.toml", "b.toml", "--output", "out", "--plugins", Strangers.Folder];
        using var batch = Process.Start(new ProcessStartInfo(Command.EitPath, arguments) { WorkingDirectory = Scratch.Folder, RedirectStandardError = true })!;
        try
        {
            WaitUntil(() => File.Exists(Scratch.PathOf("a.trap.caught")));
            Assert.Contains("another batch is running", Command.Eit(Scratch.Folder, arguments).Errors);
        }
        finally
        {
            batch.Kill();
        }
        WaitUntil(() => Statuses("out") is ["interrupted", "unfinished"]);
    }

    [Fact]
    public void AUsersOwnTableIsNotReplaced()
    {
        string own = Scratch.Write("batch.csv", "mine");
        Assert.Contains("not part of an earlier batch", Assert.Throws<InputException>(new BatchFolder(Scratch.Folder).Claim).Message);
        Assert.Equal([own], Directory.GetFileSystemEntries(Scratch.Folder));
    }

    [Fact]
    public void UsersTextStaysTextInTheTable() => Assert.Equal("'=1+1,\"'@a,\"\"b\"\"\",,refused,,,,,,,\"'-2 lines\"",
        BatchTable.Of([(new BatchItem("=1+1", "@a,\"b\"", [], ""), new BatchRecord(2, "refused", "-2\nlines"))]).Split('\n')[1]);

    [Fact]
    public void EveryItemGetsAFolderOfItsOwnWithinTheBatch() => Assert.Equal(["a", "a-2", "logs-2", "case"],
        Planner.Plan("mesh", [Scratch.Write("a.toml", "[geometry]\nscript = 'disk'"), "other/a/case.toml", "logs.toml", "...toml"], [], [], [])
            .Items.Select(item => item.Name));

    [Fact]
    public void SweepsCombine() =>
        Assert.Equal(["a.b=1 c.d=[1, 2]", "a.b=1 c.d=../x", "a.b=2 c.d=[1, 2]", "a.b=2 c.d=../x", "a.b=7 c.d=[1, 2]", "a.b=7 c.d=../x"],
        Sweep.Combinations(["a.b=1..2,7", "c.d=[1, 2], ../x"]).Select(settings => string.Join(' ', settings)));

    [Theory]
    [InlineData("frames")]
    [InlineData("data.frames=5..1")]
    [InlineData("data.frames=0..2000000000")]
    public void ABadSweepIsRefused(string sweep) =>
        Assert.StartsWith($"--each {sweep}: ", Assert.Throws<InputException>(() => Sweep.Combinations([sweep])).Message);
}
