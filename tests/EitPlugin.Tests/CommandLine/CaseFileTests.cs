using System.Text;

namespace EitPlugin.Tests;

public sealed class CaseFileTests : IDisposable
{
    private const string Minimal = "[geometry]\nscript = \"disk\"\nradius = 1\n[electrodes]\ncount = 8\nwidth = 0.1\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("widht = 2", "line 7: [electrodes] widht: is not a known key. Did you mean width?")]
    [InlineData("[nosie]", "line 7: [nosie]: is not a known table. Did you mean noise?")]
    [InlineData("clockwise = \"yes\"", "line 7: [electrodes] clockwise: must be true or false")]
    [InlineData("contact = [1, -2]", "line 7: [electrodes] contact[2]: is -2, but it must be above 0")]
    [InlineData("contact = [1, 2]", "line 7: [electrodes] contact: has 2 values for 8 electrodes")]
    [InlineData("first = nan", "must be a finite number")]
    [InlineData("count = 9", "line 7: not valid TOML")]
    [InlineData("shape = “ellipse”", "straight quotes")]
    [InlineData("positions = [[1, 0], [0, 1]]", "cannot be given together with count")]
    [InlineData("belts = [0.5]", "applies only in 3D")]
    [InlineData("[mesh]\nremesh = \"never\"", "line 8: [mesh] remesh: must be \"when-needed\" or \"always\"")]
    [InlineData("[prior]\nlenght = 1", "line 8: [prior] lenght: is not a known key. Did you mean length?")]
    [InlineData("[forward]\norder = 3", "line 8: [forward] order: is 3, but the limit is 2")]
    [InlineData("[solver]\nplugin = \"gaus-newton\"", "Did you mean gauss-newton?")]
    [InlineData("[[target.inclusions]]\ncentre = [0, 0]\nradius = 1", "[target] inclusions[1]: needs the key conductivity")]
    [InlineData("[target]\nregions = { core = 2 }", "has no region \"core\"")]
    public void AFaultIsNamedWithItsPlace(string addition, string message)
    {
        string path = scratch.Write("case.toml", $"{Minimal}{addition}\n");
        string said = Assert.Throws<InputException>(() => Eit.Mesh(Eit.Load(path))).Message;
        Assert.StartsWith(path, said);
        Assert.Contains(message, said);
    }

    [Fact]
    public void OverridesReplaceAndAddKeys()
    {
        string path = scratch.Write("case.toml", Minimal);
        var source = Eit.Load(path, "electrodes.count=12", "electrodes.contact=[1, 2e-3]", @"data.voltages=2024\a ""b"".csv", "estimate.known.core = 5");
        Assert.Equal((12, 0.1, @"2024\a ""b"".csv", 5), (source.Electrodes.Count, source.Electrodes.Width![0], source.Data.Voltages!.Name, source.Estimate.Known!["core"]));
        Assert.Equal([1, 0.002], source.Electrodes.Contact!);
        Assert.StartsWith("--set mesh.size=0: [mesh] size", Assert.Throws<InputException>(() => Eit.Load(path, "mesh.size=0")).Message);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void ACaseSavedOnWindowsOpens(string encoding)
    {
        scratch.Write("tables/new.csv", "1,0\n0,1\n-1,0\n");
        string text = Minimal.Replace("count = 8", "positions = \"tables\\new.csv\"", StringComparison.Ordinal).ReplaceLineEndings("\r\n");
        File.WriteAllText(scratch.PathOf("case.toml"), text, Encoding.GetEncoding(encoding));
        Assert.Equal(3, Eit.Mesh(Eit.Load(scratch.PathOf("case.toml"), "mesh.edge_size=0.2")).Electrodes.Count);
    }
}
