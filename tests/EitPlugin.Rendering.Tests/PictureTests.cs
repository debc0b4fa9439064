using static EitPlugin.Rendering.Tests.Synthetic;

namespace EitPlugin.Rendering.Tests;

public sealed class PictureTests : IDisposable
{
    private readonly Scratch scratch = new();

    private string Png => scratch.PathOf("a #1 100%/figure.png");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ResultsStandSideBySideOnOneScale()
    {
        Result strong = Reconstruction(2), weak = strong with { Conductivity = strong.Fit!.History[2].Conductivity };
        Pixels picture = Draw(new() { Width = 1230, Height = 600, Titles = ["<weak>", "strong"] }, Folder(weak, "a"), Folder(strong, "b"));

        Assert.Equal((1230, 600), (picture.Width, picture.Height));
        Assert.InRange(picture.Strip(0, 0.44).At(High).DistanceTo(picture.Bar(0.75)), 0, 3);
        Assert.InRange(picture.Strip(0.44, 0.88).At(High).DistanceTo(picture.Bar(0.995)), 0, 6);
        Assert.Equal([Png], Directory.GetFileSystemEntries(Path.GetDirectoryName(Png)!));
    }

    [Fact]
    public void OptionsChooseTheViewTheSliceAndTheRange()
    {
        var options = new PictureOptions { Width = 700, View = (-90, 90), Slice = (2, High.Z), Range = (Background / 4, 4 * Background) };
        Pixels picture = Draw(options, Folder(Reconstruction(3), "a"));
        Assert.InRange(picture.At(High).DistanceTo(picture.Bar(0.75)), 0, 3);
        Assert.True(picture.At(Low).IsPale);
    }

    [Fact]
    [Trait("Category", "Long")]
    public void MetalLeavesOtherInclusionsTheirColours()
    {
        Result plain = Simulation(2);
        double[] cells = Array.ConvertAll(plain.CellConductivity!, value => value == Conductive ? 1e30 : value < Background ? Background / 5 : value);
        Pixels picture = Draw(new() { Width = 700 }, Folder(plain with { CellConductivity = cells }, "a"));
        Assert.True(picture.At(High).IsRed && picture.At(Low).IsBlue);
    }

    [Fact]
    [Trait("Category", "Long")]
    public void APictureShowsBothGeometries()
    {
        Pixels picture = Draw(new(), Folder(Scripted.Reconstruction(2), "a"));
        Assert.True(picture.Near(Scripted.FirstPlace.X - Scripted.HalfSide, Scripted.FirstPlace.Y, colour => colour.IsAmber));
        Assert.True(picture.Near(Scripted.FinalPlace.X - Scripted.HalfSide, Scripted.FinalPlace.Y, colour => colour.IsInk));
    }

    /// <summary>The stored data are those of the first release, and must never be made anew.</summary>
    [Fact]
    [Trait("Category", "Long")]
    public void AReportOfFormat1StillOpens()
    {
        Pixels picture = Draw(new() { Width = 700 }, Repository.PathOf("tests/EitPlugin.Rendering.Tests/Stored/format-1.html"));
        Assert.True(picture.At(High).IsRed && picture.At(Low).IsBlue);
    }

    [Fact]
    public void ASliceOutsideTheBodyIsRefusedAndAnEarlierPictureStays()
    {
        scratch.Write(Png, "earlier");
        string folder = Folder(Reconstruction(3, divisions: 4), "a");
        Assert.Contains("z runs from 0 to 1 m", Assert.Throws<InputException>(() => Draw(new() { Slice = (2, 1.5) }, folder)).Message);
        Assert.Equal("earlier", File.ReadAllText(Png));
    }

    [Theory]
    [InlineData("<p>Someone else's page", "not a report of eit")]
    [InlineData("""<script type="application/json" id="data">{"format":1,"bo""", "damaged")]
    [InlineData("""<script type="application/json" id="data">{"format":1}</script>""", "damaged")]
    [InlineData("""<script type="application/json" id="data">{"format":2}</script>""", "later release")]
    public void AnUnusableReportIsRefused(string page, string cause)
    {
        scratch.Write("a/report.html", page);
        Assert.Contains(cause, Assert.Throws<InputException>(() => Draw(new(), scratch.PathOf("a"))).Message);
    }

    [Fact]
    public void WithoutABrowserItSaysWhatToInstall()
    {
        string folder = Folder(Reconstruction(2, divisions: 4), "a");
        var missing = Assert.Throws<MissingDependencyException>(() => Draw(new() { Browser = scratch.PathOf("absent") }, folder));
        Assert.Contains("apt install chromium", missing.Message);
    }

    private string Folder(Result result, string name) => result.Save(scratch.PathOf(name));

    private Pixels Draw(PictureOptions options, params string[] folders)
    {
        Picture.Write(folders, Png, options);
        return new Pixels(File.ReadAllBytes(Png));
    }
}
