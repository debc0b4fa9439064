using System.Globalization;
using System.Text.Json.Nodes;
using EitPlugin.ShapeStudy;

namespace EitPlugin.Tests;

public class OutlineBandTests
{
    private static readonly Lazy<(Result Found, Result Truth)> Square = new(() => Recovered(new RandomBody(seed: 401, Outlines.Named[1].Draw)));

    [Fact]
    public void ASquareHasItsCornersAndAWholeMesh()
    {
        var (found, truth) = Square.Value;
        Assert.InRange(Score.Of(found, truth).Overlap, 0.97, 1);
        Assert.Equal([90, 90, 90, 90], found.OutlineCorners.Select(corner => corner.Angle), (a, b) => Math.Abs(a - b) < 5);
        var mesh = found.Mesh;
        Assert.Equal(1, mesh.Cells.Measure(mesh.Nodes) / new Ring(found.OutlineCorners.Select(corner => corner.Position)).Area, 1e-3);
        Assert.All(Enumerable.Range(0, mesh.Cells.Count), cell => Assert.True(Simplex.SignedMeasure(mesh.Nodes, mesh.Cells[cell]) > 0));
        Assert.Empty(found.Notices);
    }

    /// <summary>A small version of the study. A band of no width, or one far too wide, fails it.</summary>
    [Fact]
    public void TheBandHoldsTheTrueOutlineAndAQuarterOfItDoesNot()
    {
        (Result Found, Result Truth)[] bodies = [Square.Value, Recovered(new RandomBody(402)), Recovered(new RandomBody(403, Outlines.Polygon))];
        double Coverage(double share) => bodies.Average(body =>
        {
            var band = body.Found.OutlineBand!;
            var scaled = band with { Deviations = Array.ConvertAll(band.Deviations, deviation => share * deviation) };
            return Run.Of(body.Found with { OutlineBand = scaled }, body.Truth).Coverage;
        });
        Assert.InRange(Coverage(1), 0.9, 1);
        Assert.InRange(Coverage(0.25), 0, 0.75);
    }

    [Fact]
    public void TheFilesHoldTheBandAndTheCorners()
    {
        using var scratch = new Scratch();
        Eit.Save(Square.Value.Found, scratch.Folder);
        string[] lines = File.ReadAllLines(scratch.PathOf("outline-band.csv"));
        Assert.Equal("x,y,inner_x,inner_y,outer_x,outer_y,uncertainty", lines[0]);
        double[][] rows = [.. lines.Skip(1).Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture)))];
        var outline = new Ring(rows.Select(row => new Point(row[0], row[1])));
        Assert.All(rows, row =>
        {
            var (inner, outer) = (new Point(row[2], row[3]), new Point(row[4], row[5]));
            Assert.True(outline.Encloses(inner) && !outline.Encloses(outer));
            Assert.Equal(4 * row[6], (outer - inner).Length, 1e-9);
        });

        var summary = JsonNode.Parse(File.ReadAllText(scratch.PathOf("summary.json")))!["outline"]!;
        Assert.Equal(4, summary["corners"]!.AsArray().Count);
        Assert.Equal(rows.Max(row => row[6]), (double)summary["uncertainty"]!["largest"]!, 1e-6);
    }

    private static (Result Found, Result Truth) Recovered(RandomBody body)
    {
        var (truth, model) = body.Measured(new Conditions());
        return (Eit.Reconstruct(model with { Estimate = new() { Shape = true } }), truth);
    }
}
