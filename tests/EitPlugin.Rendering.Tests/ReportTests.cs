using Microsoft.Playwright;
using static EitPlugin.Rendering.Tests.Synthetic;

namespace EitPlugin.Rendering.Tests;

public sealed class ReportTests(Chromium chromium) : IClassFixture<Chromium>
{
    private static readonly Result Flat = Reconstruction(2), Solid = Reconstruction(3);

    [Fact]
    public async Task InclusionsHaveTheBarsColoursInTheirOwnPlaces()
    {
        await using OpenReport report = await chromium.Open(Flat);
        Pixels figure = await report.Figure();

        Assert.True(figure.At(High).IsRed && figure.At(Low).IsBlue);
        Assert.All([(-High.X, High.Y), (High.X, -High.Y), (-High.X, -High.Y), (Low.X, -Low.Y)], p => Assert.True(figure.At(p.Item1, p.Item2).IsPale));
        Assert.InRange(figure.At(High).DistanceTo(figure.Bar(0.995)), 0, 6);
        Assert.InRange(figure.At(Low).DistanceTo(figure.Bar(0.25)), 0, 3);
        Assert.StartsWith("0.4 S/m at (0.", await report.Probe(figure.Locate(High.X, High.Y)));
        Assert.StartsWith("0.1414 S/m at (−0.", await report.Probe(figure.Locate(Low.X, Low.Y)));

        await report.Press("Linear");
        figure = await report.Figure();
        Assert.InRange(figure.At(Low).DistanceTo(figure.Bar(Resistive / Conductive)), 0, 3);
    }

    [Fact]
    public async Task TheSliderShowsTheImageFormingAndTheElectrodesMoving()
    {
        await using OpenReport report = await chromium.Open(Flat);
        // Electrode 1 moves from between the angles −0.1 and 0.1 to between 0 and 0.2.
        static bool Covered(Pixels figure, double angle) => figure.At(1.018 * Math.Cos(angle), 1.018 * Math.Sin(angle)).IsDark;
        Pixels final = await report.Figure();
        Assert.True(Covered(final, 0.15) && !Covered(final, -0.05));
        Assert.InRange(final.Find(colour => colour.IsAmber).Count, 1000, 4000);

        await report.Slide("Iteration", 0);
        Pixels first = await report.Figure();
        Assert.True(first.At(High).IsPale && first.At(Low).IsPale);
        Assert.True(Covered(first, -0.05) && !Covered(first, 0.15));

        await report.Slide("Iteration", 2);
        Pixels halfway = await report.Figure();
        Assert.InRange(halfway.At(High).DistanceTo(halfway.Bar(0.75)), 0, 3);
    }

    [Fact]
    public async Task TheSliceMovesThroughASolidAlongEachAxis()
    {
        await using OpenReport report = await chromium.Open(Solid);
        await report.Page.GetByLabel("Show").SelectOptionAsync("slice");
        await report.Press("Top");
        await report.Slide("Slice position", (int)(200 * High.Z));
        Pixels upper = await report.Figure();
        Assert.InRange(upper.At(High).DistanceTo(upper.Bar(0.995)), 0, 6);
        Assert.True(upper.At(Low).IsPale && upper.At(High.X, -High.Y).IsPale && upper.At(-High.X, High.Y).IsPale);

        await report.Slide("Slice position", (int)(200 * Low.Z));
        Pixels lower = await report.Figure();
        Assert.InRange(lower.At(Low).DistanceTo(lower.Bar(0.25)), 0, 3);
        Assert.True(lower.At(High).IsPale);

        await report.Slide("Iteration", 0);
        Assert.True((await report.Figure()).At(Low).IsPale);
        await report.Slide("Iteration", 4);

        // From the front, x runs to the right; from the side, y does.
        foreach ((string side, string axis, double depth, double across) in new[] { ("Front", "y", High.Y, High.X), ("Side", "x", High.X, High.Y) })
        {
            await report.Press(side);
            await report.Press(axis);
            await report.Slide("Slice position", (int)(100 * (depth + 1)));
            Pixels upright = await report.Figure();
            Assert.True(upright.At(across, 0.6).IsRed && upright.At(-across, 0.7).IsPale && upright.At(across, -0.7).IsPale, side);
        }
    }

    [Fact]
    public async Task IsoSurfacesTurnWithTheBody()
    {
        await using OpenReport report = await chromium.Open(Solid);
        await report.Page.GetByLabel("Show").SelectOptionAsync("iso");
        await report.Press("Front");
        async Task<(double Right, double Up)> FromBlueToRed()
        {
            Pixels body = (await report.Figure()).Strip(0, 0.8);
            var (red, blue) = (body.Find(colour => colour.IsRed), body.Find(colour => colour.IsBlue));
            Assert.True(red.Count > 3000 && blue.Count > 3000);
            return (red.X - blue.X, blue.Y - red.Y);
        }
        (double right, double up) = await FromBlueToRed();
        Assert.True(right > 0);
        Assert.Equal((High.Z - Low.Z) / (High.X - Low.X), up / right, 0.08);

        LocatorBoundingBoxResult box = (await report.Page.Locator("canvas").BoundingBoxAsync())!;
        await report.Page.Mouse.MoveAsync(box.X + 100, box.Y + 200);
        await report.Page.Mouse.DownAsync();
        await report.Page.Mouse.MoveAsync(box.X + 460, box.Y + 200);
        await report.Page.Mouse.UpAsync();
        Assert.Equal(-right, (await FromBlueToRed()).Right, 12.0);
    }

