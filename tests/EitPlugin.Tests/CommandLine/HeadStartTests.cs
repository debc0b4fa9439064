using System.Diagnostics;

namespace EitPlugin.Tests;

/// <summary>What is begun early, or kept for the next run, must change nothing but the time.</summary>
public sealed class HeadStartTests : IDisposable
{
    private const string Case = """
        geometry = { script = "disk", radius = 0.1 }
        electrodes = { count = 4, width = 0.02 }
        mesh = { size = 0.4, edge_size = 0.2 }

        """;

    private readonly Scratch scratch = new();

    public HeadStartTests() => Directory.CreateDirectory(scratch.PathOf("tmp"));

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void AProfileThatIsCutShortChangesNoResultAndIsRenewed()
    {
        scratch.Write("case.toml", Case);
        Assert.Equal(0, Mesh("first").ExitCode);
        // .NET keeps no profile where there is no second core to play it.
        if (Environment.ProcessorCount == 1)
            return;
        string profile = Assert.Single(Directory.GetFileSystemEntries(scratch.PathOf("cache")));
        byte[] whole = File.ReadAllBytes(profile);
        File.WriteAllBytes(profile, whole[..(whole.Length / 4)]);

        Assert.Equal(0, Mesh("second").ExitCode);
        Assert.Equal(File.ReadAllBytes(scratch.PathOf("first/conductivity.vtu")), File.ReadAllBytes(scratch.PathOf("second/conductivity.vtu")));
        Assert.True(new FileInfo(profile).Length > whole.Length / 2);
    }

    [Fact]
    public void ARefusedCaseLeavesNeitherAWorkerNorAProfile()
    {
        scratch.Write("case.toml", Case + "misspelt = 1\n");
        Assert.Equal(2, Mesh("out").ExitCode);
        Assert.Empty(Directory.GetDirectories(scratch.PathOf("tmp")));
        Assert.Empty(Directory.GetFileSystemEntries(scratch.PathOf("cache")));
    }

    private Command Mesh(string output) => Command.Run(new ProcessStartInfo(Command.EitPath, ["mesh", "case.toml", "--output", output])
    {
        WorkingDirectory = scratch.Folder,
        Environment = { ["EIT_CACHE"] = scratch.PathOf("cache"), ["TMPDIR"] = scratch.PathOf("tmp") },
    });
}
