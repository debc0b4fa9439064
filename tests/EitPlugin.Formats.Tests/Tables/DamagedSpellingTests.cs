namespace EitPlugin.Formats.Tests;

/// <summary>Every spelling, damaged at random, is refused or warned of, or else its readings are still in their places.</summary>
public sealed class DamagedSpellingTests : Tank
{
    private const string Noise = "\n\n ,,;:=[]{}()\"'#-.e0x";

    private static readonly int Trials = int.TryParse(Environment.GetEnvironmentVariable("EIT_DAMAGES"), out int trials) ? trials : 1;

    [Fact]
    public void Tables() => Damage([.. LogTests.Logs, .. LabelTests.Tables], path => InPlace(Adjacent with { Voltages = path }));

    [Fact]
    public void Lists() => Damage([.. ListTests.Lists], path => InPlace(new() { Voltages = path }));

    [Fact]
    public void Points() => Damage([.. PointTests.Tables], path =>
    {
        Assert.All(TableReader.ReadPoints(path, new EitCase(), "points", Log).Values, value => Assert.True(double.IsFinite(value)));
        Assert.NotEmpty(Inspector.OfFile(path, Log));
    });

    private static void InPlace(DataSettings data)
    {
        var log = new RunLog();
        var recording = new RecordingReader(new EitCase { Data = data }, Count, log).Readings();
        if (log.Notices.Any(notice => notice.IsWarning) || recording.Protocol is not { Currents.Rows: Count, Measure.Rows: Count })
            return;
        // Damage may change a number or two, or a unit.
        foreach (var frame in recording.All.Select(recording.FrameAt))
        {
            double[] ratios = [.. Places.Select(s => Math.Abs(frame[s.P, s.K] / Body[s.P, s.K])).Where(double.IsFinite).Order()];
            Assert.InRange(ratios.Count(ratio => Math.Abs(ratio / ratios[ratios.Length / 2] - 1) > 1e-9), 0, 3);
        }
    }

    private void Damage(KeyValuePair<string, string>[] spellings, Action<string> read)
    {
        var (random, failures, refusals) = (new Random(5), new List<string>(), 0);
        foreach (var (name, text) in spellings.SelectMany(spelling => Enumerable.Repeat(spelling, Trials)))
        {
            // Most of what can go wrong is at the top.
            int at = random.Next(random.Next(2) == 0 ? text.Length : Math.Min(text.Length, 100)), kind = random.Next(5);
            int end = Math.Min(text.Length, at + random.Next(60));
            char other = Noise[random.Next(Noise.Length)];
            string damaged = kind switch
            {
                0 => text[..at],
                1 => text[at..],
                2 => text[..at] + text[end..],
                _ => text[..at] + other + text[(at + kind - 3)..],
            };
            var failure = Record.Exception(() => read(Scratch.Write("t.txt", damaged)));
            if (failure is InputException)
                refusals++;
            else if (failure is not null)
                failures.Add($"{name}, " +
                    $"damage {kind} at {at} to {end} ({(int)other}): {string.Join(' ', $"{failure}".Split('\n').Take(4))}");
        }
        Assert.True(failures.Count == 0, string.Join('\n', failures));
        Assert.NotEqual(0, refusals);
    }
}