    [Fact]
    public async Task TheTruthFramesAndOtherArraysAreShown()
    {
        double[] inverse = Array.ConvertAll(Flat.Conductivity, value => Background * Background / value);
        await using OpenReport report = await chromium.Open(Flat with
        {
            Truth = Simulation(2),
            Series = SeriesOf([7, 8], [Flat.Conductivity, inverse]),
            PointArrays = new Dictionary<string, double[]> { ["change"] = Array.ConvertAll(Flat.Mesh.Nodes, node => node.X) },
        });
        await report.Slide("Frame", 1);
        Pixels figure = await report.Figure();
        Assert.True(figure.Strip(0, 0.44).At(High).IsBlue && figure.Strip(0.45, 0.89).At(High).IsRed);

        await report.Page.GetByLabel("Field").SelectOptionAsync("change");
        Pixels change = (await report.Figure()).Strip(0, 0.75);
        Assert.True(change.Find(colour => colour.IsRed).X > change.Find(colour => colour.IsBlue).X + 200);
    }

    [Fact]
    public async Task TheButtonSavesThePicture()
    {
        await using OpenReport report = await chromium.Open(Flat);
        IDownload download = await report.Page.RunAndWaitForDownloadAsync(() => report.Press("Save picture"));
        var picture = new Pixels(await File.ReadAllBytesAsync(await download.PathAsync()));
        Assert.Equal("Two-inclusions.png", download.SuggestedFilename);
        Assert.True(picture.At(High).IsRed && picture.At(Low).IsBlue);
    }

    [Fact]
    public async Task UsersTextStaysTextAndFitsANarrowScreen()
    {
        const string Text = "</script><!--<script><img src=x onerror=alert(1)>&amp;\"'ü";
        await using OpenReport report = await chromium.Open(
            Flat with { Title = Text, Notices = [new(Text, IsWarning: true)], Settings = new Dictionary<string, object> { ["packed"] = Text } }, width: 360);
        Assert.True((await report.Figure()).At(High).IsRed);
        Assert.All([await report.Text("h1"), await report.Text(".warnings"), await report.Text("#settings dd >> nth=0")], shown => Assert.Equal(Text, shown));
        Assert.Equal(0, await report.Page.Locator("img").CountAsync());
        Assert.Equal(360, await report.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }

    [Fact]
    public async Task WithoutWebGLTheVerdictChartsAndTablesRemain()
    {
        Result stalled = Flat with
        {
            Fit = Flat.Fit! with { Outcome = new(Status.Stalled, "no step helped"), Misfit = 400, Quality = FitQuality.Poor },
            Electrodes = [.. Flat.Electrodes.Reverse()],
        };
        await using OpenReport report = await chromium.Open(stalled, before: "HTMLCanvasElement.prototype.getContext = () => null");
        string verdict = await report.Text("#verdict.bad");
        Assert.Contains("Stalled, and does not fit", verdict);
        Assert.Contains("20 times the assumed noise", verdict);
        Assert.Contains("numbered clockwise", verdict);
        Assert.Contains("needs WebGL", await report.Text("#image"));
        await Assertions.Expect(report.Page.Locator("#charts svg")).ToHaveCountAsync(6);
        Assert.Equal(1 + 16 + 1 + 5, await report.Page.Locator("#tables tr").CountAsync());
    }

    [Theory]
    [InlineData(2)]
    public async Task SimulationsAndMeshesHaveReportsToo(int dimension)
    {
        Result simulation = Simulation(dimension);
        await using OpenReport simulated = await chromium.Open(simulation);
        Assert.Contains("Simulated 256 readings", await simulated.Text("#verdict"));
        Assert.True((await simulated.Figure()).Strip(0, 0.75).Find(colour => colour.IsRed).Count > 1000);

        await using OpenReport meshed = await chromium.Open(
            simulation with { Voltages = null, CellConductivity = null, Conductivity = Array.ConvertAll(simulation.Conductivity, _ => Background) });
        Assert.Contains("numbered anticlockwise", await meshed.Text("#verdict"));
        static bool IsLine(Colour colour) => colour.Red is > 90 and < 205;
        int withLines = (await meshed.Figure()).Find(IsLine).Count;
        await meshed.Page.GetByLabel("Mesh").UncheckAsync();
        Assert.True(withLines > (await meshed.Figure()).Find(IsLine).Count + 3000);
    }

    [Theory]
    [Trait("Category", "Long")]
    [InlineData(3)]
    public Task SoHaveThoseOfSolids(int dimension) => SimulationsAndMeshesHaveReportsToo(dimension);

    [Fact]
    public void ALongRunOnALargeMovingSolidCanStillBeMailed()
    {
        Result result = Reconstruction(3, divisions: 27, iterations: 40);
        var random = new Random(2);
        // Noise, since a smooth image on a regular grid would compress far better than a real one.
        double Jitter(double value) => value * (1 + 0.01 * random.NextDouble());
        Point[] Nodes() => Array.ConvertAll(result.Mesh.Nodes, node => new Point(Jitter(node.X), Jitter(node.Y), Jitter(node.Z)));
        int[][] cells = [.. result.Mesh.Cells.Indices.Chunk(4)];
        random.Shuffle(cells);
        Mesh mesh = new() { Nodes = Nodes(), Cells = new(4, [.. cells.SelectMany(cell => cell)]) };
        Iteration[] history = [.. result.Fit!.History.Select(step => step with { Nodes = Nodes(), Conductivity = Array.ConvertAll(step.Conductivity, Jitter) })];

        var page = new MemoryStream();
        Report.Of(result with { Mesh = mesh, ModelBody = mesh with { Nodes = Nodes() }, Fit = result.Fit with { History = history } }).Write(page);
        Assert.True(mesh.Nodes.Length > 15_000);
        Assert.InRange(page.Length, 0, 6_000_000);
    }
}
