using EitPlugin.Tests.Authors;
using static EitPlugin.Tests.Layered;
using static EitPlugin.Tests.Notices;

namespace EitPlugin.Tests;

/// <summary>Searches that meet a wall, have nothing to go by, or are interrupted.</summary>
public sealed class SetbackTests
{
    private const double Size = 0.45;

    private static readonly Lazy<EitCase> Walled = new(() => Flat("walled-disk.geo", ("size", Size)).Measured() with
    {
        Geometry = Script("walled-disk.geo"),
        Estimate = Alone with { Known = Named(("core", Inner)), Constants = Named(("size", 0.3)) },
    });

    /// <summary>The readings change with the square of the size, so a step from below goes too far.</summary>
    [Theory]
    [InlineData("fails")]
    [InlineData("changes")]
    public void AStepPastAWallIsShortened(string wall)
    {
        const double Wall = Size + 0.01;
        var source = Walled.Value with { Geometry = Script("walled-disk.geo", ("size", 0.28), (wall, Wall)) };
        var result = Eit.Reconstruct(source);
        result.AssertFinds("size", Size, mostUncertainty: 0.005);
        result.AssertIsSound();

        var unhindered = Eit.Reconstruct(source with { Geometry = Script("walled-disk.geo", ("size", 0.28)) });
        Assert.Equal(1, unhindered.Fit!.History[1].StepLength);
        Assert.InRange(result.Fit!.History[1].StepLength, 0.1, 0.9);
    }

    [Theory]
    [InlineData("changes", "topology changes")]
    public void ATruthBeyondAWallIsWarnedOf(string wall, string cause)
    {
        var result = Eit.Reconstruct(Walled.Value with { Geometry = Script("walled-disk.geo", (wall, 0.35)) });
        Assert.InRange(result.Estimates[0].Value, 0.34, 0.35);
        string warning = Assert.Single(result.Warnings(), Saying("[estimate] constants.size: the search ended at a value"));
        Assert.Contains("the true one may be higher", warning);
        Assert.Contains(cause, warning);
    }

    [Theory]
    [Trait("Category", "Long")]
    [InlineData("fails", "the core is too large")]
    public void ATruthWhereTheScriptFailsIsWarnedOf(string wall, string cause) => ATruthBeyondAWallIsWarnedOf(wall, cause);

    [Fact]
    public void AnUnusedConstantIsNamedAndKeepsItsPrior()
    {
        var result = Eit.Reconstruct(Flat("cored-disk.geo").Measured() with
        {
            Estimate = Walled.Value.Estimate with { Constants = Named(("unused", 0.5), ("size", 0.2)) },
        });
        Assert.StartsWith("The data cannot see [estimate] constants.unused", Assert.Single(result.Warnings()));
        Assert.Equal(1, result.Estimates[0].Value, 1e-6);
        Assert.Equal(0.5, result.Estimates[0].Uncertainty!.Value, 0.1);
        result.AssertFinds("size", 0.4, mostUncertainty: 0.005);
    }

    [Fact]
    public void AnInterfaceBetweenEqualConductivitiesIsNamed()
    {
        var uniform = Flat("cored-disk.geo") with { Target = new() };
        var result = Eit.Reconstruct(uniform.Measured() with { Estimate = Alone with { Constants = Named(("size", 0.1)) } });
        Assert.Contains(result.Warnings(), Saying("The data cannot see [estimate] constants.size"));
    }

    [Fact]
    public void AnInterruptInTheFirstFitKeepsItsBestIterate()
    {
        using var stop = new CancellationTokenSource();
        var progress = new Listener(news => (news.Iteration?.Number == 1 ? stop : null)?.Cancel());
        var source = Walled.Value with { Estimate = Walled.Value.Estimate with { Conductivity = true, Electrodes = true } };
        var result = Eit.Reconstruct(source, new() { Progress = progress }, stop.Token);

        var (fit, size) = (result.Fit!, Assert.Single(result.Estimates));
        Assert.Equal((Status.Interrupted, 1), (fit.Outcome.Status, fit.Iterations));
        Assert.InRange(fit.Misfit, 0, fit.History[0].Misfit / 2);
        Assert.InRange(size.Value, 0.3, 0.5);
        Assert.Null(size.Uncertainty);
        Assert.Equal(Inner, result.At(new Point(0.45, 0.1))[0], 1e-9);
    }

    [Fact]
    public void AReferenceIsSaidToHaveTheGuessedGeometry()
    {
        var source = Walled.Value;
        var result = Eit.Reconstruct(source with
        {
            Data = source.Data with { Reference = Flat("walled-disk.geo").Measured().Data.Voltages },
        });
        Assert.Contains(result.Warnings(), Saying("[data] reference is taken to have the guessed geometry"));
        Assert.Equal(Size, result.Estimates[0].Value, 0.01);
    }
}
