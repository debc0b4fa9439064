using Microsoft.Playwright;
using static EitPlugin.Rendering.Tests.Synthetic;

namespace EitPlugin.Rendering.Tests;

public sealed class FadingTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task WhatIsNotSeenIsGreyAndOutOfTheRangeUntilTheSwitchIsOff()
    {
        await using OpenReport report = await chromium.Open(Hiding(High, 2));
        Pixels faded = await report.Figure();
        Assert.True(IsGrey(faded.At(High)));
        Assert.InRange(faded.At(Low).DistanceTo(faded.Bar(0.005)), 0, 6);

        await report.Page.GetByRole(AriaRole.Checkbox, new() { Name = "Fade" }).UncheckAsync();
        Pixels plain = await report.Figure();
        Assert.True(plain.At(High).IsRed);
        Assert.InRange(plain.At(Low).DistanceTo(plain.Bar(0.25)), 0, 3);
    }

    [Fact]
    public void ABodyThatIsSeenEverywhereIsDrawnAsOneWithoutTheArray()
    {
        Result plain = Reconstruction(2);
        Assert.Equal(Draw(plain, new()), Draw(Seeing(plain, _ => true), new()));
    }

    [Fact]
    [Trait("Category", "Long")]
    public void SurfacesAndTheFirstSliceKeepToTheSeenPart()
    {
        Result result = Hiding(High, 3);
        int Reds(bool fade) =>
            new Pixels(Draw(result, new() { Show = "iso", Fade = fade })).Strip(0, 0.75).Find(colour => colour.IsRed).Count;
        Assert.Equal(0, Reds(fade: true));
        Assert.InRange(Reds(fade: false), 1000, int.MaxValue);
        Assert.True(new Pixels(Draw(result, new() { Show = "slice", View = (-90, 90) })).At(Low).IsBlue);
    }

    [Fact]
    [Trait("Category", "Long")]
    public void TheFirstLookIsAtTheSeenPartAndTheElectrodes()
    {
        Result all = Reconstruction(2);
        Result near = Seeing(all, node => (node - High with { Z = 0 }).Length < 0.5) with { Electrodes = [.. all.Electrodes.Take(3)] };
        near = near with { Fit = all.Fit! with { History = [] } };
        double Area(bool whole) => new Pixels(Draw(near, new() { Whole = whole })).Strip(0, 0.75).Find(colour => colour.IsRed).Count;
        // That part spans about half of the body each way.
        Assert.InRange(Area(whole: false) / Area(whole: true), 2.5, 4.5);
    }

    private static bool IsGrey(Colour colour) => colour.DistanceTo(new(185, 185, 185)) <= 2;

    private static Result Hiding(Point place, int dimension) =>
        Seeing(Reconstruction(dimension), node => (node - place with { Z = dimension == 2 ? 0 : place.Z }).Length > 0.4);

    private static Result Seeing(Result result, Func<Point, bool> isSeen) =>
        result.WithArray("seen", Array.ConvertAll(result.Mesh.Nodes, node => isSeen(node) ? 1.0 : 0));

    private byte[] Draw(Result result, PictureOptions options)
    {
        string png = scratch.PathOf("figure.png");
        Picture.Write([result.Save(scratch.PathOf("result"))], png, options with { Width = 700 });
        return File.ReadAllBytes(png);
    }
}
