using static EitPlugin.Tests.Notices;

namespace EitPlugin.Tests;

public sealed class ChannelNoiseTests
{
    [Theory]
    [Trait("Category", "Long")]
    [InlineData(16, false)]
    [InlineData(65, true)]
    public void ANoteSaysWhenThereAreTooManyElectrodesToWeighTheChannels(int count, bool isNoted)
    {
        var truth = Cases.Disk with
        {
            Electrodes = new() { Count = count, Width = [0.05], Contact = [0.05] },
            Estimate = Layered.Alone with { Contacts = false },
            Mesh = new() { Size = 0.2, EdgeSize = 0.5 },
            Target = new(),
        };
        var source = truth.Measured();
        var result = Eit.Reconstruct(source with { Data = source.Data with { Reference = source.Data.Voltages }, Noise = null });
        Assert.Equal(isNoted, Array.Exists(result.Notes(), Saying("looked for only with up to 64 electrodes")));
    }
}
