namespace EitPlugin.Formats.Tests;

/// <summary>Files that are written here in each device's format, under names that say nothing.</summary>
public sealed class DeviceTests : Bench
{
    private const int Frames = 8;

    public static TheoryData<string> Kinds =>
        ["Goe-MF", "Dräger .get", "format 51", "format 32", "Sheffield", "version 3", "version 4", "version 5"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void TheContentTellsTheDevice(string kind)
    {
        var (bytes, truth) = FileOf(kind);
        foreach (string name in new[] { "recording", "recording.get", "recording.eit", "recording.csv" })
        {
            Assert.Contains(kind, Inspected(Saved(bytes, name)), StringComparison.Ordinal);
            var data = Read(new() { Voltages = Scratch.PathOf(name), Series = true }, truth.Rows);
            Assert.Equal(Frames, data.Frames.Count);
            double[] ratios = [.. data.Frames[^1].Voltages.Values.Zip(truth.Values, (read, sent) => read / sent).Where(double.IsFinite)];
            Assert.Equal(kind == "Sheffield" ? 104 : truth.Rows * (truth.Rows - 3), ratios.Length);
            // The .get files have no signs.
            double[] factors = kind is "Goe-MF" or "Dräger .get" ? Array.ConvertAll(ratios, Math.Abs) : ratios;
            Assert.True(factors[0] > 0);
            Assert.All(factors, factor => Assert.Equal(1, factor / factors[0], 1e-3));
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void ARecordingThatIsCutShortKeepsItsWholeFrames(string kind)
    {
        var (bytes, truth) = FileOf(kind);
        Assert.Equal(Frames - 1, Read(new() { Voltages = Saved(bytes[..^101]), Series = true }, truth.Rows).Frames.Count);
        Assert.Contains($"cut short, and breaks off within frame {Frames}", Said, StringComparison.Ordinal);
    }

    /// <summary>Whatever is changed or cut, the answer is a refusal or readings, and never has a word from the header.</summary>
    [Theory]
    [MemberData(nameof(Kinds))]
    [InlineData("Sciospec")]
    public void NoDamageBringsOutACrashOrAPatient(string kind)
    {
        var (random, sound) = (new Random(3), FileOf(kind, frames: 2).Bytes);
        string name = kind is "Goe-MF" or "Dräger .get" ? "r.get" : kind == "Sheffield" ? "r.RAW" : "r.eit";
        int[] headings = [0, 4, 20, 2024, 2040, 2044, 2428, 2444, 2448, 2168, 2200, 2672];
        int refusals = 0;
        for (int trial = 0; trial < 120; trial++)
        {
            byte[] bytes = [.. sound];
            int at = (trial % 2 == 0 ? random.Next(1, sound.Length) : headings[random.Next(headings.Length)] + random.Next(40)) % sound.Length;
            if (trial > 0)
                random.NextBytes(bytes.AsSpan(at, Math.Min(1 + trial % 5, bytes.Length - at)));
            string path = Saved(trial % 3 == 1 ? sound[..Math.Max(at, 1)] : bytes, name), said;
            try
            {
                said = Inspected(path);
            }
            catch (InputException refusal)
            {
                (said, refusals) = (refusal.Message, refusals + 1);
                Assert.Contains(name, said, StringComparison.Ordinal);
            }
            Assert.DoesNotMatch($@"{DeviceFiles.Name[..5]}|03\.{DeviceFiles.Born}|06\.{DeviceFiles.Day}|{DeviceFiles.Day}\.06", said);
        }
        Assert.InRange(refusals, 1, 119);
    }

    [Fact]
    public void TheCaseOverridesTheFilesRate()
    {
        var data = new DataSettings { Voltages = Saved(DeviceFiles.GoeMf(Readings()), "a.b.get") };
        Assert.Null(Read(data).FrameRate);
        Scratch.Write("a.b.prl", $"Number of frames = 5\r\nFramerate = 13 per second\r\nRAW and GET file name C:\\{DeviceFiles.Name}.get\r\n");
        Assert.Equal((13, 44), (Read(data).FrameRate, Read(data with { FrameRate = 44 }).FrameRate));
        Assert.Contains("it has 1 frames, and its .prl file says 5", Said, StringComparison.Ordinal);
        Assert.Equal(12.5, Read(new() { Voltages = Saved(DeviceFiles.DraegerGet(Readings())) }).FrameRate);
    }

    [Theory]
    [InlineData(20, 20, null)]
    [InlineData(19.5, 19.5, false)]
    [InlineData(10, 20, true)]
    public void TimeStampsCheckTheHeadersRateEvenOverMidnight(double stamped, double used, bool? warns)
    {
        string path = Saved(DeviceFiles.DraegerEit(51, stamped, [.. Enumerable.Repeat(Readings(), Frames)]));
        Assert.Equal(used, Read(new() { Voltages = path, Frames = [1] }).FrameRate!.Value, 1e-6);
        Assert.Equal(warns, Log.Notices.SingleOrDefault(notice => !notice.Text.Contains("phase", StringComparison.Ordinal))?.IsWarning);
    }

    [Fact]
    public void ATableIsNoDeviceWhateverItsName() =>
        Same(Readings(), Read(Adjacent with { Voltages = Scratch.Write("table.raw", Csv(Readings())) }).Voltages);

    [Fact]
    public void AnotherCountOfElectrodesAndAnUnknownFormatAreRefused()
    {
        Refused(() => Read(new() { Voltages = Saved(DeviceFiles.Sheffield(Readings(), Readings())) }, 32), "16 electrodes", "has 32");
        Refused(() => Read(new() { Voltages = Saved(DeviceFiles.DraegerEit(31, 20, Readings())) }), "formats 32 and 51");
    }

    [Theory]
    [InlineData("skip-2", "electrodes", 1, "skip-2")]
    [InlineData("opposite", "electrodes", 1, "adjacent")]
    [InlineData("adjacent", "adjacent", 2, "adjacent")]
    [InlineData("skip-2", "adjacent", 2, "adjacent")]
    [InlineData("skip-2", "skip-2", 2, "skip-2")]
    [InlineData("adjacent", "skip-4", 4, "skip-4")]
    public void SciospecsPairsFollowItsDriveAndItsMode(string currents, string channels, int mode, string pairs)
    {
        int step = currents switch { "adjacent" => 1, "skip-2" => 3, _ => 8 };
        var data = Read(new() { Voltages = Saved(DeviceFiles.Sciospec(Readings(currents, channels), step, mode)), Driven = true });
        Same(Readings(currents, pairs), data.Voltages);
        Same(Patterns.Named(pairs, Count, cause => new(cause)), data.Protocol.Measure);
        Assert.Equal(30, data.FrameRate);
    }

    [Fact]
    public void ASciospecFolderKeepsTheFramesBeforeOneThatBreaksOff()
    {
        byte[] frame = DeviceFiles.Sciospec(Readings(measure: "electrodes"), step: 1, mode: 1);
        Saved(frame, "f_1.eit");
        Saved(frame, "f_2.eit");
        foreach (int kept in new[] { 0, 30, frame.Length / 2, frame.Length - 50 })
        {
            Saved(frame[..kept], "f_3.eit");
            Assert.Equal(2, Read(new() { Voltages = Scratch.Folder, Series = true }).Frames.Count);
        }
        Assert.Contains("breaks off within frame 3", Said, StringComparison.Ordinal);
    }

    [Fact]
    public void AFileBeyondTheLimitOfTablesIsReadInParts()
    {
        string path = Saved(DeviceFiles.GoeMf(Readings()));
        int frames = Limits.FileBytes / 1024 + 2;
        using (var file = File.OpenWrite(path))
            foreach (int index in Spread.Over(frames))
            {
                file.Position = 1024L * index;
                file.Write(DeviceFiles.GoeMf(Readings(seed: index)));
            }
        Assert.Equal(-Readings(seed: frames - 1)[0, 5], Read(new() { Voltages = path, Frames = [frames] }).Voltages[0, 5], 1e-7);
    }

    private static (byte[] Bytes, Matrix Truth) FileOf(string kind, int frames = Frames)
    {
        var truth = kind switch
        {
            "version 3" => Readings("skip-2", "skip-2", count: 8),
            "version 4" => Readings(count: 8),
            "version 5" => Readings("skip-2", "skip-2", count: 32),
            _ => Readings(),
        };
        Matrix[] all = [.. Enumerable.Repeat(truth, frames)];
        return (kind switch
        {
            "Goe-MF" => DeviceFiles.GoeMf(all),
            "Dräger .get" => DeviceFiles.DraegerGet(all),
            "format 51" => DeviceFiles.DraegerEit(51, 20, all),
            "format 32" => DeviceFiles.DraegerEit(32, 20, all),
            "Sheffield" => DeviceFiles.Sheffield(all),
            "Sciospec" => DeviceFiles.Sciospec(Readings(measure: "electrodes"), step: 1, mode: 1),
            _ => DeviceFiles.Swisstom(kind[^1] - '0', skip: kind == "version 4" ? 0 : 2, all),
        }, truth);
    }

    private static string Inspected(string path)
    {
        var log = new RunLog();
        return string.Join('\n', Inspector.OfFile(path, log).ToList().Concat(log.Notices.Select(notice => notice.Text)));
    }

    private string Saved(byte[] bytes, string name = "recording")
    {
        File.WriteAllBytes(Scratch.PathOf(name), bytes);
        return Scratch.PathOf(name);
    }
}
