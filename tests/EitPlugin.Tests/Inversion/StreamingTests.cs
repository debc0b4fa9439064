using EitPlugin.Analyses;
using EitPlugin.Formats;

namespace EitPlugin.Tests;

/// <summary>A disk whose conductivity falls by up to a fifth at one place, read through channels of unequal gain.</summary>
public sealed class StreamingTests
{
    private const int Frames = 150;

    private static readonly Point Lung = new(0.4, 0.2);

    private static readonly EitCase Model = Cases.Disk with
    {
        Target = null,
        Noise = null,
        Mesh = new() { EdgeSize = 0.15, ImageSize = 0.08 },
        Estimate = new() { Change = true },
    };

    private static readonly Lazy<(Matrix Empty, Matrix Full)> States = new(() =>
        (Simulated([]), Simulated([new() { Centre = [Lung.X, Lung.Y], Radius = 0.25, Conductivity = 0.8 }])));

    [Fact]
    public void ALongSeriesOfChangesIsOneArrayThatTheLibraryReadsToo()
    {
        var recording = new Matrix(Frames, 256, [.. Enumerable.Range(0, Frames).SelectMany(f => Frame(f / (Frames - 1.0)).Values)]);
        var source = Model with { Data = Model.Data with { Voltages = recording, ReferenceFrames = [1], Series = true, FrameRate = 50 } };
        var result = Eit.Reconstruct(source);
        Assert.Contains(result.Notices, notice => notice.Text.Contains("one linear map", StringComparison.Ordinal));
        Assert.Equal((Frames, 2.98), (result.Frames[^1].Number, result.Frames[^1].Time));
        Assert.All(result.Frames[0].Change!, change => Assert.Equal(0, change, 1e-9));
        double[] last = result.Frames[^1].Change!;
        AssertShowsTheLung(result.Mesh, last);
        Assert.Equal(0.5, Math.Log(1 + result.Frames[74].Change!.Min()) / Math.Log(1 + last.Min()), 0.01);

        using var scratch = new Scratch();
        Eit.Save(result, scratch.Folder);
        Assert.False(Path.Exists(scratch.PathOf("frames")));
        var written = TableReader.Read(scratch.PathOf("frames.npy"), source, "frames", new RunLog());
        Assert.Equal((Frames, last.Length), (written.Rows, written.Columns));
        Assert.All(new[] { 1, 127, 128, Frames - 1 }, f => Assert.InRange(Cases.RelativeError(written.Row(f).ToArray(), result.Frames[f].Change!), 0, 1e-6));

        // The same reference and size of change give the same map.
        Assert.InRange(Cases.RelativeError(Eit.Imager(source).Change(Frame(1)), last), 0, 1e-9);
        var few = source with { Data = source.Data with { Frames = [149, 150] }, Output = new() { FrameFiles = true } };
        Eit.Save(Eit.Reconstruct(few), scratch.Folder);
        Assert.Equal(2, Directory.GetFiles(scratch.PathOf("frames")).Length);
    }

    [Fact]
    public void AnImagerTreatsNewFramesAsItDidTheReference()
    {
        // In millivolts, with the polarity reversed, and without the electrode that is broken.
        static Matrix Device(double share) => Patterns.Scaled(Frame(share), -1000);
        var imager = Eit.Imager(Model with { Data = Model.Data with { Voltages = Device(0), VoltageUnit = "mV", Exclude = [9] } });
        var (broken, lacking) = (Device(1), Device(1));
        (broken[8, 2], lacking[0, 4]) = (double.NaN, double.NaN);

        var changes = imager.Change([Device(0), lacking, broken]);
        Assert.All(changes.Row(0).ToArray(), change => Assert.Equal(0, change, 1e-9));
        Assert.All(changes.Row(1).ToArray(), change => Assert.True(double.IsNaN(change)));
        AssertShowsTheLung(imager.Mesh, changes.Row(2).ToArray());
        Assert.InRange(Cases.RelativeError(imager.Change(Device(1)), changes.Row(2).ToArray()), 0, 1e-12);
        Assert.Contains("is 16 × 16, or 256 numbers", Assert.Throws<InputException>(() => imager.Change(new Matrix(16, 13))).Message, StringComparison.Ordinal);
    }

    /// <summary>A rod against one electrode changes that electrode's readings most, and is still no fault.</summary>
    [Theory]
    [InlineData(1e-3, 0.12, 0.0)]
    [InlineData(1e3, 0.12, 0.0)]
    [InlineData(1e3, 0.2, 0.2)]
    [InlineData(1e3, 0.1, 0.2)]
    [InlineData(1e-3, 0.2, 0.2)]
    public void ATargetAtTheWallIsNoFailingElectrode(double conductivity, double radius, double angle)
    {
        var (x, y) = ((0.99 - radius) * Math.Cos(angle), (0.99 - radius) * Math.Sin(angle));
        var near = Simulated([new() { Centre = [x, y], Radius = radius, Conductivity = conductivity }]);
        RecordedFrame[] frames = [.. new[] { States.Value.Empty, States.Value.Empty, near }.Select((readings, f) => new RecordedFrame(f, readings))];
        Assert.Empty(ElectrodeWatch.Failures(new Protocol(Patterns.Pairs(16, 1), Patterns.Pairs(16, 1), IgnoresOffset: false), frames));
    }

    [Fact]
    public void RowsBeyondASpoolsMemoryComeBackFromItsFile()
    {
        var (spool, random) = (new Spool(heldBytes: 1000), new Random(2));
        double[][] rows = [.. Enumerable.Range(0, 200).Select(row => Enumerable.Range(0, 1 + row % 30).Select(_ => random.NextDouble()).ToArray())];
        Array.ForEach(rows, spool.Add);
        Parallel.For(0, rows.Length, row => Assert.Equal(rows[row], spool[row]));
    }

    private static void AssertShowsTheLung(Mesh mesh, double[] change)
    {
        Assert.InRange((mesh.Nodes[Array.IndexOf(change, change.Min())] - Lung).Length, 0, 0.12);
        Assert.InRange(change.Min(), -0.3, -0.08);
    }

    private static Matrix Frame(double share) => Matrix.Of(16, 16, (p, k) =>
        (1 + 0.1 * Math.Sin(3 * p)) * (1 + 0.1 * Math.Sin(3 * k)) * double.Lerp(States.Value.Empty[p, k], States.Value.Full[p, k], share));

    private static Matrix Simulated(Inclusion[] inclusions) => Eit.Simulate(Model with
    {
        Target = new() { Inclusions = inclusions },
        Mesh = new() { Size = 0.07, EdgeSize = 0.03 },
    }).Voltages!;
}
