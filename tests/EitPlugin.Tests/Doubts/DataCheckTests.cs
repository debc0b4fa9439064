namespace EitPlugin.Tests;

/// <summary>The checks of the readings that need the uniform model, and the command that shows the others.</summary>
public sealed class DataCheckTests
{
    private static readonly Lazy<Matrix> Simulated = new(() => Eit.Simulate(Cases.Disk).Voltages!);
    private static readonly Lazy<Result> Clean = new(() => Reconstruct((_, _, value) => value));

    [Theory]
    [InlineData(true, "same sign")]
    [InlineData(false, "reversed polarity")]
    public void MissingOrReversedSignsGiveTheSameImage(bool missing, string warning)
    {
        var result = Reconstruct((_, _, value) => missing ? Math.Abs(value) : -value);
        Assert.InRange(Cases.RelativeError(result.Conductivity, Clean.Value.Conductivity), 0, 1e-6);
        Assert.Contains(result.Notices, notice => notice.IsWarning && notice.Text.Contains(warning));
        Assert.DoesNotContain(Clean.Value.Notices, notice => notice.Text.Contains("[data] signs"));
    }

    [Fact]
    public void SignsThatTheCaseInsistsOnAreKept() =>
        Assert.Throws<InputException>(() => Reconstruct((_, _, value) => -value, data => data with { Signs = ReadingSigns.AsGiven }));

    [Fact]
    public void AnImpossibleBackgroundNamesTheUnitThatExplainsIt() => Assert.Contains(
        Reconstruct((_, _, value) => value / 1000).Notices, notice => notice.IsWarning && notice.Text.Contains("current_unit = \"mA\""));

    [Fact]
    public void PoorReciprocityRaisesTheDefaultNoise()
    {
        var noisy = Reconstruct((p, k, value) => value * (1 + 0.05 * Math.Sin(100.0 * p * p + 37 * k)));
        Assert.InRange(noisy.Fit!.Deviations[0, 0] / Clean.Value.Fit!.Deviations[0, 0], 1.5, 7);
    }

    [Fact]
    public void InspectNamesTheProtocolAndALooseElectrode()
    {
        using var scratch = new Scratch();
        double Loose(int p, int k) => Simulated.Value[p, k] + (k == 2 ? 1 : k == 1 ? -1 : 0) * Math.Sin(7.0 * p * p);
        var rows = Enumerable.Range(0, 16).Select(p => string.Join(',', Enumerable.Range(0, 16).Select(k => Loose(p, k))));
        scratch.Write("v.csv", string.Join('\n', rows));

        var run = Command.Eit(scratch.Folder, "inspect", "v.csv");
        Assert.Equal(0, run.ExitCode);
        Assert.Contains("Electrodes left out: 3", run.Output);
        Assert.Equal(2, Command.Eit(scratch.Folder, "inspect", "absent.csv").ExitCode);
    }

    private static Result Reconstruct(Func<int, int, double, double> change, Func<DataSettings, DataSettings>? adjust = null)
    {
        var data = Cases.Disk.Data with { Voltages = Matrix.Of(16, 16, (p, k) => change(p, k, Simulated.Value[p, k])) };
        return Eit.Reconstruct(Cases.Disk with
        {
            Data = adjust?.Invoke(data) ?? data,
            Noise = null,
            Target = null,
            Estimate = new() { Electrodes = false },
        });
    }
}
