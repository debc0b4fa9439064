namespace EitPlugin.Tests.Installing;

/// <summary>The names and advice of systems that the tests do not run on.</summary>
public sealed class LibraryNameTests
{
    [Theory]
    [InlineData("libgmsh.so.4.15.2", "gmsh", "so", "4.15.2")]
    [InlineData("libgmsh.so.5.0", "gmsh", "so", "5.0")]
    [InlineData("libgmsh.4.13.dylib", "gmsh", "dylib", "4.13")]
    [InlineData("gmsh-4.15.dll", "gmsh", "dll", "4.15")]
    [InlineData("gmsh.dll", "gmsh", "dll", null)]
    [InlineData("libcholmod.dll", "cholmod", "dll", null)]
    [InlineData("libcholmod.5.dylib", "cholmod", "dylib", "5.0")]
    [InlineData("libopenblaso.so.0", "openblaso", "so", "0.0")]
    public void ANameGivesItsVersion(string name, string stem, string extension, string? version)
    {
        Assert.True(LibraryFile.IsNamed(name, stem, extension));
        Assert.Equal(version, LibraryFile.VersionIn(name)?.ToString());
    }

    [Theory]
    [InlineData("libopenblas64.so.0", "openblas")]
    [InlineData("libcholmod_cuda.so.5", "cholmod")]
    [InlineData("libklu_cholmod.so.2", "cholmod")]
    [InlineData("libgmsh.a", "gmsh")]
    [InlineData("libgmsh.so.4.8.bak", "gmsh")]
    [InlineData("gmsh-4.15.dll", "gmsh")]
    public void ANeighbourIsNotTakenForIt(string name, string stem) => Assert.False(LibraryFile.IsNamed(name, stem, "so"));

    [Theory]
    [InlineData("linuxmint ubuntu debian", "sudo apt-get install gmsh, or pip")]
    [InlineData("rocky rhel centos fedora", "sudo dnf install gmsh, or pip")]
    [InlineData("macos", "brew install gmsh, or pip")]
    [InlineData("", "pip install gmsh, or conda install -c conda-forge gmsh")]
    public void TheAdviceSuitsTheSystem(string family, string advice) =>
        Assert.StartsWith(advice, Libraries.Gmsh.Packages.AdviceOn(family.Split(' ')), StringComparison.Ordinal);
}
