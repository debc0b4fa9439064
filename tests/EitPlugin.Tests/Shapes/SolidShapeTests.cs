using EitPlugin.Scoring;
using EitPlugin.ShapeStudy;

namespace EitPlugin.Tests;

public class SolidShapeTests
{
    /// <summary>With moving electrodes alone, both have an overlap below 0.8 and an image error above 1.</summary>
    [Theory]
    [Trait("Category", "Long")]
    [InlineData("torso")]
    [InlineData("ball")]
    public void ASolidIsRecoveredAndItsOutlineMeshesAgain(string name)
    {
        var solid = new Solid(Repository.PathOf($"examples/shape/{name}"), "mesh.size=0.16", "mesh.edge_size=0.18");
        var result = solid.Recovered();
        var score = Score.Of(result, solid.Truth);
        Assert.InRange(score.Overlap, 0.93, 1);
        Assert.InRange(score.ImageError, 0, 0.8);
        Assert.DoesNotContain(result.Notices, notice => notice.IsWarning);
        var run = Run.Of(result, solid.Truth);
        Assert.InRange(run.Coverage, 0.8, 1);
        Assert.InRange(run.Reach, 0, 0.12);

        // The divergence theorem gives the volume only if the triangles close up and all face outwards.
        double enclosed = result.Outline!.Chunk(3).Sum(corners => corners[0].Dot(corners[1].Cross(corners[2])) / 6);
        Assert.Equal(1, enclosed / result.Mesh.Cells.Measure(result.Mesh.Nodes), 1e-9);

        using var scratch = new Scratch();
        Eit.Save(result, scratch.Folder);
        var next = Eit.Mesh(new EitCase
        {
            Geometry = Cases.Script(scratch.PathOf("outline.geo")),
            Electrodes = new() { Positions = scratch.PathOf("outline-electrodes.csv"), Width = [result.Electrodes[0].Width] },
            Mesh = new() { Size = 0.2, EdgeSize = 0.3, Growth = 1 },
        });
        Assert.InRange(Comparison.Overlap(next.Mesh, result.Mesh), 0.98, 1);
    }

    [Fact]
    public void ATableOfDistancesGivesABallItsSize()
    {
        Point[] corners = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1), new(-1, 0, 0), new(0, -1, 0), new(0, 0, -1)];
        (int From, int To)[] edges = [.. from m in Enumerable.Range(1, 6) from n in Enumerable.Range(m + 1, 6 - m) where n != m + 3 select (m, n)];
        EitCase Ball(double radius) => Cases.Disk with
        {
            Geometry = Cases.Script("ball", ("radius", radius)),
            Electrodes = new() { Positions = Matrix.Of(6, 3, (m, axis) => radius * corners[m][axis]), Width = [0.4], Contact = [0.05] },
            Mesh = new() { Size = 0.3, ImageSize = 0.2 },
            Target = new(),
        };
        var tape = Matrix.Of(edges.Length, 3, (row, column) => column switch { 0 => edges[row].From, 1 => edges[row].To, _ => 1.15 * Math.PI / 2 });

        var truth = Ball(1.15) with { Mesh = new() { Size = 0.2, EdgeSize = 0.18 } };
        var result = Eit.Reconstruct((Ball(1) with { Estimate = new() { Shape = true, Tape = tape } }).Measuring(truth));
        Assert.Equal(1.15, result.Outline!.Average(point => point.Length), 0.03);
    }
}
