using System.Diagnostics;

namespace EitPlugin.Tests.Installing;

/// <summary>Copies of the installed libraries, under other names, stand for other versions.</summary>
public sealed class DoctorTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("CONDA_PREFIX", "env")]
    [InlineData("VIRTUAL_ENV", "env")]
    [InlineData("HOMEBREW_PREFIX", "env")]
    [InlineData("PATH", "env/bin")]
    [InlineData("EIT_LIBRARY_PATH", "env/lib")]
    public void ANewerLibraryWinsWhereverItLies(string variable, string folder)
    {
        Directory.CreateDirectory(scratch.PathOf("env/bin"));
        string newer = Copy(Libraries.Cholmod, "env/lib/libcholmod.so.5.90");
        Assert.Contains($"from {newer}\n", Doctor((variable, scratch.PathOf(folder)), ("EIT_GMSH", "none")).Output);
    }

    [Fact]
    public void WhatIsOlderOrUnknownOrBrokenIsPassedOver()
    {
        Copy(Libraries.Gmsh, "lib/libgmsh.so.4.9");
        string gmsh = Copy(Libraries.Gmsh, "lib/libgmsh.so.4.100");
        string broken = scratch.Write("lib/libgmsh.so.5.0", new string('?', 100));
        string unknown = Copy(Libraries.Cholmod, "lib/libcholmod.so.6");
        Copy(Libraries.OpenBlas, "lib/libopenblasp-r0.2.99.so", link: "lib/libopenblas.so.9");

        var run = Doctor(("LD_LIBRARY_PATH", scratch.PathOf("lib")));

        Assert.Equal(0, run.ExitCode);
        Assert.Contains($"from {gmsh}\n", run.Output);
        Assert.Contains($"passed over {broken}: invalid ELF header", run.Output);
        Assert.Contains($"passed over {unknown}: this program knows it only up to version 5", run.Output);
        Assert.DoesNotContain("r0.2.99", run.Output);
    }

    [Fact]
    public void ASettingMayBeARelativeFileOrAFolder()
    {
        string gmsh = Copy(Libraries.Gmsh, "mine/mesher.so"), blas = Copy(Libraries.OpenBlas, "mine/lib/libopenblaso.so.0");
        string said = Doctor(("EIT_GMSH", "mine/mesher.so"), ("EIT_OPENBLAS", "mine")).Output;
        Assert.Contains($"from {gmsh}\n", said);
        Assert.Contains($"from {blas}\n", said);
    }

    [Fact]
    public void AWrongSettingGetsItsCauseAndNoOtherLibrary()
    {
        string old = Copy(Libraries.Cholmod, "libgmsh.so.4.4");
        var run = Doctor(("EIT_GMSH", old), ("EIT_OPENBLAS", "libm.so.6"), ("EIT_CHOLMOD", "gone/libcholmod.so"));

        Assert.Equal((1, ""), (run.ExitCode, run.Errors));
        Assert.Contains($"from EIT_GMSH ({old}: it is older than version 4.8)", run.Output);
        Assert.Contains("from EIT_OPENBLAS (libm.so.6: it has no function cblas_dgemm)", run.Output);
        Assert.Matches("from EIT_CHOLMOD .*/gone/libcholmod.so: cannot open shared object file", run.Output);
    }

    private string Copy(WantedLibrary library, string name, string? link = null)
    {
        string copy = scratch.Write(name, "");
        File.Copy(library.Files()[0], copy, overwrite: true);
        if (link is not null)
            File.CreateSymbolicLink(scratch.PathOf(link), Path.GetFileName(copy));
        return copy;
    }

    private Command Doctor(params (string Name, string Value)[] variables)
    {
        var start = new ProcessStartInfo(Command.EitPath, "doctor") { WorkingDirectory = scratch.Folder };
        foreach (string setting in (string[])["EIT_GMSH", "EIT_CHOLMOD", "EIT_OPENBLAS"])
            start.Environment.Remove(setting);
        foreach (var (name, value) in variables)
            start.Environment[name] = value;
        return Command.Run(start);
    }
}
