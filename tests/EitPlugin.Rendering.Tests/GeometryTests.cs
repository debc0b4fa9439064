using static EitPlugin.Rendering.Tests.Scripted;

namespace EitPlugin.Rendering.Tests;

/// <summary>The figure of a reconstruction whose script's constants were estimated.</summary>
public sealed class GeometryTests(Chromium chromium) : IClassFixture<Chromium>
{
    private static readonly Result Flat = Reconstruction(2);

    /// <summary>A thin amber line, which may be blended with what lies under it.</summary>
    private static bool IsFirst(Colour colour) => colour.Red > colour.Blue + 80;

    private static bool IsFinal(Colour colour) => colour.IsInk;

    [Theory]
    [InlineData(2, 1200)]
    [InlineData(2, 700)]
    public async Task BothGeometriesAreInViewUntilSwitchedOff(int dimension, int width)
    {
        await using OpenReport report = await chromium.Open(Reconstruction(dimension), width);
        await report.Page.GetByLabel("Initial electrodes").UncheckAsync();
        if (dimension == 3)
        {
            await report.Page.GetByLabel("Show").SelectOptionAsync("slice");
            await report.Press("Top");
        }
        static bool[] Lines(Pixels figure) =>
        [
            figure.Near(0, FirstSize, IsFirst),
            figure.Near(-FirstSize, 0, IsFirst),
            figure.Near(FirstPlace.X - HalfSide, FirstPlace.Y, IsFirst),
            figure.Near(FinalPlace.X - HalfSide, FinalPlace.Y, IsFinal),
        ];
        Assert.All(Lines(await report.Figure()), Assert.True);

        await report.Page.GetByLabel("Initial and final geometry").UncheckAsync();
        Assert.All(Lines(await report.Figure()), Assert.False);
    }

    [Theory]
    [Trait("Category", "Long")]
    [InlineData(3, 1200)]
    public Task TheyAreInASolidToo(int dimension, int width) => BothGeometriesAreInViewUntilSwitchedOff(dimension, width);

    [Fact]
    public async Task TheResultIsSharpWhileItsIterationsAndOtherArraysAreNodal()
    {
        // Cells that differ from the nodes tell which of the two is shown.
        double[] inCells = Array.ConvertAll(Flat.CellConductivity!, value => value == Post ? Post / 2 : value);
        await using OpenReport report = await chromium.Open(Flat with { CellConductivity = inCells });
        (int, int) post = (await report.Figure()).Locate(FinalPlace.X, FinalPlace.Y);
        async Task<string> Shown()
        {
            await report.Figure();
            return await report.Probe(post);
        }
        Assert.StartsWith("0.025 S/m", await Shown());
        Assert.Equal("0.025", await report.Page.GetByLabel("Lowest value").InputValueAsync());
        Assert.DoesNotMatch("(?i)recovered|simulat|model’s body", await report.Text("main"));

        await report.Slide("Iteration", 2);
        Assert.StartsWith("0.1 S/m", await Shown());

        await report.Page.GetByLabel("Field").SelectOptionAsync("uncertainty");
        Assert.Matches(@"^0\.3[23]\d* at", await Shown());

        await report.Page.GetByLabel("Field").SelectOptionAsync("conductivity");
        Assert.StartsWith("0.025 S/m", await Shown());
    }

    [Fact]
    [Trait("Category", "Long")]
    public async Task ChoosingAnotherArrayStopsThePlay()
    {
        Iteration[] history = [.. Enumerable.Range(0, 500).Select(k => Flat.Fit!.History[0] with { Number = k })];
        await using OpenReport report = await chromium.Open(Flat with { Fit = Flat.Fit! with { History = history } });
        await report.Press("Play");
        await report.Page.GetByLabel("Field").SelectOptionAsync("uncertainty");
        Assert.Equal("Play", await report.Page.Locator(".timeline button").TextContentAsync());
    }

    [Fact]
    public async Task CurvesWithNothingToDrawDoNoHarm()
    {
        await using OpenReport report = await chromium.Open(Flat with { Curves = ([], [[], [default]]) });
        Assert.True((await report.Figure()).At(FinalPlace).IsBlue);
    }

    [Fact]
    public async Task AnOutlinesBandIsDrawnForTheLastIterationOnly()
    {
        static bool IsBand(Colour colour) => colour.Green > colour.Red + 20 && colour.Green > colour.Blue;
        Point[] normals = [.. Enumerable.Range(0, 40).Select(k => new Point(double.CosPi(k / 20.0), double.SinPi(k / 20.0)))];
        var segments = new Elements(2, [.. Enumerable.Range(1, 80).Select(end => end / 2 % 40)]);
        var band = new OutlineBand([.. normals.Select(normal => 0.6 * normal)], segments, normals, [.. normals.Select(_ => 0.05)]);
        await using OpenReport report = await chromium.Open(Flat with { OutlineBand = band });
        Pixels figure = await report.Figure();
        Assert.True(figure.Near(0, 0.5, IsBand) && figure.Near(0, 0.7, IsBand));
        Assert.False(figure.Near(0, 0.85, IsBand));

        await report.Slide("Iteration", 0);
        Assert.False((await report.Figure()).Near(0, 0.7, IsBand));
    }
}
