using EitPlugin.Tests.Authors;

namespace EitPlugin.Tests.Batches;

/// <summary>A folder of small cases, whose solver dies or hangs while a file of the case's own exists.</summary>
public abstract class BatchScratch : IDisposable
{
    private protected Scratch Scratch { get; } = new();

    public void Dispose()
    {
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static void WaitUntil(Func<bool> done)
    {
        for (int tries = 0; !done(); Thread.Sleep(250))
            Assert.True(++tries < 1000, "It did not happen in time.");
    }

    /// <summary>Writes NAME.toml, which reads NAME.csv and is caught by NAME.trap.</summary>
    protected void WriteCase(string name)
    {
        var voltages = Strangers.Measured.Value.Data.Voltages!.Values!;
        Scratch.Write($"{name}.csv", string.Join('\n', voltages.Values.Chunk(voltages.Columns).Select(row => string.Join(',', row))));
        Scratch.Write($"{name}.toml", $"""
            [geometry]
            script = "disk"
            radius = 1
            [electrodes]
            count = 8
            width = 0.3
            [data]
            voltages = "{name}.csv"
            currents = "adjacent"
            measure = "adjacent"
            [estimate]
            electrodes = false
            [solver]
            plugin = "trapped"
            trap = "{name}.trap"
            """);
    }

    protected string[] Table(string folder) => File.ReadAllLines(Scratch.PathOf($"{folder}/batch.csv"))[1..];

    protected string[] Statuses(string folder) => [.. Table(folder).Select(line => line.Split(',')[3])];

    protected DateTime Written(string folder) => File.GetLastWriteTimeUtc(Scratch.PathOf($"{folder}/summary.json"));
}
