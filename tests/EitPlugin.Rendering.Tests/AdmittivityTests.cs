using System.Globalization;
using static EitPlugin.Rendering.Tests.Synthetic;

namespace EitPlugin.Rendering.Tests;

/// <summary>A body that stores charge only at <see cref="Low"/>, where its phase is 10° for each tenfold of a hertz.</summary>
public sealed class AdmittivityTests(Chromium chromium) : IClassFixture<Chromium>
{
    [Fact]
    public async Task TheReportSwitchesToThePhaseAndPlotsAPlacesSpectrum()
    {
        await using OpenReport report = await chromium.Open(Sweep());
        Assert.True((await report.Figure()).At(High).IsRed);
        await report.Press("Phase");
        Pixels figure = await report.Figure();
        Assert.True(figure.At(High).IsPale && figure.At(Low).IsRed);
        var (x, y) = figure.Locate(Low.X, Low.Y);
        Assert.StartsWith("20°", await report.Probe((x, y)), StringComparison.Ordinal);

        await report.Slide("Frequency", 2);
        await report.Figure();
        Assert.Contains("Frequency 10 kHz", await report.Text(".spectra"), StringComparison.Ordinal);
        Assert.StartsWith("40°", await report.Probe((x + 1, y)), StringComparison.Ordinal);

        await report.Page.Locator("canvas").ClickAsync(new() { Position = new() { X = x, Y = y } });
        var ticks = await report.Page.Locator(".spectra figure").Last.Locator("text[text-anchor=end]").AllTextContentsAsync();
        Assert.Equal(40, ticks.Max(tick => double.Parse(tick, CultureInfo.InvariantCulture)));
    }

    [Fact]
    public async Task CurrentLinesCrossTheEquipotentialsOfTheChosenPattern()
    {
        // The first pattern's current runs along x, and the second's along y.
        Result body = Reconstruction(2, iterations: 1);
        Flow Along(int axis) => new(() => Array.ConvertAll(body.Mesh.Nodes, node => -node[axis]), () => []);
        await using OpenReport report = await chromium.Open(body with { Flows = [Along(0), Along(1)] });
        async Task<Pixels> Choose(string pattern)
        {
            await report.Page.GetByLabel("Pattern", new() { Exact = true }).SelectOptionAsync(pattern);
            return await report.Figure();
        }
        Pixels first = await Choose("Pattern 1"), second = await Choose("Pattern 2"), none = await Choose("None");

        // A path between two equipotentials, which are 0.1 apart, crosses grey lines only. One along a current line crosses purple ones.
        int Crossed(Pixels figure, Func<double, (double X, double Y)> path) => Enumerable.Range(0, 200)
            .Select(step => path(step / 200.0)).Select(place => none.Locate(place.X, place.Y)).Distinct()
            .Count(pixel => figure[pixel] is { Green: < 200 } colour && colour.Blue > colour.Green + 30);
        static (double, double) Upward(double t) => (-0.45, 0.6 * t);
        static (double, double) Across(double t) => (-0.6 * t, 0.45);
        Assert.Equal((0, 0), (Crossed(first, Upward), Crossed(second, Across)));
        Assert.True(Crossed(first, Across) >= 4 && Crossed(second, Upward) >= 4);
        Assert.Contains(Enumerable.Range(0, 200).Select(step => Upward(step / 200.0)),
            place => first[none.Locate(place.Item1, place.Item2)].Red < 190);
    }

    [Fact]
    [Trait("Category", "Long")]
    public void APictureShowsTheFrequencyThatIsAskedFor()
    {
        using var scratch = new Scratch();
        string folder = Sweep().Save(scratch.PathOf("result")), png = scratch.PathOf("figure.png");
        Picture.Write([folder], png, new() { Width = 700, Field = "phase", Frequencies = [1005], Range = (-60, 60) });
        var figure = new Pixels(File.ReadAllBytes(png));
        Assert.InRange(figure.At(Low).DistanceTo(figure.Bar(0.75)), 0, 8);
        var refusal = Assert.Throws<InputException>(() => Picture.Write([folder], png, new() { Frequencies = [5000] }));
        Assert.Contains("100 Hz, 1 kHz, 10 kHz", refusal.Message, StringComparison.Ordinal);
    }

    private static Result Sweep()
    {
        Result body = Reconstruction(2, iterations: 1);
        SpectralImage At(double hertz) => new(hertz, body.Conductivity, new Dictionary<string, double[]>
        {
            ["phase"] = Array.ConvertAll(body.Mesh.Nodes, node => (node - Low with { Z = 0 }).Length < 0.3 ? 10 * Math.Log10(hertz) : 0),
        });
        return body with { PointArrays = At(100).PointArrays, Spectrum = [At(100), At(1000), At(10_000)] };
    }
}
