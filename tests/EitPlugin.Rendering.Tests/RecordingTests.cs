using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static EitPlugin.Rendering.Tests.Synthetic;

namespace EitPlugin.Rendering.Tests;

/// <summary>A body with one lung, at <see cref="High"/>, that breathes every 4 seconds and is recorded at 10 frames a second.</summary>
public sealed class RecordingTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private const int Period = 40;
    private const double Depth = 0.2;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task TheTidalImageComesFirstAndTheFramesFollowTheWaveform()
    {
        await using OpenReport report = await chromium.Open(Recording(frames: 201));
        Pixels tidal = await report.Figure();
        // Air is positive, and so at the top of the bar; it is resistive, and so blue. The body is nowhere negative, yet 0 is pale.
        Assert.True(tidal.At(High).IsBlue && tidal.Bar(0.98).IsBlue && tidal.At(Low).IsPale);
        Assert.InRange(tidal.Bar(0.5).DistanceTo(tidal.At(Low)), 0, 4);
        Assert.Contains("5, at 15.0 a minute", await report.Text("#breathing"), StringComparison.Ordinal);
        Assert.Equal(5, await report.Page.Locator(".traces .band").CountAsync());

        // The second breath begins at 4 s.
        LocatorBoundingBoxResult band = (await report.Page.Locator(".band").Nth(1).BoundingBoxAsync())!;
        await report.Page.Locator(".band").Nth(1).ClickAsync(new() { Position = new() { X = band.Width / 2, Y = 3 }, Force = true });
        Assert.Contains("Frame 51 of 201 · 5.00 s", await report.Text(".stage"), StringComparison.Ordinal);
        Pixels half = await report.Figure();
        Assert.InRange(half.At(High).DistanceTo(half.Bar(0.75)), 0, 8);

        await report.Press("Mean");
        Assert.Equal(tidal.At(High), (await report.Figure()).At(High));
        await report.Page.GetByRole(AriaRole.Button, new() { Name = "Play" }).Last.ClickAsync();
        await Assertions.Expect(report.Page.Locator(".stage")).ToContainTextAsync(new Regex(@"Frame (5[2-9]|[6-9]\d|\d{3}) of 201"));
    }

    [Fact]
    public async Task AClickPlotsThePlaceOverTime()
    {
        await using OpenReport report = await chromium.Open(Recording(frames: 81));
        Pixels figure = await report.Figure();
        async Task<double> LargestTickAfterClicking(Point place)
        {
            var (x, y) = figure.Locate(place.X, place.Y);
            await report.Page.Locator("canvas").ClickAsync(new() { Position = new() { X = x, Y = y } });
            ILocator chart = report.Page.Locator(".traces figure").Last;
            Assert.StartsWith("At (", await chart.Locator("h3").InnerTextAsync(), StringComparison.Ordinal);
            var ticks = await chart.Locator("text[text-anchor=end]").AllTextContentsAsync();
            return ticks.Max(tick => double.TryParse(tick, CultureInfo.InvariantCulture, out double value) ? value : 0);
        }
        Assert.Equal(100 * Depth, await LargestTickAfterClicking(High));
        Assert.InRange(await LargestTickAfterClicking(Low), 0, 0.1);
    }

    [Fact]
    [Trait("Category", "Long")]
    public async Task AHundredThousandFramesAreThinnedAndEveryBreathIsKept()
    {
        await using OpenReport report = await chromium.Open(Recording(frames: 100_001));
        await report.Figure();
        Assert.InRange(new FileInfo(report.Scratch.PathOf("report.html")).Length, 0, 13e6);
        Assert.Matches(@"This page holds [\d,]+ of the 100,001 frames", await report.Text(".stage"));
        for (int zooms = 0; zooms < 4; zooms++)
            await report.Press("Zoom in");
        // That leaves 391 frames, in which ten breaths reach their peak.
        Assert.Equal(10, await report.Page.Locator(".traces .band").CountAsync());
    }

    [Fact]
    [Trait("Category", "Long")]
    public void PicturesShowTheChangeUnlessTheConductivityIsAskedFor()
    {
        Result breaths = Recording(frames: 41);
        Result change = breaths with { Breathing = null, PointArrays = breaths.PointArrays.Where(array => array.Key == "change").ToDictionary() };
        string folder = change.Save(scratch.PathOf("result")), png = scratch.PathOf("figure.png");
        Pixels Drawn(PictureOptions options)
        {
            Picture.Write([folder], png, options with { Width = 700 });
            return new(File.ReadAllBytes(png));
        }
        Pixels first = Drawn(new()), frame = Drawn(new() { Frame = 11 });
        Assert.True(first.At(High).IsBlue && first.Bar(0.02).IsBlue && first.At(Low).IsPale);
        Assert.InRange(frame.At(High).DistanceTo(frame.Bar(0.25)), 0, 8);
        Assert.False(Drawn(new() { Field = "conductivity" }).At(Low).IsPale);
    }

    /// <summary>The reference is far from uniform, so only an image of the change is pale outside the lung.</summary>
    private static Result Recording(int frames)
    {
        Result body = Reconstruction(2);
        double[] baseline = body.Conductivity;
        double[] tidal = Array.ConvertAll(body.Mesh.Nodes, node => (node - High with { Z = 0 }).Length < 0.3 ? Depth : 0);
        double[] air = [.. Enumerable.Range(0, frames).Select(index => Math.Pow(Math.Sin(Math.PI * index / Period), 2))];
        double[] Filled(double share) => [.. baseline.Zip(tidal, (sigma, fall) => sigma * (1 - share * fall))];
        int[] numbers = [.. Enumerable.Range(1, frames)];
        Breath[] breaths = [.. Enumerable.Range(0, frames / Period).Select(k => new Breath(k * Period, k * Period + Period / 2, (k + 1) * Period))];
        return body.WithArray("change", Array.ConvertAll(tidal, fall => -fall)).WithArray("tidal", tidal) with
        {
            Conductivity = Filled(1),
            Baseline = baseline,
            IsChange = true,
            Series = SeriesOf(numbers, air.Lazily(Filled)) with { Rate = 10, Output = FrameOutput.Report },
            Breathing = new() { FrameRate = 10, Frames = numbers, Waveform = air, Breaths = breaths, Rate = 15 },
        };
    }
}
