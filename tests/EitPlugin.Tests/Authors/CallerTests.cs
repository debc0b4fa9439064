namespace EitPlugin.Tests.Authors;

public sealed class CallerTests
{
    [Fact]
    public void RunsAtOnceGiveWhatTheyGiveAlone()
    {
        EitCase[] cases = [Strangers.Measured.Value, Strangers.Measured.Value with { Prior = Cases.Plugin(null, ("length", 0.5)) }];
        // Neither run goes past its first iteration until the other has got there.
        using var meeting = new Barrier(2);
        var progress = new Listener(news => Assert.True(news.Iteration?.Number != 1 || meeting.SignalAndWait(TimeSpan.FromMinutes(2))));
        var together = new Result[2];
        Parallel.For(0, 2, k => together[k] = Eit.Reconstruct(cases[k], new() { Progress = progress, Spares = null }));

        Assert.All(cases, (source, k) => Assert.Equal(Eit.Reconstruct(source).Conductivity, together[k].Conductivity));
        Assert.NotEqual(together[0].Conductivity, together[1].Conductivity);
    }

    [Fact]
    public void CancellingKeepsTheBestIterate()
    {
        using var stop = new CancellationTokenSource();
        var progress = new Listener(news => (news.Iteration?.Number == 1 ? stop : null)?.Cancel());
        var fit = Eit.Reconstruct(Strangers.Measured.Value, new() { Progress = progress }, stop.Token).Fit!;
        Assert.Equal((Status.Interrupted, 1), (fit.Outcome.Status, fit.Iterations));
    }
}
