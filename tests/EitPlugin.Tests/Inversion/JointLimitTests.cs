using EitPlugin.Composing;
using EitPlugin.Preparation;
using EitPlugin.Tests.Authors;

namespace EitPlugin.Tests;

/// <summary>Sizes that are each within their own limit, and together pass that of a matrix.</summary>
public sealed class JointLimitTests
{
    [Fact]
    [Trait("Category", "Long")]
    public void AnImageTooFineForItsElectrodesIsRefused()
    {
        using var workspace = new Workspace(Cases.Disk with
        {
            Geometry = Cases.Script("square", ("side", 2.0)),
            Electrodes = new() { Count = 256, Width = [0.01] },
            Mesh = new() { Size = 0.3, EdgeSize = 0.5, Growth = 1, ImageSize = 0.008 },
        });
        var meshing = new Meshing(workspace);
        using var model = meshing.Model;
        Assert.Matches(
            @"^the case: \[mesh\] image_size: the image has \d+ nodes, and with 256 electrodes the limit is 65793\.",
            Assert.Throws<InputException>(() => meshing.Image).Message);
    }

    [Fact]
    public void APluginThatNeedsTooLargeAMatrixIsNotBlamed()
    {
        var derivative = new WrongDerivative("morph", _ => new Matrix(66_000, 32_640));
        string message = Assert.Throws<InputException>(() => Eit.Reconstruct(GuardTests.With(derivative))).Message;
        Assert.Contains("this case needs a matrix of 66000 × 32640 numbers", message);
        Assert.DoesNotContain("plugin", message);
    }
}
