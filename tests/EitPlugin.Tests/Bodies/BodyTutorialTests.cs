using System.Text.Json.Nodes;

namespace EitPlugin.Tests;

public class BodyTutorialTests
{
    [Fact]
    public void TheTutorialLeadsFromAnEmptyFolderToAnImage()
    {
        using var scratch = new Scratch();
        Tutorial.Follow("docs/bodies.md", scratch);

        JsonNode Summary(string folder) => JsonNode.Parse(File.ReadAllText(scratch.PathOf($"{folder}/summary.json")))!;
        Assert.InRange((double)Summary("image")["misfit"]!, 0, 2);
        Assert.Equal(16, Summary("bucket")["electrodes"]!.AsArray().Count);
        double[] image = Eit.Reconstruct(Eit.Load(scratch.PathOf("oval.toml"))).At(new(0.07, 0.03), new(0.07, -0.05), new(-0.06, 0));
        Assert.InRange(image[0], 0, 0.025);
        Assert.InRange(image[1], 0.04, 0.065);
        Assert.Equal(1000, image[2], 1e-6);
    }
}
