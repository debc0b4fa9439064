using System.Diagnostics;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using EitPlugin.Hosting;

namespace EitPlugin.Tests.Authors;

public sealed class LoadingTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly RunLog log = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void APluginKeepsItsOwnVersionOfADependency()
    {
        Assert.Equal(5, typeof(MathNet.Numerics.SpecialFunctions).Assembly.GetName().Version!.Major);
        Assert.Equal("MathNet 4", Solver("own-mathnet", Strangers.Folder).Solve(null!).Reason);
    }

    [Fact]
    public void OfSeveralBuildsOfAProjectTheNewestIsUsed()
    {
        string newest = Strangers.CopyTo(scratch.PathOf("mine/bin/Release/net10.0"));
        File.SetLastWriteTimeUtc(Rebuilt(Strangers.CopyTo(scratch.PathOf("mine/bin/Debug/net10.0"))), new DateTime(2000, 1, 1));
        Rebuilt(Strangers.CopyTo(scratch.PathOf("mine/obj/Release/net10.0")));
        Strangers.CopyTo(scratch.PathOf("published-copy"));

        Assert.Equal(newest, PluginHost.Unguarded(Solver("template-solver", scratch.Folder)).GetType().Assembly.Location);
        Assert.Contains(newest, Assert.Single(log.Notices).Text);
    }

    [Fact]
    public void TwoPluginsOfOneNameAreBothNamed()
    {
        string[] paths = [Strangers.CopyTo(scratch.PathOf("a")), Rebuilt(Strangers.CopyTo(scratch.PathOf("b")))];
        Assert.Contains($"more than once: in {paths[0]} and {paths[1]}", Refusal("template-solver"));
        Assert.NotNull(Solver("gauss-newton", scratch.Folder));
    }

    [Fact]
    public void APluginForOtherContractsIsNamedAndStopsNoOther()
    {
        string path = Strangers.CopyTo(scratch.Folder);
        Patch(path, metadata => metadata.GetTableMetadataOffset(TableIndex.AssemblyRef) + metadata.GetTableRowSize(TableIndex.AssemblyRef)
            * metadata.AssemblyReferences.ToList().FindIndex(handle => metadata.GetString(metadata.GetAssemblyReference(handle).Name) == "EitPlugin.Abstractions"));
        Assert.Contains($"{path} cannot be loaded: it was built for version 2.0 of the contracts", Refusal("template-solver"));
        Assert.NotNull(Solver("gauss-newton", scratch.Folder));
    }

    [Fact]
    public void ADamagedFileIsNamedAndStopsNoOther()
    {
        string path = Strangers.CopyTo(scratch.Folder);
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..700]);
        Assert.Contains($"{path} cannot be read", Refusal("template-solver"));
        Assert.NotNull(Solver("gauss-newton", scratch.Folder));
    }

    [Fact]
    public void AClassThatCannotBeMadeIsNamedWithTheCause()
    {
        Assert.Matches("\"stillborn\" .*StrangersPlugins.dll.* threw InvalidOperationException in its constructor, at OddPlugins.cs line [0-9]+: no licence",
            Assert.Throws<PluginException>(() => Solver("stillborn", Strangers.Folder)).Message);
        Assert.Contains("implements none of", Assert.Throws<InputException>(() => Solver("no-contract", Strangers.Folder)).Message);
    }

    [Theory]
    [InlineData("iterations", "many", "must be a whole number")]
    [InlineData("tolerance", 2.0, "the limit is 1")]
    [InlineData("iteration", 2, "Did you mean iterations?")]
    public void OptionsAreChecked(string key, object value, string cause) => Assert.Contains(cause, Assert.Throws<InputException>(() =>
        Eit.Mesh(Strangers.Small with { Solver = Cases.Plugin("template-solver", (key, value)) }, Strangers.Options)).Message);

    [Fact]
    public void TheListHasTheUsersFolderButNotTheWorkingOne()
    {
        string own = Strangers.CopyTo(scratch.PathOf("data/eit/plugins/mine"));
        Rebuilt(Strangers.CopyTo(scratch.PathOf("plugins")));
        var listed = Command.Run(new ProcessStartInfo(Command.EitPath, "plugins")
        {
            WorkingDirectory = scratch.Folder,
            Environment = { ["XDG_DATA_HOME"] = scratch.PathOf("data") },
        });
        Assert.Equal(0, listed.ExitCode);
        Assert.Contains("gauss-newton (default, built in)", listed.Output);
        Assert.Contains($"template-prior ({own})", listed.Output);
        Assert.Matches(@"weight = 50 +The strength of the penalty. \(a number, above 0\)", listed.Output);
        Assert.Matches("(?s)Not usable:.*\"no-contract\".*\"stillborn\".*no licence", listed.Output);
        Assert.DoesNotContain(scratch.PathOf("plugins"), listed.Output);
    }

    /// <summary>Makes a copy look like another build, by changing its module's identity.</summary>
    internal static string Rebuilt(string path) => Patch(path, metadata => metadata.GetHeapMetadataOffset(HeapIndex.Guid));

    private static string Patch(string path, Func<MetadataReader, int> offset)
    {
        byte[] bytes = File.ReadAllBytes(path);
        using var file = new PEReader(new MemoryStream(bytes));
        bytes[file.PEHeaders.MetadataStartOffset + offset(file.GetMetadataReader())]++;
        File.WriteAllBytes(path, bytes);
        return path;
    }

    private ISolver Solver(string name, string folder) => new PluginHost([folder], log).Create<ISolver>(Strangers.Small, Cases.Plugin(name));

    private string Refusal(string name) => Assert.Throws<InputException>(() => Solver(name, scratch.Folder)).Message;
}
