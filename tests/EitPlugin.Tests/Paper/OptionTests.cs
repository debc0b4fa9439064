namespace EitPlugin.Tests.Paper;

/// <summary>The case keys that give the paper's own settings.</summary>
public sealed class OptionTests
{
    private static readonly EitCase Plain = Cases.Disk.Measuring(Cases.Disk) with
    {
        Estimate = new() { Logarithms = false, BackgroundDeviation = 0.2, ContactDeviation = 0.1, SizeDeviation = 0.05 },
    };

    [Fact]
    public void BoundedStepsKeepAPlainConductivityPositive()
    {
        var result = Eit.Reconstruct(Plain);
        Assert.InRange(result.Fit!.Misfit, 0, 3);
        Assert.InRange(result.Conductivity.Min(), double.Epsilon, 0.4);
        Assert.InRange(result.At(new Point(0.45, 0.2))[0], 1.8, 4);
    }

    [Theory]
    [InlineData(true)]
    public void ElectrodesShrinkNoFurtherThanTheLeastSize(bool logarithms)
    {
        double width = Cases.Disk.Electrodes.Width![0];
        var model = Cases.Disk.Measuring(Cases.Disk with { Electrodes = Cases.Disk.Electrodes with { Width = [width / 2] } }) with
        {
            Estimate = new() { Logarithms = logarithms, Conductivity = false, Contacts = false, LeastSize = 0.95 * width },
            Solver = Cases.Plugin(null, ("iterations", 3)),
        };
        Assert.Equal(0.95 * width, Eit.Reconstruct(model).Electrodes.Min(electrode => electrode.Width), 0.002 * width);
        Assert.Contains("least_size", Assert.Throws<InputException>(
            () => Eit.Reconstruct(model with { Estimate = model.Estimate with { BoundedSteps = false } })).Message);
    }

    [Theory]
    [Trait("Category", "Long")]
    [InlineData(false)]
    public void NorDoTheyWithoutLogarithms(bool logarithms) => ElectrodesShrinkNoFurtherThanTheLeastSize(logarithms);

    [Fact]
    public void FirstContactsAreFittedResetOrHeld()
    {
        var model = (Cases.Disk with { Electrodes = Cases.Disk.Electrodes with { Contact = [0.06] } }).Measuring(Cases.Disk with { Target = new() });
        (double Sigma, double Contact) Start(FirstContacts choice)
        {
            var result = Eit.Reconstruct(model with { Estimate = new() { FirstContacts = choice }, Solver = Cases.Plugin(null, ("iterations", 0)) });
            return (result.Background, result.Electrodes[0].Contact!.Value);
        }
        var (fitted, reset, held) = (Start(FirstContacts.Fitted), Start(FirstContacts.Reset), Start(FirstContacts.Held));
        Assert.Equal(0.05, fitted.Contact, 0.003);
        Assert.Equal((fitted.Sigma, 0.06), reset);
        Assert.Equal(0.06, held.Contact);
        Assert.True(held.Sigma > 1.01 * fitted.Sigma, "a higher conductivity must make up for contacts that are too high");
    }

    [Fact]
    public void TheRangeCanBeEachPatternsOwn()
    {
        var readings = new Matrix(3, 2, [1, 3, -10, 10, double.NaN, double.NaN]);
        Assert.Equal([10, 10, 10, 10, double.NaN, double.NaN], new NoiseSettings { OfRange = 0.5 }.Deviations(readings).Values);
        Assert.Equal([1, 1, 10, 10, double.NaN, double.NaN], new NoiseSettings { OfRange = 0.5, PerPattern = true }.Deviations(readings).Values);
    }
}
