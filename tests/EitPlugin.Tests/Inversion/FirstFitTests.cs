using static EitPlugin.Tests.Layered;
using static EitPlugin.Tests.Notices;

namespace EitPlugin.Tests;

/// <summary>A uniform first fit that is rough says so: in a warning if the run keeps it, and otherwise in a note.</summary>
public sealed class FirstFitTests
{
    private static readonly EitCase Uniform = Flat("disk", ("radius", 1.0)) with { Target = new() };

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ContactsBeyondItsSearchAreReported(bool isKept)
    {
        var result = Eit.Reconstruct(WithContacts(100) with { Estimate = Alone with { Conductivity = !isKept } });
        Assert.Contains(isKept ? result.Warnings() : result.Notes(), Saying("first fit ended at the highest contacts"));
    }

    /// <summary>Electrodes that are narrower than the true ones would need a negative contact.</summary>
    [Fact]
    public void ContactsBelowItsSearchAreNoted()
    {
        var source = WithContacts(1e-4);
        var result = Eit.Reconstruct(source with { Electrodes = source.Electrodes with { Width = [0.1] } });
        Assert.Contains(result.Notes(), Saying("first fit ended at the lowest contacts"));
    }

    [Fact]
    public void UsualContactsNeedNoWord() =>
        Assert.DoesNotContain(Eit.Reconstruct(WithContacts(0.05)).Notices, notice => Saying("first fit")(notice.Text));

    /// <summary>Under a known rim the readings hardly follow the background, so each solve alone would take it only a little way.</summary>
    [Fact]
    public void TheBackgroundUnderAKnownRimSettles()
    {
        var truth = Flat("cored-disk.geo") with { Target = new() { Regions = Named(("core", 0.5)) } };
        var result = Eit.Reconstruct(truth.Measured() with { Estimate = Alone with { Known = Named(("rim", 1)) } });
        Assert.DoesNotContain(result.Notices, notice => Saying("first fit")(notice.Text));
        Assert.InRange(result.Background, 0.45, 0.55);
    }

    /// <summary>No core makes up for a rim that is stated far too resistive, so the background runs away.</summary>
    [Fact]
    public void RunningOutOfSolvesIsReported()
    {
        var result = Eit.Reconstruct(Flat("cored-disk.geo").Measured() with { Estimate = Alone with { Known = Named(("rim", 0.3)) } });
        Assert.Contains(result.Warnings(), Saying("first fit had not settled after 6 solves"));
    }

    private static EitCase WithContacts(double contact)
    {
        var measured = (Uniform with { Electrodes = Uniform.Electrodes with { Contact = [contact] } }).Measured();
        return measured with { Electrodes = Uniform.Electrodes with { Contact = null }, Estimate = Alone };
    }
}
